import { sweepValues } from "../../expand/check-cases.ts";
import { instanceName } from "../../expand/value.ts";
import type { Connections, Part } from "../../figure/connections.ts";
import { freshId } from "../../figure/edit.ts";
import { type End, endKey, wireKey } from "../../figure/model.ts";
import { attempt, type Diagnostic } from "../../language/diagnostic.ts";
import { parseAll, parseReference } from "../../language/parse-expression.ts";
import { printExpr, printNet } from "../../language/print.ts";
import { printAction, printStep, visibleRules } from "../../language/rules.ts";
import { sourceOf } from "../../language/source.ts";
import type { Action, Reference, RuleStatement, Step } from "../../language/syntax.ts";
import { isName } from "../../language/tokens.ts";
import { applyStep, type Workpiece } from "./apply.ts";
import { drawSide, equationOf, refute } from "./equation.ts";
import { counterparts, matches, passingBits } from "./match.ts";

/** A step whose rule is proved and fits a selection. It is plain data. */
export interface Offer {
  /** Its line in a derivation. */
  readonly step: string;
  /** `Merge with and backwards` */
  readonly title: string;
  /** The items and wire ends that it replaces. */
  readonly place: readonly string[];
  /** For which values the rule is proved. */
  readonly proof: string;
  readonly assumption?: string;
  /** Why it cannot be taken here, such as inputs for which its assumption fails. */
  readonly obstacle?: string;
}

interface Trial {
  readonly step: Step;
  readonly rule: RuleStatement | undefined;
  readonly result: Connections | undefined;
  readonly obstacle: string | undefined;
}

/** For each rule and direction, and in all. A smaller selection shows the others. */
const MOST_PLACES = 6;
const MOST_TRIED = 40;

/** The rules that fit within the selected items and wires, in either direction; those that take the most come first. */
export function offersFor(work: Workpiece, selection: readonly string[]): Offer[] {
  const { nets, context, host } = work;
  const parts = host.parts.filter(({ item }) => selection.includes(item.id) && nets.fixedNet(item, context));
  const wires = host.placement.wires
    .filter(({ wire, from }) => selection.includes(wireKey(wire)) && host.bitsAt(from).length === 1)
    .filter(({ from }) => !parts.some(({ bits }) => bits.includes(host.bitsAt(from)[0])))
    .flatMap(
      ({ from, to }) =>
        [from, to].find(({ facing }) => facing === "south" || facing === "east") ??
        [from, to].find(({ facing }) => facing) ??
        [],
    )
    .map(({ end }) => end);
  const written = new Map(
    parts.flatMap(({ item }) => (item.body.kind === "net" ? [[nets.keyOf(item, context), item.body.net]] : [])),
  );
  const named = [...written.values()].filter((net) => net.kind === "reference");
  const boxes = [...written.values()].filter((net) => nets.term(net).kind !== "cell");

  const found = [
    ...visibleRules(nets.design).flatMap((rule) =>
      (attempt([], () => actionsOf(work, rule, named)) ?? []).map((action) => ({ action, rule })),
    ),
    ...boxes.map((net) => ({ action: { kind: "box", net } as const, rule: undefined })),
  ].flatMap(({ action, rule }) =>
    (attempt([], () => stepsOf(work, action, parts, wires)) ?? []).map((step) => ({ step, rule })),
  );
  const generality = (rule?: RuleStatement): number => Number(rule?.any !== undefined);
  const tried = found
    .sort((a, b) => b.step.place.length - a.step.place.length || generality(a.rule) - generality(b.rule))
    .slice(0, MOST_TRIED)
    .map(({ step, rule }) => trialOf(work, step, rule));
  const isRepeat = ({ rule, step, result }: Trial, index: number): boolean =>
    tried
      .slice(0, index)
      .some(
        (earlier) =>
          earlier.rule === rule &&
          earlier.step.backwards !== step.backwards &&
          result &&
          earlier.result &&
          counterparts(result, earlier.result, ({ item }) => nets.keyOf(item, context)),
      );
  // A step that fails for another reason than its assumption does not really fit.
  const refused = tried.filter(({ rule, result }) => !result && rule?.assumption);
  return [...tried.filter((trial, index) => trial.result && !isRepeat(trial, index)), ...refused].map(offerOf);
}

function actionsOf({ nets }: Workpiece, rule: RuleStatement, named: readonly Reference[]): Action[] {
  return sweepValues(rule.sweeps, nets.expander).flatMap((parameters) => {
    const name = instanceName(rule.name.text, [...parameters.values()]);
    const reference = parseAll(sourceOf(name, name), parseReference);
    return (rule.any ? named : [undefined]).map((net): Action => ({ kind: "rule", rule: reference, net }));
  });
}

function stepsOf(work: Workpiece, action: Action, parts: readonly Part[], wires: readonly End[]): Step[] {
  const { nets, context, host } = work;
  const equation = equationOf(nets, action);
  const alike = ({ item }: Part): Part[] =>
    parts.filter((part) => nets.keyOf(part.item, context) === nets.keyOf(item, nets.contextAt(equation.span)));
  const steps = (action.kind === "box" ? [false] : [false, true]).flatMap((backwards) => {
    const pattern = drawSide(nets, equation, backwards ? 1 : 0);
    const passing = passingBits(pattern).length;
    if (passing > 0 && passing !== wires.length) return [];
    // A side that is symmetric fits the same items in several ways, to the same effect.
    const places = new Map<string, End[]>();
    for (const match of matches(pattern, host, alike)) {
      const ids = match.parts.map(({ item }) => item.id);
      const key = ids.toSorted().join();
      if (!places.has(key))
        places.set(
          key,
          ids.map((node) => ({ node })),
        );
      if (places.size === MOST_PLACES) break;
    }
    if (places.size === 0) return [];
    const orders = passing > 1 ? [wires, wires.toReversed()] : [wires.slice(0, passing)];
    const giving = namesFor(work, drawSide(nets, equation, backwards ? 0 : 1));
    return [...places.values()]
      .flatMap((items) =>
        orders.map((ends): Step => ({ ...action, backwards, place: [...items, ...ends], giving, span: equation.span })),
      )
      .filter(({ place }) => place.length > 0);
  });
  return steps.length > 0 && !refute(nets, equation) ? steps : [];
}

function namesFor({ host }: Workpiece, { parts }: Connections): string[] {
  let { figure } = host;
  return parts.map(({ item }) => {
    const name = item.body.kind === "net" && item.body.net.kind === "reference" ? item.body.net.name.toLowerCase() : "";
    const id = freshId(figure, name && isName(`${name}1`) ? name : "box");
    figure = { ...figure, items: [...figure.items, { ...item, id }] };
    return id;
  });
}

function trialOf(work: Workpiece, step: Step, rule: RuleStatement | undefined): Trial {
  const problems: Diagnostic[] = [];
  const result = attempt(problems, () => work.nets.connections(applyStep(work, step).figure, work.context));
  return { step, rule, result, obstacle: problems.at(0)?.message };
}

function offerOf({ step, rule, obstacle }: Trial): Offer {
  const args = step.kind === "rule" ? step.rule.args : [];
  const values = [
    ...args.map((arg, index) => `${rule?.sweeps[index].name.text} = ${printExpr(arg)}`),
    ...(rule?.any && step.net ? [printNet(step.net)] : []),
  ];
  return {
    step: printStep(step),
    title: printAction(step),
    place: step.place.map(endKey),
    proof: values.length > 0 ? `proved for ${values.join(" and ")}` : "proved",
    assumption: rule?.assumption && printExpr(rule.assumption),
    obstacle,
  };
}
