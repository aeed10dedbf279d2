import { sideOrigin, TURNS } from "../calculus/orientation.ts";
import { AXIS_SIDES, type BySide, bySide, isSide, SIDES, type Side } from "../calculus/side.ts";
import { strandsOn } from "../calculus/wiring.ts";
import type { NetDefinition, NetFamily, Scope } from "../language/design.ts";
import { attempt } from "../language/diagnostic.ts";
import type { NetEquation, NetExpr } from "../language/syntax.ts";
import type { Figure, Terminal } from "./model.ts";

/** How many wires each side can have over all values of the parameters: a set of `NONE`, `ONE` and `MANY`. */
export type Reach = BySide<number>;

export const NONE = 1;
export const ONE = 2;
export const MANY = 4;
const ANY = NONE | ONE | MANY;
const NOWHERE: Reach = bySide(() => 0);
const ANYWHERE: Reach = bySide(() => ANY);

type FamilyReach = (family: NetFamily) => Reach;

const settled = new WeakMap<NetFamily, Reach>();

/** It errs towards more possibilities, so a side that it calls empty is empty. */
export function reachOf(net: NetExpr, scope: Scope): Reach {
  const reach = netReach(net, scope, settle);
  // A recursion without an end has no sides at all, but it still needs pins while it is being drawn.
  return bySide((side) => reach[side] || ANY);
}

/** Absent unless `net` is just a name, and a known one. */
export function definitionOf(net: NetExpr, scope: Scope): NetDefinition | undefined {
  return net.kind === "reference" ? attempt([], () => scope.net(net.name, net.span)) : undefined;
}

export function isRepetition(net: NetExpr): net is Extract<NetExpr, { kind: "repeat" | "range" }> {
  return net.kind === "repeat" || net.kind === "range";
}

function total(counts: readonly number[]): number {
  const plus = (a: number, b: number): number =>
    (a & NONE ? b : 0) | (b & NONE ? a : 0) | (a > NONE && b > NONE ? MANY : 0);
  return counts.reduce(plus, NONE);
}

/** The least solution for `root` and all families that it uses. */
function settle(root: NetFamily): Reach {
  const known = settled.get(root);
  if (known) return known;
  const found = new Map([[root, { reach: NOWHERE, users: new Set<NetFamily>() }]]);
  const pending = new Set([root]);
  for (const family of pending) {
    pending.delete(family);
    const reach = familyReach(family, (used) => {
      const final = settled.get(used);
      if (final) return final;
      const entry = found.get(used) ?? { reach: NOWHERE, users: new Set<NetFamily>() };
      if (!found.has(used)) pending.add(used);
      found.set(used, entry);
      entry.users.add(family);
      return entry.reach;
    });
    const entry = found.get(family);
    if (!entry || SIDES.every((side) => reach[side] === entry.reach[side])) continue;
    entry.reach = reach;
    for (const user of entry.users) pending.add(user);
  }
  for (const [family, { reach }] of found) settled.set(family, reach);
  return settle(root);
}

function familyReach(family: NetFamily, ofFamily: FamilyReach): Reach {
  const { ports, equations, scope } = family;
  if (ports)
    return bySide((side) =>
      total(ports.ports.filter((port) => port.side === side).map(({ width }) => (width ? ANY : ONE))),
    );
  // Until a base case is drawn, nothing tells which sides the family is going to use.
  if (!equations.some(isBaseCase)) return ANYWHERE;
  const cases = equations.map(({ body }) =>
    body.kind === "figure" ? figureReach(body.figure, scope, ofFamily) : netReach(body, scope, ofFamily),
  );
  return bySide((side) => cases.reduce((all, reach) => all | reach[side], 0));
}

function isBaseCase({ head, body }: NetEquation): boolean {
  const recurs = (net: NetExpr): boolean => {
    if (net.kind === "reference") return net.name === head.name.text;
    return net.kind === "compose" ? net.parts.some(recurs) : recurs(net.part);
  };
  if (body.kind !== "figure") return !recurs(body);
  const { terminals, items } = body.figure;
  return terminals.length > 0 && !items.some((item) => item.body.kind === "net" && recurs(item.body.net));
}

function figureReach({ items, terminals, wires }: Figure, scope: Scope, ofFamily: FamilyReach): Reach {
  const reachAt = ({ id }: Terminal): number => {
    const wire = wires.find(({ from, to }) => from.node === id || to.node === id);
    const end = wire?.from.node === id ? wire.to : wire?.from;
    const body = items.find((item) => item.id === end?.node)?.body;
    if (body?.kind !== "net" || !end?.pin || isRepetition(body.net)) return ANY;
    if (isSide(end.pin)) return netReach(body.net, scope, ofFamily)[end.pin];
    const kind = definitionOf(body.net, scope)?.kind;
    return kind === "cell" || kind === "gate" ? ONE : ANY;
  };
  return bySide((side) => total(terminals.filter((terminal) => terminal.side === side).map(reachAt)));
}

/** Whether it can have no copies, and then be left out of the composition around it. */
export function mayDropOut(net: NetExpr): boolean {
  if (net.kind === "compose") return net.parts.every(mayDropOut);
  return net.kind === "turn" ? mayDropOut(net.part) : isRepetition(net);
}

function netReach(net: NetExpr, scope: Scope, ofFamily: FamilyReach): Reach {
  if (net.kind === "reference") {
    const definition = definitionOf(net, scope);
    if (!definition) return ANYWHERE;
    if (definition.kind === "family") return ofFamily(definition);
    if (definition.kind === "wiring")
      return bySide((side) =>
        total(strandsOn(definition.piece, side).map(({ argument }) => (net.args[argument] ? ANY : ONE))),
      );
    const pins: readonly { side: Side }[] =
      definition.kind === "gate" ? definition.cell.pins : definition.statement.pins;
    return bySide((side) => total(pins.filter((pin) => pin.side === side).map(() => ONE)));
  }
  if (net.kind === "compose") {
    const { entry, flanks } = AXIS_SIDES[net.axis];
    const parts = net.parts.map((part) => ({ reach: netReach(part, scope, ofFamily), sure: !mayDropOut(part) }));
    return bySide((side) => {
      if (flanks.includes(side)) return total(parts.map(({ reach }) => reach[side]));
      const inwards = side === entry ? parts : parts.toReversed();
      const outermost = inwards.slice(0, inwards.findIndex(({ sure }) => sure) + 1 || undefined);
      return outermost.reduce((all, { reach }) => all | reach[side], 0);
    });
  }
  const part = netReach(net.part, scope, ofFamily);
  if (net.kind === "turn") return bySide((side) => part[sideOrigin(TURNS[net.turn], side).side]);
  return bySide((side) => (part[side] > NONE && AXIS_SIDES[net.axis].flanks.includes(side) ? ANY : part[side] | NONE));
}
