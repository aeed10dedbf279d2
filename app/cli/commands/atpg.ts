import { access, constants } from "node:fs/promises";
import { dirname } from "node:path";
import type { GenerationProgress } from "../../../core/faults/atpg/options.ts";
import { findTests, type Tests } from "../../../core/faults/find-tests.ts";
import type { TestSetup } from "../../../core/faults/setup.ts";
import { deviceOf } from "../../../core/formats/device.ts";
import { writePatterns } from "../../../core/formats/pattern-file.ts";
import { writeTestBench } from "../../../core/formats/test-bench.ts";
import type { VerilogOptions } from "../../../core/formats/verilog-writer.ts";
import { counted, grouped } from "../../../core/integers.ts";
import { onFile } from "../../files/failure.ts";
import { readSource } from "../../files/index.ts";
import { ThreadPool } from "../../threads/pool.ts";
import { openCircuit } from "../circuit.ts";
import { EXIT } from "../exit.ts";
import { type FaultOptions, openSetup, percent, reportFaults } from "../faults.ts";
import { requireDistinct, warn } from "../output.ts";
import { showProgress } from "../progress.ts";
import { save } from "../save.ts";

interface AtpgOptions extends FaultOptions, VerilogOptions {
  readonly output?: string;
  readonly testbench?: string;
  readonly jobs?: number;
  readonly backtracks?: number;
  readonly sat: boolean;
}

export async function atpg(file: string, net: string | undefined, options: AtpgOptions): Promise<void> {
  const { output, testbench, csv } = options;
  const circuit = await openCircuit(file, net, options);
  const setup = await openSetup(circuit, options);
  const { netlist, naming } = setup;

  // A long run should not end in an error that could be seen at its start.
  const outputs = [output, testbench, csv].filter((path) => path !== undefined);
  requireDistinct([file, options.constraints, options.faultsLibrary], outputs);
  for (const path of outputs) await onFile("write", path, () => access(dirname(path), constants.F_OK));
  const bench =
    testbench === undefined
      ? undefined
      : { testbench, device: deviceOf(await readSource(file), netlist, circuit.hierarchy, options) };

  const { result, patterns, cancelled, warnings } = await generate(setup, options);
  warn(warnings);
  if (output !== undefined) await save(output, writePatterns(patterns, netlist, naming));
  if (bench) await save(bench.testbench, writeTestBench(patterns, netlist, bench.device));
  await reportFaults(naming.top || (net ?? file), result, setup, options, { cancelled: cancelled || undefined });
  if (!cancelled) return;
  warn([{ message: "interrupted; the result holds what was found until then" }]);
  process.exitCode = EXIT.interrupted;
}

/** The first Ctrl-C ends the run with what it has, and a second one ends the process. */
async function generate(setup: TestSetup, { seed, backtracks, sat, jobs }: AtpgOptions): Promise<Tests> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once("SIGINT", interrupt);
  showProgress("Listing the faults");
  const onProgress = (state: GenerationProgress): void =>
    showProgress(progressText(state), (state.detected + state.redundant + state.aborted) / (state.faults || 1));
  const threads = new ThreadPool(jobs);
  const pool = threads.size > 1 ? threads : undefined;
  try {
    return await findTests(setup, { seed, backtracks, sat, pool, onProgress, signal: interruption.signal });
  } finally {
    process.off("SIGINT", interrupt);
    await threads.close();
  }
}

function progressText({ phase, patterns, faults, detected, redundant, aborted }: GenerationProgress): string {
  const verdicts = `${percent(detected, faults)} detected, ${grouped(redundant)} redundant, ${grouped(aborted)} aborted`;
  return `${phase}: ${counted(patterns, "pattern")}, ${verdicts}`;
}
