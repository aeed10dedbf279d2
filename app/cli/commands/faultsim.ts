import { type FaultProgress, simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { patternPortNames, readPatterns } from "../../../core/formats/pattern-file.ts";
import { counted, grouped } from "../../../core/integers.ts";
import { type Diagnostic, fail } from "../../../core/language/diagnostic.ts";
import { readWhole } from "../../../core/language/incomplete.ts";
import { readSource } from "../../files/index.ts";
import { openCircuit } from "../circuit.ts";
import { type FaultOptions, openSetup, percent, reportFaults } from "../faults.ts";
import { requireDistinct, warn } from "../output.ts";
import { showProgress } from "../progress.ts";

interface FaultsimOptions extends FaultOptions {
  readonly random?: number;
  readonly patterns?: string;
}

export async function faultsim(file: string, net: string | undefined, options: FaultsimOptions): Promise<void> {
  const { random, seed, constraints } = options;
  const circuit = await openCircuit(file, net);
  requireDistinct([file, options.patterns, constraints, options.faultsLibrary], [options.csv]);
  const source = options.patterns === undefined ? undefined : await readSource(options.patterns);
  const setup = await openSetup(circuit, options, source && patternPortNames(source));
  const warnings: Diagnostic[] = [];
  const patterns = source && readWhole(source, () => readPatterns(source, setup.netlist, setup.naming, warnings));
  const stimulus = patterns ?? { random: random ?? fail("faultsim needs --random N or --patterns FILE"), seed };

  showProgress("Listing the faults");
  const [wrong, forbidden]: number[][] = [[], []];
  const result = simulateFaults(setup, stimulus, {
    warnings,
    onProgress: (state) => showProgress(progressText(state), state.patterns / state.totalPatterns),
    onMismatch: (pattern) => wrong.push(pattern),
    onForbidden: (pattern) => forbidden.push(pattern),
  });

  const warnOf = (indexes: readonly number[], message: (which: string) => string): void => {
    if (indexes.length === 0) return;
    const others = indexes.length > 1 ? ` and ${counted(indexes.length - 1, "other")}` : "";
    const which = patterns ? `this pattern${others}` : `${grouped(indexes.length)} of the random patterns`;
    warnings.push({ message: message(which), span: patterns?.places[indexes[0]] });
  };
  warnOf(wrong, (which) => `the circuit does not give the outputs expected by ${which}`);
  warnOf(forbidden, (which) => `${which} cannot be applied under the mandatory constraints`);
  if (forbidden.length > 0 && result.patterns === 0)
    warnings.push({ message: "no pattern obeys the mandatory constraints, so nothing is tested" });
  warn(warnings);
  await reportFaults(setup.naming.top || (net ?? file), result, setup, options, {
    mismatches: patterns && wrong.length,
    skipped: constraints === undefined ? undefined : forbidden.length,
  });
}

function progressText({ patterns, totalPatterns, detected, faults }: FaultProgress): string {
  return `${grouped(patterns)} of ${grouped(totalPatterns)} patterns, ${percent(detected, faults)} detected`;
}
