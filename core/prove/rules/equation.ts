import { type Claim, sweepValues, type Variables } from "../../expand/check-cases.ts";
import { evaluateAll } from "../../expand/evaluate.ts";
import { instanceName, valueKey } from "../../expand/value.ts";
import type { Connections } from "../../figure/connections.ts";
import { fail } from "../../language/diagnostic.ts";
import { printNet } from "../../language/print.ts";
import { findRule } from "../../language/rules.ts";
import { type Span, spanning, textOf } from "../../language/source.ts";
import { substituteInNet } from "../../language/substitute.ts";
import type { Action, NetExpr, Reference, RuleStatement } from "../../language/syntax.ts";
import { printValues } from "../../netlist/simulate.ts";
import type { Counterexample } from "../claim.ts";
import { proveEquivalent } from "../equivalence.ts";
import type { Nets } from "./nets.ts";
import { downwards, itemFigure, spell } from "./spell.ts";

/** For each proof of a rule or of an assumption. */
export const PROOF_SECONDS = 10;

/** Two nets that are said to be equal: a rule at one value of its parameters, or a box and its cells. */
export interface Equation {
  /** `Merge with and` */
  readonly name: string;
  readonly sides: readonly [NetExpr, NetExpr];
  readonly assumption?: Claim;
  readonly span: Span;
  /** Its left side is one item, whatever the expression. */
  readonly isBox?: boolean;
}

export interface Refutation {
  readonly reason: string;
  readonly counterexample?: Counterexample;
}

export function ruleEquation(nets: Nets, rule: RuleStatement, parameters: Variables, net?: Reference): Equation {
  const { any, assumption, span } = rule;
  const bound = any && net && ([any.name.text, downwards(net, nets.contextAt(span))] as const);
  const side = (written: NetExpr): NetExpr =>
    spell(nets.term(substituteInNet(written, new Map(), bound), parameters), false, written.span);
  return {
    name: instanceName(rule.name.text, [...parameters.values()]) + (net ? ` with ${printNet(net)}` : ""),
    sides: [side(rule.left), side(rule.right)],
    assumption: assumption && { expr: assumption, expander: nets.expander, parameters },
    span,
  };
}

/** `n in 1..4`, or nothing for a rule without parameters. */
function statedValues({ sweeps }: RuleStatement): string {
  const clauses = sweeps.map(({ name, ranges }) => {
    const { from, to = from } = ranges[ranges.length - 1];
    return textOf(spanning(name.span, to.span));
  });
  return clauses.join(" and ");
}

/** What a step replaces by. Fails where it takes a rule at values that the rule does not state. */
export function equationOf(nets: Nets, action: Action): Equation {
  if (action.kind === "box") {
    const { net } = action;
    return { name: printNet(net), sides: [net, spell(nets.term(net), true, net.span)], span: net.span, isBox: true };
  }
  const { name, args, span } = action.rule;
  const { expander } = nets;
  const rule = findRule(nets.design, name, span);
  const given = expander.settle(() => evaluateAll(args, expander.context())).map(valueKey);
  const parameters = sweepValues(rule.sweeps, expander).find(
    (each) => `${[...each.values()].map(valueKey)}` === `${given}`,
  );
  if (!parameters)
    fail(`${name} ${rule.sweeps.length > 0 ? `is stated only for ${statedValues(rule)}` : "takes no arguments"}`, span);
  if (rule.any && !action.net) fail(`${name} holds for any net: say which, as in "${name} with and"`, span);
  if (!rule.any && action.net) fail(`${name} is not a rule for any net, so it takes no "with"`, span);
  return ruleEquation(nets, rule, parameters, action.net);
}

/** Why the two sides cannot stand for each other; nothing where it is proved that they can. */
export function refute(nets: Nets, { sides, assumption }: Equation): Refutation | undefined {
  const [left, right] = sides.map((side) => nets.circuit(side));
  if (left.shape !== right.shape) return { reason: `the left side has ${left.shape}, and the right ${right.shape}` };
  if (`${left.inward}` !== `${right.inward}`) return { reason: "its sides have their inputs on different wires" };
  if ([left, right].some(({ netlist }) => netlist.flipFlops.length > 0))
    return { reason: "it has a flip-flop, and only combinational nets can be replaced" };
  const proof = proveEquivalent(left.netlist, right.netlist, { assume: assumption, seconds: PROOF_SECONDS });
  if (proof.verdict !== "different")
    return proof.verdict === "unknown" ? { reason: `no proof was found in ${PROOF_SECONDS} s` } : undefined;
  const { inputs, outputs } = proof.counterexample;
  const [ours, theirs] = outputs.map(printValues);
  return {
    reason: `with ${printValues(inputs) || "no inputs"} the left side gives ${ours}, and the right ${theirs}`,
    counterexample: { inputs, outputs: outputs[0] },
  };
}

export function drawSide(nets: Nets, { sides, span, isBox }: Equation, side: 0 | 1): Connections {
  const context = nets.contextAt(span);
  return isBox && side === 0 ? nets.connections(itemFigure(sides[0], context), context) : nets.drawing(sides[side]);
}
