import { type Pattern, patternAt } from "./lanes.ts";
import { Packer } from "./packer.ts";
import { Reduction } from "./reduction.ts";
import type { Run } from "./run.ts";

// Effort is counted in steps, never in time, so that the result is the same everywhere.
const PACKING_WORK = 150e6;
const PACKING_WORK_A_PATTERN = 1.5e6;

/** Few patterns that detect all of `faults`, each of which has a witness among `witnesses`. */
export async function compact(run: Run, faults: Int32Array, witnesses: Pattern[]): Promise<Pattern[]> {
  if (!(await run.pacer.goesOn())) return witnesses;
  if (run.options.podem === false) return dropNeedless(run, witnesses, faults);
  // The later a fault was first detected, the harder it is.
  const hardestFirst = faults.toSorted((a, b) => run.witnessOf[b] - run.witnessOf[a] || a - b);
  const packed = await pack(run, hardestFirst, witnesses.length);
  if (run.pacer.hasStopped) return witnesses;
  return new Reduction(run, hardestFirst, dropNeedless(run, packed, faults)).reduce();
}

/** Dynamic compaction: each pattern starts from the hardest fault left, and takes in all others that fit. */
async function pack(run: Run, faults: Int32Array, smallestSoFar: number): Promise<Pattern[]> {
  const packer = new Packer(run);
  const patterns: Pattern[] = [];
  const limit = run.work + PACKING_WORK;
  let left = faults;
  while (left.length > 0 && run.work < limit && (await run.pacer.goesOn())) {
    packer.begin(run.witnesses[run.witnessOf[left[0]]]);
    if (!packer.add(left[0])) packer.inherit(left[0]);
    packer.addAll(left.subarray(1), PACKING_WORK_A_PATTERN);
    const sources = packer.complete(left);
    const lane = packer.bestLane(left, (fault) => 1 + run.witnessOf[fault]);
    patterns.push(patternAt(sources, lane));
    left = left.filter((fault) => ((run.simulator.lanes[fault] >>> lane) & 1) === 0);
    run.report("compaction", smallestSoFar);
  }
  const stillNeeded = new Set(left.map((fault) => run.witnessOf[fault]));
  return [...patterns, ...[...stillNeeded].map((witness) => run.witnesses[witness])];
}

/** Static compaction: simulates the patterns last to first, and keeps those that detect something new. */
function dropNeedless(run: Run, patterns: readonly Pattern[], faults: Int32Array): Pattern[] {
  const reversed = patterns.toReversed();
  const needed = new Set(run.firstDetections(reversed, faults));
  return reversed.filter((_, at) => needed.has(at)).reverse();
}
