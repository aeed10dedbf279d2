import { LANES } from "../../netlist/simulate.ts";
import { BIASES } from "./bias.ts";
import { UNGUARDED } from "./model.ts";
import type { Cube } from "./podem.ts";
import type { Run } from "./run.ts";
import { EQUAL, ONE, withGood } from "./values.ts";

/** Random patterns end after so many blocks in a row that each detect fewer faults than searching would in that time. */
const POOR_BLOCKS = 2;
const FAULTS_A_GOOD_BLOCK = 3;
const RECENT_WITNESSES = 48;

export async function applyRandomPatterns(run: Run): Promise<void> {
  const forced = forcedSources(run);
  for (const bias of BIASES) {
    for (let poor = 0; poor < POOR_BLOCKS && run.open.length > 0 && (await run.pacer.goesOn()); ) {
      const sources = run.randomSources(bias);
      for (const each of forced) sources[each >> 1] = -(each & 1);
      poor = run.apply(sources, LANES, run.model.preferred) < FAULTS_A_GOOD_BLOCK ? poor + 1 : 0;
      run.report("random");
    }
  }
}

/** The values of sources that follow directly from the constraints. */
function forcedSources({ model, classifier: { podem } }: Run): Cube {
  const { state } = podem;
  const forced: number[] = [];
  if (model.preferred !== UNGUARDED && state.demand(model.preferred, withGood(1)) && state.imply()) {
    for (let source = 0; source < model.logic.sourceCount; source++) {
      if (state.value[source] !== EQUAL) forced.push(2 * source + Number(state.value[source] === ONE));
    }
  }
  podem.clear();
  return forced;
}

/** Rare states lie near each other, so this tries small changes to the patterns that detected the hardest faults. */
export async function applyMutations(run: Run, blocks: number): Promise<void> {
  const { witnesses, random } = run;
  for (let left = blocks; left > 0 && witnesses.length > 0 && run.open.length > 0; left--) {
    if (!(await run.pacer.goesOn())) return;
    const parent = witnesses[witnesses.length - 1 - random.below(Math.min(witnesses.length, RECENT_WITNESSES))];
    const sources = run.randomSources(-3 - random.below(3)).map((changes, source) => -parent[source] ^ changes);
    run.apply(sources, LANES, run.model.preferred);
    run.report("search");
  }
}
