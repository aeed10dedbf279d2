import type { Design } from "../../core/language/design.ts";
import { attempt, type Diagnostic, fail } from "../../core/language/diagnostic.ts";
import { parseAll } from "../../core/language/parse-expression.ts";
import { parseStep } from "../../core/language/parse-rules.ts";
import { sourceOf } from "../../core/language/source.ts";
import type { NetEquation, Statement } from "../../core/language/syntax.ts";
import type { CheckResult } from "../../core/prove/check.ts";
import { Nets } from "../../core/prove/rules/nets.ts";
import { type Offer, offersFor } from "../../core/prove/rules/offers.ts";
import { type Transformed, transform } from "../../core/prove/rules/record.ts";
import { checkTransformations, openEquation } from "../../core/prove/rules/replay.ts";
import type { DesignSources } from "../state/design.ts";
import type { Outcome } from "./jobs.ts";
import { load } from "./load.ts";

let last: { readonly texts: string; readonly nets: Nets } | undefined;

/** The rules stay drawn from one selection to the next. */
async function netsOf(sources: DesignSources): Promise<Nets> {
  const texts = JSON.stringify(sources);
  if (last?.texts !== texts) last = { texts, nets: new Nets(await load(sources)) };
  return last.nets;
}

function statementsAt({ main }: Design, start: number): Statement[] {
  return main.document.statements.filter(({ span }) => span.start === start);
}

function equationAt(design: Design, start: number): NetEquation {
  return statementsAt(design, start).find((each) => each.kind === "net") ?? fail("the equation is no longer there");
}

function outcomeOf<T>(action: () => T): Outcome<T> {
  const problems: Diagnostic[] = [];
  return { value: attempt(problems, action), problems };
}

/** `start` is where a statement starts in the main file. */
export const RULE_JOBS = {
  async findRules(sources: DesignSources, start: number, selection: readonly string[]): Promise<Outcome<Offer[]>> {
    const nets = await netsOf(sources);
    return outcomeOf(() => offersFor(openEquation(nets, equationAt(nets.design, start)), selection));
  },

  async takeStep(sources: DesignSources, start: number, step: string): Promise<Outcome<Transformed>> {
    const { design } = await netsOf(sources);
    return outcomeOf(() => transform(design, equationAt(design, start), parseAll(sourceOf("step", step), parseStep)));
  },

  async proveTransformation(sources: DesignSources, start: number): Promise<Outcome<CheckResult[]>> {
    const design = await load(sources);
    return outcomeOf(() => [...checkTransformations(design, statementsAt(design, start))]);
  },
};
