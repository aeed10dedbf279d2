// `npm run fuzz -- [RUNS] [SEED]` gives every reader that many damaged files.
import { randomInt } from "node:crypto";
import { FUZZED, fuzz } from "../test/support/fuzz.ts";

const [runs = 10_000, seed = randomInt(2 ** 31)] = process.argv.slice(2).map(Number);

if (!Number.isSafeInteger(runs) || runs < 1 || !Number.isSafeInteger(seed)) {
  console.error("usage: npm run fuzz -- [RUNS] [SEED]");
  process.exit(2);
}

console.log(`${runs} files of each kind, with the seed ${seed}`);
for (const [kind, reader] of Object.entries(FUZZED)) {
  try {
    fuzz(reader, seed, runs);
    console.log(`${kind}: ok`);
  } catch (error) {
    console.error(`${kind}: FAILED\n${(error as Error).message}`);
    process.exitCode = 1;
  }
}
