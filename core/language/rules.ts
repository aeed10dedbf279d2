import { endKey } from "../figure/model.ts";
import type { Design } from "./design.ts";
import { fail } from "./diagnostic.ts";
import { printHead, printNet } from "./print.ts";
import { placeOf, type Span } from "./source.ts";
import { didYouMean } from "./suggest.ts";
import type { Action, DerivationStatement, Document, NetEquation, RuleStatement, Step } from "./syntax.ts";

export function rulesIn({ statements }: Document): RuleStatement[] {
  return statements.filter((statement) => statement.kind === "rule");
}

/** The design's own rules, then those of its imports that it does not hide. */
export function visibleRules({ main, scopes }: Design): RuleStatement[] {
  const own = rulesIn(main.document);
  const imported = scopes.slice(1).flatMap(({ document }) => rulesIn(document));
  return [...own, ...imported.filter(({ name }) => !own.some((rule) => rule.name.text === name.text))];
}

export function findRule(design: Design, name: string, span: Span): RuleStatement {
  const rules = visibleRules(design);
  const [rule, second] = rules.filter((each) => each.name.text === name);
  if (second) fail(`there are two rules named ${name}, at ${placeOf(rule.span)} and ${placeOf(second.span)}`, span);
  const names = rules.map((each) => each.name.text);
  return rule ?? fail(`unknown rule ${name}${didYouMean(name, names)}`, span);
}

/** The equation that a derivation must arrive at. */
export function goalOf({ head }: DerivationStatement, { statements }: Document): NetEquation {
  const wanted = printHead(head);
  const goal = statements.filter((each) => each.kind === "net").find((each) => printHead(each.head) === wanted);
  return goal ?? fail(`this derivation leads to no net: the file has no equation with the head ${wanted}`, head.span);
}

export function derivationOf({ head }: NetEquation, { statements }: Document): DerivationStatement | undefined {
  const wanted = printHead(head);
  return statements.filter((each) => each.kind === "derivation").findLast((each) => printHead(each.head) === wanted);
}

/** `Merge with CMP backwards`, `open Insertion[4]` */
export function printAction(step: Action & Pick<Step, "backwards">): string {
  const { net, backwards } = step;
  if (step.kind === "box") return `${backwards ? "close" : "open"} ${printNet(step.net)}`;
  return `${printNet(step.rule)}${net ? ` with ${printNet(net)}` : ""}${backwards ? " backwards" : ""}`;
}

export function printStep(step: Step): string {
  const giving = step.giving.length > 0 ? ` giving ${step.giving.join(", ")}` : "";
  return `${step.kind === "rule" ? "apply " : ""}${printAction(step)} at ${step.place.map(endKey).join(", ")}${giving}`;
}
