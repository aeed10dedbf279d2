import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { scratchFolder } from "../../setup/folder.ts";
import { onPath } from "../../setup/tools.ts";
import { TOGGLE } from "../../support/circuits.ts";
import { EXAMPLES } from "../../support/designs.ts";

const FILES = {
  "toggle.ltn": TOGGLE,
  "wrong.ltn": 'import "ripple.ltn"\ncheck Add[n] for n in 1, 2 { sum == a + b + (a == 3 && b == 1) }\n',
  "syntax.ltn": "net A = and\nnet B = (and ;\n",
  "unknown.ltn": "net Unused = nandd\n",
  "drivers.ltn": "net T = not ; flip(not)\n",
  "gate.bench": "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n",
  "gate.pat": "inputs a b\noutputs y\n11 0\n01 0\n",
  "sides.pat": "inputs north[1] north[0]\noutputs south\n11 1\n01 0\n10 0\n",
  "adder.faults": "cell FA\n  fault weak 011/0* 101/0*\ncell zero\n",
  "small.limits": "mandatory a[3:2] b[3]\n  fixed 00 0\n",
  "factors.limits": "mandatory x[7:6] y[7]\n  exclude 1* 1\noptional x[0]\n  fixed 1\n",
  "never.limits": "mandatory Add[4]/zero.y\n  fixed 1\n",
  "ticks.txt": "t=1\n\nt=0\nt=1\nt=0\n",
  "bad.txt": "t=1\nt=2\n",
};

const dist = inject("dist");
let folder: string;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "netloom-cli-"));
  cpSync(EXAMPLES, folder, { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

function netloom(line: string): { status: number | null; stdout: string; stderr: string } {
  const args = [join(dist, "node/netloom.js"), ...line.split(" ")];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 50_000 });
}

function json(line: string, status = 0): ReturnType<typeof JSON.parse> {
  const result = netloom(`${line} --json`);
  expect(result.status, result.stderr).toBe(status);
  return JSON.parse(result.stdout);
}

const contentsOf = (file: string): string => readFileSync(join(folder, file), "utf8");

describe("check", () => {
  test("passes a sound design", () => {
    const { checks } = json("check tree-multiplier.ltn --timeout 0.05");
    expect(checks[0]).toMatchObject({ net: "Mult[2]", ok: true, method: "exhaustive" });
    expect(checks[4]).toMatchObject({ net: "Mult[32]", ok: true, method: "sampled" });
    expect(json("check toggle.ltn")).toEqual({ checks: [] });
  });

  test("gives a counterexample and the status 1", () => {
    const { checks } = json("check wrong.ltn", 1);
    expect(checks).toMatchObject([{ ok: true }, { ok: false, counterexample: { a: "3", b: "1" } }]);
    expect(netloom("check wrong.ltn").stdout).toMatch(/FAILED +Add\[2\].*a=3 b=1.*sum=4.*1 of 2 checks failed/s);
  });
});

describe("equiv", () => {
  test("proves nets and netlists equivalent, or runs out of time", () => {
    expect(json("equiv sorter.ltn Insertion[32] OddEvenSort[32]")).toMatchObject({ equivalent: true });
    expect(json("equiv sorter.ltn Insertion[32] OddEvenSort[32] --timeout 0", 3)).toMatchObject({ equivalent: null });
    expect(json("equiv ripple.ltn nand and;not")).toMatchObject({ equivalent: true });
    expect(netloom("export ripple.ltn Add[12] -o add12.blif").status).toBe(0);
    expect(json("equiv ripple.ltn Add[12] add12.blif")).toMatchObject({ equivalent: true });
    expect(json("equiv gate.bench gate.bench")).toMatchObject({ equivalent: true });
  });

  test("shows where nets differ, or why they cannot be compared", () => {
    expect(json("equiv ripple.ltn or xor", 1)).toMatchObject({
      equivalent: false,
      counterexample: { a: "1", b: "1" },
      outputs: [{ y: "1" }, { y: "0" }],
    });
    expect(netloom("equiv ripple.ltn or xor").stdout).toMatch(/inputs +a=1 b=1\n +or +y=1\n +xor +y=0/);
    const unlike = netloom("equiv ripple.ltn Add[2] Add[3]");
    expect(unlike).toMatchObject({ status: 2, stderr: expect.stringContaining("2 bits in Add[2], but 3 in Add[3]") });
  });
});

test("stats counts exactly, past 2^53 in strings", () => {
  expect(json("stats tree-multiplier.ltn Mult[32]")).toMatchObject({
    instances: { "Mult[32]": 1, "Col[2]": 1024, CSA4to2: 960 },
    sides: { north: 32, east: 32, south: 64, west: 0 },
  });
  expect(json("stats ripple.ltn Ripple[2**60]")).toMatchObject({ cells: { FA: String(2n ** 60n) }, boxes: 61 });
  expect(netloom("stats ripple.ltn Ripple[2000]").stdout).toMatch(/FA +2,000/);
});

describe("sim", () => {
  test("evaluates once", () => {
    expect(json("sim ripple.ltn Add[8] a=3 b=0x1f")).toEqual({ results: [{ sum: "34" }] });
    expect(netloom(`sim ripple.ltn Add[80] a=${2n ** 80n - 1n} b=0b1`).stdout).toBe(`sum=${2n ** 80n}\n`);
    expect(json("sim ripple.ltn -,- west=1")).toEqual({ results: [{ east: "1" }] });
    expect(json("sim gate.bench a=1 b=1")).toEqual({ results: [{ y: "0" }] });
  });

  test("takes 0 for an input that is left out, and says so", () => {
    expect(netloom("sim ripple.ltn Add[8] a=3")).toMatchObject({
      status: 0,
      stdout: "sum=3\n",
      stderr: "warning: no value is given for b, so 0 is used\n",
    });
  });

  test("ticks the clock after each vector", () => {
    expect(json("sim toggle.ltn Toggle --vectors ticks.txt").results).toEqual([..."0110"].map((q) => ({ q })));
  });

  test("takes a lone cell by its pins or by its sides", () => {
    expect(json("sim ripple.ltn FA x=1 y=1 cin=0").results).toEqual([{ cout: "1", s: "0" }]);
    expect(json("sim ripple.ltn FA north=3 east=1").results).toEqual([{ west: "1", south: "1" }]);
  });
});

test("layout dissolves the boxes that it is told to", () => {
  const boxesWith = (flags: string): string[] => Object.keys(json(`layout ripple.ltn Add[2]${flags}`).boxes).sort();
  expect(boxesWith("")).toEqual(["Add[2]", "Ripple[1]", "Ripple[2]", "Zip[1]", "Zip[2]"]);
  expect(boxesWith(" --soft Zip --soft Ripple[1]")).toEqual(["Add[2]", "Ripple[2]"]);
  expect(boxesWith(" --flat")).toEqual(["Add[2]"]);
});

describe("export", () => {
  test.each([
    ["svg", /<svg /],
    ["v --module add4", /^module add4 /m],
    ["blif", /^\.model top$/m],
  ])("writes a .%s", (ending, pattern) => {
    expect(netloom(`export ripple.ltn Add[4] -o out.${ending}`).status).toBe(0);
    expect(contentsOf(`out.${ending.split(" ")[0]}`)).toMatch(pattern);
  });

  test("writes the geometry that layout measures", () => {
    expect(json("export ripple.ltn Add[4] -o out.json --flat")).toEqual({ file: "out.json", format: "json" });
    const { width, height } = json("layout ripple.ltn Add[4] --flat");
    expect(JSON.parse(contentsOf("out.json"))).toMatchObject({ width, height });
  });

  test("writes a .bench that sim reads", () => {
    netloom("export ripple.ltn Add[2] -o add.bench");
    expect(json("sim add.bench a[1]=1 a[0]=1 b[1]=1 b[0]=0").results).toEqual([
      { "sum[2]": "1", "sum[1]": "0", "sum[0]": "1" },
    ]);
  });

  test("leaves no file after an error", () => {
    expect(netloom("export drivers.ltn T -o none.v").status).toBe(2);
    expect(existsSync(join(folder, "none.v"))).toBe(false);
  });
});

describe("faultsim", () => {
  test("names the fault that no pattern can detect", () => {
    expect(json("faultsim ripple.ltn Add[2] --random 200")).toEqual({
      ...{ faults: 18, detected: 17, redundant: 0, aborted: 0, untested: 1, patterns: 200 },
      open: [{ path: "Add[2]/zero", pin: "y", fault: "stuck-at-0", status: "untested" }],
    });
    expect(netloom("faultsim ripple.ltn Add[2] --random 200").stdout).toMatch(
      /94\.44%.*stuck-at-0 +y +Add\[2\]\/zero/s,
    );
  });

  test("follows the seed, and a long list of faults comes through a pipe whole", () => {
    const [first, again, other] = ["", " --seed 1", " --seed 2"].map((seed) =>
      json(`faultsim tree-multiplier.ltn Mult[16] --random 8${seed}`),
    );
    expect(first.open).toHaveLength(first.untested);
    expect(again).toEqual(first);
    expect(other.detected).not.toBe(first.detected);
  });

  test("grades a pattern file, and warns of a wrong expectation", () => {
    const { status, stdout, stderr } = netloom("faultsim gate.bench --patterns gate.pat --json");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      faults: 4,
      detected: 3,
      patterns: 2,
      mismatches: 1,
      open: [{ path: "gate", pin: "b" }],
    });
    expect(stderr).toMatch(/^gate\.pat:4:1: warning: /);
    expect(json("faultsim toggle.ltn and --patterns sides.pat")).toMatchObject({ untested: 0, mismatches: 0 });
  });
});

describe("atpg", () => {
  test.each(["--model stuck-at", "--model cell", "--faults-library adder.faults", "--constraints factors.limits"])(
    "with %s, classifies every fault, alike on any number of threads, and faultsim agrees",
    (option) => {
      const source = `tree-multiplier.ltn Mult[8] ${option}`;
      const found = json(`atpg ${source} --jobs 1 -o one.pat --csv all.csv`);
      expect(found).toMatchObject({ faults: found.detected + found.redundant, aborted: 0, untested: 0 });
      expect(found.open).toHaveLength(found.redundant);
      expect(contentsOf("all.csv").match(/,detected,/g)).toHaveLength(found.detected);
      expect(json(`atpg ${source} --jobs 3 -o three.pat`)).toEqual(found);
      expect(contentsOf("three.pat")).toBe(contentsOf("one.pat"));
      const { detected, patterns } = found;
      expect(json(`faultsim ${source} --patterns one.pat`)).toMatchObject({ detected, patterns, mismatches: 0 });
    },
  );

  test("marks what rests on a constraint, and faultsim skips the patterns that break one", () => {
    const { open } = json("atpg ripple.ltn Add[4] --constraints small.limits");
    const redundant = { fault: "stuck-at-0", status: "redundant" };
    expect(open).toContainEqual({ path: "Add[4]/zero", pin: "y", ...redundant });
    expect(open).toContainEqual({ path: "Add[4]", pin: "a[3]", ...redundant, constrained: true });
    const { stdout, stderr } = netloom("faultsim ripple.ltn Add[4] --random 9 --constraints never.limits --json");
    expect(JSON.parse(stdout)).toMatchObject({ detected: 0, patterns: 0, skipped: 9 });
    expect(stderr).toContain("no pattern obeys");
  });

  test.skipIf(process.platform === "win32")("stops on Ctrl-C with the patterns that it has", async () => {
    // The signal is sent once the command listens for it.
    const onceHandled = 'process.on("newListener", (name) => name === "SIGINT" && console.error("ready"))';
    const source = "tree-multiplier.ltn Mult[32] --model cell";
    const args = [`--import=data:text/javascript,${onceHandled}`, join(dist, "node/netloom.js")];
    const child = spawn(process.execPath, [...args, ...`atpg ${source} -o part.pat --json`.split(" ")], {
      cwd: folder,
    });
    await once(child.stderr, "data");
    child.kill("SIGINT");
    const [report, [status]] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
    const { cancelled, detected } = JSON.parse(Buffer.concat(report).toString());
    expect({ status, cancelled }).toEqual({ status: 130, cancelled: true });
    expect(json(`faultsim ${source} --patterns part.pat`).detected).toBe(detected);
  });
});

test("stats and export take a netlist", () => {
  expect(json("stats gate.bench")).toMatchObject({ cells: { nand: 1 }, sides: { north: 2, south: 1 } });
  for (const file of ["copy.v", "copy.blif"]) {
    json(`export gate.bench -o ${file}`);
    expect([json(`sim ${file} a=1 b=1`), json(`sim ${file} a=1 b=0`)]).toEqual(
      ["0", "1"].map((y) => ({ results: [{ y }] })),
    );
  }
});

test.each([
  ["check syntax.ltn", /^syntax\.ltn:\d+:\d+: /],
  ["stats syntax.ltn A", /^syntax\.ltn:\d+:\d+: /],
  ["check unknown.ltn", /^unknown\.ltn:1:14: .*nand\?\n +net Unused = nandd/],
  ["check missing.ltn", /cannot read missing\.ltn/],
  ["check gate.bench", /needs a design/],
  ["stats ripple.ltn Ad[4]", /^NET:1:1: .*Add\?/],
  ["stats ripple.ltn", /a net must follow/],
  ["stat ripple.ltn Add[4]", /unknown command stat; did you mean stats\?/],
  ["missing.ltn --browser", /cannot read missing\.ltn/],
  ["sim drivers.ltn T nothing=x", /^drivers\.ltn:1:20: a signal has two drivers/],
  ["sim ripple.ltn a=1", /a net must follow/],
  ["sim ripple.ltn Add[4] a=16", /16 does not fit in a, which has 4 bits/],
  ["sim ripple.ltn Add[4] a=-1", /unsigned integer/],
  ["sim ripple.ltn Add[4] a=1 a=2", /given twice/],
  ["sim ripple.ltn Add[4] sum=1", /sum is an output/],
  ["sim ripple.ltn Add[4] c=1", /no input c\n.*a, b/],
  ["sim ripple.ltn Add[4] 3", /expected name=value/],
  ["sim ripple.ltn Ripple[2**60]", /limit for flattening/],
  ["sim toggle.ltn Toggle --vectors bad.txt", /^bad\.txt:2:1: /],
  ["sim toggle.ltn Toggle t=1 --vectors ticks.txt", /not both/],
  ["layout ripple.ltn Add[4] --soft Riple", /did you mean Ripple\?/],
  ["export ripple.ltn Add[4] -o out.png", /its ending must be/],
  ["export ripple.ltn Add[4] -o no/folder.v", /cannot write no\/folder\.v/],
  ["export ripple.ltn Add[4] -o out.v --module a;b", /--module/],
  ["faultsim ripple.ltn Add[4]", /--random N or --patterns FILE/],
  ["faultsim ripple.ltn Add[4] --random 1e3", /whole number/],
  ["faultsim gate.bench --random 1 --patterns gate.pat", /cannot be used with/],
  ["faultsim gate.bench Add[4] --random 1", /takes no net/],
  ["atpg ripple.ltn Add[4] --constraints never.limits", /^never\.limits:1:11: no pattern satisfies/],
  ["atpg ripple.ltn Add[4] --model stuck-at --faults-library adder.faults", /needs the cell model/],
  ["atpg gate.bench --jobs 0", /at least 1/],
  ["atpg gate.bench -o gate.bench", /already uses it/],
  ["atpg gate.bench -o no/folder.pat", /cannot write no\/folder\.pat/],
  ["export gate.bench -o gate.svg", /its ending must be one of \.v/],
])("%s is bad input", (line, cause) => {
  expect(netloom(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(cause) });
});

test.each(["check", "stats", "sim", "layout", "export", "faultsim", "atpg"])("%s --help has an example", (command) => {
  expect(netloom(`${command} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`\n  netloom ${command} `),
  });
});

describe("convert", () => {
  test("gives a design that passes the same checks, in either form", () => {
    writeFileSync(join(folder, "drawn.ltn"), netloom("convert tree-multiplier.ltn --to figure").stdout);
    expect(readFileSync(join(folder, "drawn.ltn"), "utf8")).not.toMatch(/^net .* = (?!figure)/m);
    const { text } = json("convert drawn.ltn --to text -o written.ltn");
    expect(text).not.toContain("figure");
    expect(text).toContain("# Brings b in from the east");
    const expected = json("check tree-multiplier.ltn --timeout 0.05");
    for (const file of ["drawn.ltn", "written.ltn"]) expect(json(`check ${file}`)).toEqual(expected);
  });

  test.each(["ripple.ltn", "ripple.ltn --to svg", "unknown.ltn --to figure"])("refuses %s", (line) => {
    expect(netloom(`convert ${line}`)).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("limits", () => {
  const nested = (depth: number): string =>
    `cell C { north in a, in b   south out y = ${"~(a | b & ".repeat(depth - 1)}(a)${")".repeat(depth - 1)} }
     net T = C ; ${"mirror(not ; ".repeat(depth)}not${")".repeat(depth)}
     check T { ${"(0 | 1 * ".repeat(depth)}1${")".repeat(depth)} }\n`;

  test("1,000 brackets work in every command, and 1,001 are refused", () => {
    writeFileSync(join(folder, "deep.ltn"), nested(1000));
    const exports = ["v", "bench", "blif", "svg", "gds", "json"].map((ending) => `export deep.ltn T -o deep.${ending}`);
    const others = ["check deep.ltn", "stats deep.ltn T", "sim deep.ltn T", "layout deep.ltn T", "equiv deep.ltn T T"];
    const tests = ["faultsim deep.ltn T --random 8 --model cell", "atpg deep.ltn T", "convert deep.ltn --to figure"];
    for (const line of [...others, ...tests, ...exports]) json(line);
    writeFileSync(join(folder, "deeper.ltn"), nested(1001));
    expect(
      netloom("check deeper.ltn").stderr.match(/^deeper.ltn:\d.*brackets are nested more than 1,000/gm),
    ).toHaveLength(3);
  }, 180_000);

  test.each([
    ["sim huge.ltn Chain[40]", /^huge.ltn:\d+:\d+: .*limit for flattening/],
    ["stats huge.ltn Tree[30,0]", /^huge.ltn:\d+:\d+: .*limit of the memory/],
    ["stats huge.v", /^huge.v:\d+:\d+: .*limit of the memory/],
  ])("%s is refused under a small memory cap", (line, message) => {
    const design = `net Chain[0] = not   net Chain[n] = Chain[n - 1] ; Chain[n - 1]
      net Tree[0, i] = not   net Tree[n, i] = Tree[n - 1, 2 * i] ; Tree[n - 1, 2 * i + 1]\n`;
    writeFileSync(join(folder, "huge.ltn"), design);
    writeFileSync(
      join(folder, "huge.v"),
      `module m; wire [999999:0] ${[..."abcdefghijklmnopqrstuvwxyz"]}; endmodule\n`,
    );
    const args = ["--max-old-space-size=96", join(dist, "node/netloom.js"), ...line.split(" ")];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test("an empty file, or one that is cut off, is called so", () => {
  writeFileSync(join(folder, "empty"), "");
  writeFileSync(join(folder, "cut.pat"), "# 3 patterns\ninputs a b\noutputs y\n11 0\n");
  const uses = ["faultsim gate.bench --patterns", "atpg gate.bench --constraints", "atpg gate.bench --faults-library"];
  for (const use of ["check", "sim gate.bench --vectors", ...uses])
    expect(netloom(`${use} empty`)).toMatchObject({ status: 2, stderr: expect.stringContaining("is empty") });
  expect(netloom("stats empty not")).toMatchObject({ status: 0, stderr: "warning: empty is empty\n" });
  expect(netloom("check syntax.ltn").stderr).toContain("may be cut off");
  expect(netloom("faultsim gate.bench --patterns cut.pat").stderr).toContain("announces 3 patterns but has 1");
});

test.skipIf(process.platform === "win32")("Ctrl-C during a write leaves the old file and no draft", async () => {
  const cwd = await scratchFolder();
  writeFileSync(join(cwd, "out.bench"), "old");
  const args = [
    join(dist, "node/netloom.js"),
    "export",
    join(folder, "ripple.ltn"),
    "above[500000](not)",
    "-o",
    "out.bench",
  ];
  const child = spawn(process.execPath, args, { cwd });
  const watcher = watch(cwd);
  await once(watcher, "change");
  watcher.close();
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "out.bench"), "utf8")]).toEqual([["out.bench"], "old"]);
});

test.runIf(process.platform === "linux" && onPath("script"))("a terminal gets a progress bar, and a pipe none", () => {
  // No proof is found, so the check takes its whole time on any machine.
  writeFileSync(join(folder, "slow.ltn"), 'import "tree-multiplier.ltn"\ncheck Mult[32] { p == x * y }\n');
  const line = "check slow.ltn --timeout 2";
  const quoted = [process.execPath, join(dist, "node/netloom.js"), ...line.split(" ")].map((word) => `'${word}'`);
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, TERM: "xterm" } } as const;
  const { stdout } = spawnSync("script", ["-qc", quoted.join(" "), "/dev/null"], options);
  expect(stdout).toMatch(/\r\[[= ]{20}\] \d+ s {2}Running the first check/);
  expect(stdout).toContain("\r\x1b[Kok ");
  expect(netloom(line)).toMatchObject({ status: 0, stderr: "" });
});
