// Times the built `netloom equiv` against `cec` of ABC, both as whole processes on the same exported netlists.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onPath } from "../setup/tools.ts";
import { report } from "./support/report.ts";

const COMMAND = join(resolve(process.env.NETLOOM_DIST ?? join(import.meta.dirname, "../../dist")), "node/netloom.js");
const RUNS = 3;
const PAIRS = [
  ...["CondSum", "Sklansky", "BrentKung", "KoggeStone"].map((adder) => ["RippleAdder[256]", `${adder}[256]`]),
  ["Insertion[32]", "OddEvenSort[32]"],
];

const folder = mkdtempSync(join(tmpdir(), "netloom-proofs-"));

function timed(command: string, ...words: string[]): { output: string; seconds: number } {
  const started = performance.now();
  const output = execFileSync(command, words, { cwd: folder, encoding: "utf8" });
  return { output, seconds: (performance.now() - started) / 1000 };
}

function exported(net: string): string {
  const file = `${net.replace(/\W/g, "")}.blif`;
  execFileSync(process.execPath, [COMMAND, "export", "nets.ltn", net, "-o", file], { cwd: folder });
  return file;
}

/** The two take turns, and the best run of each counts. `equiv` exits with 0 only on a proof. */
function compare(nets: readonly string[]): void {
  const files = nets.map(exported);
  let [whole, proof, abc] = [Infinity, Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    const ours = timed(process.execPath, COMMAND, "equiv", ...files, "--json");
    const theirs = timed("berkeley-abc", "-c", `cec ${files.join(" ")}`);
    if (!theirs.output.includes("Networks are equivalent")) throw new Error(`cec gave no proof: ${theirs.output}`);
    whole = Math.min(whole, ours.seconds);
    proof = Math.min(proof, JSON.parse(ours.output).seconds);
    abc = Math.min(abc, theirs.seconds);
  }
  const times = `${whole.toFixed(2)} s, of which the proof ${proof.toFixed(2)} s; cec ${abc.toFixed(2)} s`;
  report(`${nets.join(" against ")} (${times}), times the time of cec`, whole / abc, "at most", 3);
}

try {
  writeFileSync(join(folder, "nets.ltn"), 'import "netloom:adders"\nimport "netloom:sorters"\n');
  if (onPath("berkeley-abc")) PAIRS.forEach(compare);
  else console.log("cec: skipped, berkeley-abc is not installed");
} finally {
  rmSync(folder, { recursive: true });
}
