import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { generateTests } from "./atpg/generate.ts";
import type { GeneratedTests, GenerationOptions } from "./atpg/options.ts";
import { type Problem, TargetBuilder } from "./atpg/problem.ts";
import type { Constraint } from "./constraint.ts";
import { type FaultResult, faultResult, REDUNDANT, UNTESTED } from "./result.ts";
import { poseProblem, type TestSetup } from "./setup.ts";

export interface TestOptions extends GenerationOptions {
  /** With `only` and `keep`: the result of the same setup, whose verdicts stand where this run reaches none. */
  readonly earlier?: FaultResult;
}

/** Plain data, so that it passes from a worker to the window. */
export interface Tests extends Pick<GeneratedTests, "patterns" | "detectedBy" | "cancelled"> {
  readonly result: FaultResult;
  readonly warnings: readonly Diagnostic[];
}

/** Generates patterns for a circuit, and classifies its faults. Fails where no pattern obeys the constraints. */
export async function findTests(setup: TestSetup, { earlier, ...options }: TestOptions = {}): Promise<Tests> {
  const warnings: Diagnostic[] = [];
  const { list, problem } = poseProblem(setup, warnings);
  await requireSatisfiable(problem, setup.constraints ?? [], options.signal);
  const { status, restsOnConstraint, patterns, detectedBy, cancelled } = await generateTests(problem, options);
  earlier?.status.forEach((before, fault) => {
    if (status[fault] !== UNTESTED || before < REDUNDANT) return;
    status[fault] = before;
    restsOnConstraint[fault] = earlier.constrained[fault];
  });
  const result = faultResult(list, status, patterns.count, restsOnConstraint);
  return { result, patterns, detectedBy, cancelled, warnings };
}

/** Any pattern shows an inverted output, so that fault is redundant only where the constraints allow no pattern. */
async function requireSatisfiable(
  { logic, constraints }: Problem,
  written: readonly Constraint[],
  signal?: AbortSignal,
): Promise<void> {
  const mandatory = constraints.filter((constraint) => constraint.mandatory);
  if (mandatory.length === 0 || logic.firstSink === logic.nodeCount) return;
  const inverted = new TargetBuilder();
  inverted.excite([], [logic.firstSink]);
  inverted.endFault();
  const targets = inverted.build();
  const isImpossible = async (count: number): Promise<boolean> =>
    (await generateTests({ logic, targets, constraints: mandatory.slice(0, count) }, { signal })).status[0] ===
    REDUNDANT;
  if (!(await isImpossible(mandatory.length))) return;

  let count = 1;
  while (count < mandatory.length && !(await isImpossible(count))) count++;
  const { signals } = written[constraints.indexOf(mandatory[count - 1])];
  const names = signals.map(({ text }) => text).join(" ");
  const others = count > 1 ? " together with those before it" : "";
  fail(`no pattern satisfies the mandatory constraint on ${names}${others}`, signals[0]?.span);
}
