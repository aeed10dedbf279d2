import { counted, grouped } from "../../../core/integers.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { placeOf, textOf } from "../../../core/language/source.ts";
import { printValues } from "../../../core/netlist/simulate.ts";
import { type CheckResult, runChecks } from "../../../core/prove/check.ts";
import { openDesign } from "../design.ts";
import { EXIT, stopOn } from "../exit.ts";
import { type OutputOptions, print, printJsonList, valuesJson } from "../output.ts";
import { showProgress } from "../progress.ts";

export async function check(
  file: string,
  { json, seed, timeout }: OutputOptions & { seed: number; timeout: number },
): Promise<void> {
  const design = await openDesign(file);
  stopOn(unresolvedNames(design));
  const results: CheckResult[] = [];
  showProgress("Running the first check");
  for (const result of runChecks(design, { seed, seconds: timeout })) {
    results.push(result);
    if (!result.ok) process.exitCode = EXIT.checkFailed;
    if (!json) await print(resultLines(result));
    showProgress(`${counted(results.length, "check")} done, the last on ${result.net}`);
  }
  await (json ? printJsonList({}, "checks", results.map(resultJson)) : print([summary(results)]));
}

function resultJson({ net, ok, method, tried, counterexample, reason, claim }: CheckResult): object {
  const values = counterexample && {
    counterexample: valuesJson(counterexample.inputs),
    outputs: valuesJson(counterexample.outputs),
  };
  return { net, ok, method, tried, ...values, ...(reason && { reason: `${placeOf(claim)}: ${reason}` }) };
}

function resultLines({ net, method, tried, claim, counterexample, reason }: CheckResult): string[] {
  if (reason) return [`FAILED  ${net}`, `        ${placeOf(claim)}: ${reason}`];
  const how = method === "proved" ? method : `${method}, ${counted(tried, "input")}`;
  if (!counterexample) return [`ok      ${net.padEnd(18)}  ${how}`];
  return [
    `FAILED  ${net}`,
    `        claim    ${textOf(claim).replace(/\s+/g, " ")}  (${placeOf(claim)})`,
    `        inputs   ${printValues(counterexample.inputs) || "none"}`,
    `        outputs  ${printValues(counterexample.outputs) || "none"}`,
  ];
}

function summary(results: readonly CheckResult[]): string {
  if (results.length === 0) return "The design has no checks.";
  const failed = results.filter((result) => !result.ok).length;
  const all = counted(results.length, "check");
  return failed > 0 ? `\n${grouped(failed)} of ${all} failed.` : `\n${all} passed.`;
}
