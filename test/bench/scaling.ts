// Ten times the input should take about ten times the time and the memory. Each size runs in a process of its own.
import { execFileSync } from "node:child_process";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { attempt, type Diagnostic, formatDiagnostic } from "../../core/language/diagnostic.ts";
import { sourceOf } from "../../core/language/source.ts";
import { READERS, type Reader } from "../support/readers.ts";
import { report } from "./support/report.ts";

const SMALL = 5_000;
/** A quadratic pass gives about 100. Caches and the garbage collector take a linear one somewhat past 10. */
const MOST_RATIO = 25;

const many = (count: number, item: (index: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const { design, vectors, patterns, constraints, library, tests } = READERS;
const [bench, blif, verilog] = [READERS.bench, READERS.blif, READERS.verilog].map((reader) => ({
  ...reader,
  read: readNetlist,
}));

const CASES: Record<string, readonly [Reader, (n: number) => string]> = {
  "a design of many statements": [
    design,
    (n) => `${many(n, (i) => `net N${i + 1} = N${i} ; not`)} net N0 = not net Top = N${n}`,
  ],
  "a design of many base cases": [
    design,
    (n) => `${many(n, (i) => `net N[${i + 1}] = N[${i}] ; not`)} net N[0] = not net Top = N[${n}]`,
  ],
  "a design of one long column": [design, (n) => `net Top = ${many(n, () => "fork ; and", ";")}`],
  "a design of one long row": [design, (n) => `net N[i] = not net Top = ${many(n, (i) => `N[${i}]`, ",")}`],
  "a design with many errors": [design, (n) => many(n, (i) => `cell C${i >> 1} { north in a }`)],
  ".bench gates": [bench, (n) => `INPUT(n0)\nOUTPUT(n${n})\n${many(n, (i) => `n${i + 1} = NAND(n${i}, n0)`)}`],
  ".bench ports": [
    bench,
    (n) => `${many(n, (i) => `INPUT(n${i})`)}\nOUTPUT(y)\ny = OR(${many(n, (i) => `n${i}`, ",")})`,
  ],
  "BLIF covers": [
    blif,
    (n) => `.inputs n0\n.outputs n${n}\n${many(n, (i) => `.names n${i} n0 n${i + 1}\n01 1`)}\n.end`,
  ],
  "Verilog assignments": [
    verilog,
    (n) => `module m(input n0, output n${n});\n${many(n, (i) => `assign n${i + 1} = n${i} ^ n0;`)}\nendmodule`,
  ],
  "Verilog instances": [
    verilog,
    (n) => `module i(input a, output y); not (y, a); endmodule
    module m(input a, output [${n}:0] w); assign w[0] = a;\n${many(n, (i) => `i u${i}(w[${i}], w[${i + 1}]);`)}\nendmodule`,
  ],
  "vectors, with their simulation": [vectors, (n) => many(n, (i) => `a=${i % 4} b=1`)],
  patterns: [patterns, (n) => patterns.sample + many(n, () => "1101 10")],
  constraints: [constraints, (n) => many(n, () => "optional a\n  exclude 11")],
  "a fault library": [library, (n) => `cell Hälfte\n${many(n, (i) => `fault f${i} 11/00`)}`],
  "saved tests": [
    tests,
    (n) => tests.sample + many(n, (i) => `optional a\n  fixed 11\ndeclare why\n  fault p${i} a b`),
  ],
};

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

/** CPU time, and the peak memory of the process above what it held before. */
function measure(name: string, size: number): Cost {
  const [{ ending, read }, text] = CASES[name];
  const source = sourceOf(`large${ending}`, text(size));
  const problems: Diagnostic[] = [];
  const [memory, time] = [process.memoryUsage.rss(), process.cpuUsage()];
  attempt(problems, () => read(source));
  const { user, system } = process.cpuUsage(time);
  if (problems.length > 0 && !name.endsWith("errors")) throw new Error(formatDiagnostic(problems[0]));
  return { seconds: (user + system) / 1e6, megabytes: (process.resourceUsage().maxRSS * 1024 - memory) / 2 ** 20 };
}

function costOf(name: string, size: number): Cost {
  const args = [...process.execArgv, process.argv[1], name, String(size)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** Less than this is lost in the steps by which the heap grows. */
const LEAST_MEGABYTES = 8;

const [only, size] = process.argv.slice(2);
if (size) console.log(JSON.stringify(measure(only, Number(size))));
else {
  for (const name of Object.keys(CASES).filter((known) => known.includes(only ?? ""))) {
    const [small, large] = [costOf(name, SMALL), costOf(name, 10 * SMALL)];
    const memory = large.megabytes / Math.max(small.megabytes, LEAST_MEGABYTES);
    report(`${name}, time (${large.seconds.toFixed(2)} s)`, large.seconds / small.seconds, "at most", MOST_RATIO);
    report(`${name}, memory (${large.megabytes.toFixed(0)} MB)`, memory, "at most", MOST_RATIO);
  }
}
