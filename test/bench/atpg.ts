// Runs the built `netloom atpg` with its defaults, and prints the tables of docs/test-generation.md.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { onPath } from "../setup/tools.ts";
import { report } from "./support/report.ts";

const ROOT = resolve(import.meta.dirname, "../..");
const COMMAND = join(process.env.NETLOOM_DIST ?? join(ROOT, "dist"), "node/netloom.js");
const FOLDER = process.env.NETLOOM_BENCHMARKS ?? resolve(ROOT, "../shared/benchmarks");
const TABLE = join(FOLDER, "expected.tsv");
const SUITES: Record<string, string> = { c: "iscas85", s: "iscas89", b: "itc99" };
/** A run is then interrupted, and reports what it knows. */
const PATIENCE_SECONDS = 120;
const ABC_PATIENCE_SECONDS = 60;
const PRINT_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

type Counts = Record<"faults" | "redundant" | "aborted" | "untested" | "patterns", number>;
type Measured = Counts & Record<"seconds" | "cpuSeconds" | "megabytes", number>;

async function atpg(...words: string[]): Promise<Measured> {
  const started = performance.now();
  const child = spawn(process.execPath, ["--import", PRINT_USAGE, COMMAND, "atpg", ...words, "--json"], {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    timeout: 1000 * PATIENCE_SECONDS,
    killSignal: "SIGINT",
  });
  const [result, resources] = await Promise.all([1, 3].map((pipe) => text(child.stdio[pipe] as Readable)));
  const seconds = (performance.now() - started) / 1000;
  if (!result || !resources) throw new Error(`atpg ${words.join(" ")} failed`);
  const { faults, redundant, aborted, untested, patterns }: Counts = JSON.parse(result);
  const usage: NodeJS.ResourceUsage = JSON.parse(resources);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { faults, redundant, aborted, untested, patterns, seconds, cpuSeconds, megabytes: usage.maxRSS / 1024 };
}

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const openIn = ({ aborted, untested }: Counts): number => aborted + untested;

function printHead(...extra: string[]): void {
  const titles = ["Circuit", "Faults", "Redundant", "Open", "Patterns", "Seconds", "CPU seconds", "MB", ...extra];
  console.log();
  printRow(titles);
  printRow(titles.map((_, at) => (at === 0 ? "---" : "---:")));
}

function printRun(name: string, run: Measured, ...extra: string[]): void {
  const times = [run.seconds.toFixed(1), run.cpuSeconds.toFixed(1)];
  printRow([name, run.faults, run.redundant, openIn(run), run.patterns, ...times, Math.round(run.megabytes), ...extra]);
}

const fileOf = (circuit: string): string => join(FOLDER, SUITES[circuit[0]], `${circuit}.bench`);

async function publicCircuits(): Promise<void> {
  const [, ...rows] = readFileSync(TABLE, "utf8").trim().split("\n");
  printHead("Atalanta's patterns", "FAN's patterns");
  const runs: (Measured & { name: string; isExact: boolean; peer: number })[] = [];
  for (const row of rows) {
    const [name, faults, redundant, , atalanta, , fan = ""] = row.split("\t");
    const run = await atpg(fileOf(name));
    printRun(name, run, atalanta, fan);
    const isExact = run.faults === Number(faults) && run.redundant === Number(redundant) && openIn(run) === 0;
    runs.push({ ...run, name, isExact, peer: Math.min(Number(atalanta), Number(fan) || Infinity) });
  }
  const iscas = runs.filter(({ name }) => !name.startsWith("b"));
  const iscas85 = runs.filter(({ name }) => name.startsWith("c"));
  console.log();
  report("circuits with other verdicts than expected", runs.filter((run) => !run.isExact).length, "at most", 0);
  report("circuits with more patterns than a peer", runs.filter((run) => run.patterns > run.peer).length, "at most", 0);
  report("patterns over ISCAS-85", sum(iscas85.map((run) => run.patterns)), "at most", 700);
  report("seconds over ISCAS", sum(iscas.map((run) => run.seconds)), "at most", 22.6);
  report("MB on ISCAS", Math.max(...iscas.map((run) => run.megabytes)), "at most", 1000);
}

function timeFftest(options: string): number {
  const script = `read "${fileOf("c1908")}"; strash; &get; &fftest ${options}`;
  const started = performance.now();
  const abc = spawnSync("berkeley-abc", ["-c", script], { timeout: 1000 * ABC_PATIENCE_SECONDS, stdio: "ignore" });
  const seconds = (performance.now() - started) / 1000;
  console.log(`&fftest ${options} on c1908: ${seconds.toFixed(1)} s${abc.signal ? ", stopped unfinished" : ""}`);
  return seconds;
}

/** ABC's own stuck-at model has no faults on the pins of gates, so the target is set against one that has. */
async function againstAbc(): Promise<void> {
  const { seconds } = await atpg(fileOf("c1908"));
  console.log(`netloom on c1908: ${seconds.toFixed(1)} s`);
  console.log(`times faster than &fftest with faults on outputs only: ${(timeFftest("-A 2 -b") / seconds).toFixed(1)}`);
  const onPins = timeFftest("-S (((a|p)&(b|q))&~r) -K 1");
  report("times faster than &fftest with faults on pins", onPins / seconds, "at least", 10);
}

async function multipliers(model: string): Promise<void> {
  printHead();
  const runs: Measured[] = [];
  for (const bits of [8, 16, 32, 64, 128]) {
    const run = await atpg(join(ROOT, "samples/tree-multiplier.ltn"), `Mult[${bits}]`, "--model", model);
    printRun(`\`Mult[${bits}]\`, ${model}`, run);
    runs.push(run);
  }
  const [of64, of128] = runs.slice(-2);
  console.log();
  report("open faults in Mult[64]", openIn(of64), "at most", 0);
  report("growth in memory from Mult[64] to 4 times its gates", of128.megabytes / of64.megabytes, "at most", 4);
}

if (!existsSync(TABLE)) {
  console.log(`public circuits: skipped, NETLOOM_BENCHMARKS names no folder of benchmarks (${FOLDER})`);
} else {
  await publicCircuits();
  if (onPath("berkeley-abc")) await againstAbc();
  else console.log("&fftest: skipped, berkeley-abc is not installed");
}
await multipliers("stuck-at");
await multipliers("cell");
