// Whole processes: the layout of a huge multiplier against a small one, and SVG export against netlistsvg.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { runYosys } from "@yowasp/yosys";
import { report } from "./support/report.ts";

const ROOT = resolve(import.meta.dirname, "../..");
const NETLOOM = join(process.env.NETLOOM_DIST ?? join(ROOT, "dist"), "node/netloom.js");
const DESIGN = join(ROOT, "samples/tree-multiplier.ltn");
const NETLISTSVG = process.env.NETLISTSVG ?? "netlistsvg";
const ROUNDS = 9;

const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

function run(command: string, args: readonly string[]): { milliseconds: number; stderr: string } {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} failed:\n${stderr}`);
  return { milliseconds: performance.now() - start, stderr };
}

const netloom = (...args: string[]): number => run(process.execPath, [NETLOOM, ...args]).milliseconds;
const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

function benchScale(): void {
  // The two sizes take turns, so that a busy moment slows both.
  const rounds = Array.from({ length: ROUNDS }, () =>
    ["Mult[8]", "Mult[1024]"].map((net) => netloom("layout", DESIGN, net)),
  );
  const [small, large] = [0, 1].map((size) => median(rounds.map((round) => round[size])));
  const times = `Mult[8] ${small.toFixed(0)} ms, Mult[1024] ${large.toFixed(0)} ms`;
  console.log(times);
  report("layout of Mult[1024] against Mult[8]", large / small, "at most", 3);

  const { stderr } = run(process.execPath, ["--import", REPORT_MEMORY, NETLOOM, "layout", DESIGN, "Mult[1024]"]);
  const megabytes = (Number(stderr) * 1024) / 1e6;
  report("its peak memory in MB", megabytes, "at most", 300);
}

/** One node for each cell, as in Netloom's picture: the boxes are flattened, and the cells are left whole. */
async function yosysJson(verilog: string): Promise<string> {
  const script =
    "read_verilog net.v; blackbox FA FA3; hierarchy -top top; proc; flatten; opt_clean -purge; write_json net.json";
  const files = await runYosys(["-q", "-p", script], { "net.v": verilog }, { fetchProgress: () => {} });
  return String(files?.["net.json"]);
}

async function benchSvg(folder: string): Promise<void> {
  if (spawnSync(NETLISTSVG, ["--help"]).error) {
    console.log("SVG against netlistsvg: skipped; put netlistsvg on the PATH, or name it in NETLISTSVG");
    return;
  }
  const file = (name: string): string => join(folder, name);
  const ours = median(
    Array.from({ length: ROUNDS }, () => netloom("export", DESIGN, "Mult[16]", "-o", file("ours.svg"))),
  );
  netloom("export", DESIGN, "Mult[16]", "-o", file("net.v"));
  writeFileSync(file("net.json"), await yosysJson(readFileSync(file("net.v"), "utf8")));
  const theirs = run(NETLISTSVG, [file("net.json"), "-o", file("theirs.svg")]).milliseconds;
  const times = `Netloom ${ours.toFixed(0)} ms, netlistsvg ${theirs.toFixed(0)} ms`;
  console.log(times);
  report("netlistsvg against Netloom on Mult[16]", theirs / ours, "at least", 50);
}

benchScale();
const folder = mkdtempSync(join(tmpdir(), "netloom-bench-"));
try {
  await benchSvg(folder);
} finally {
  rmSync(folder, { recursive: true });
}
