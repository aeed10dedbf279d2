import { sideOrigin, TURNS } from "../calculus/orientation.ts";
import { AXIS_SIDES, type BySide, bySide, isSide, SIDES, type Side } from "../calculus/side.ts";
import { strandsOn } from "../calculus/wiring.ts";
import type { NetDefinition, NetFamily, Scope } from "../language/design.ts";
import { attempt } from "../language/diagnostic.ts";
import type { NetEquation, NetExpr } from "../language/syntax.ts";
import type { Figure, Terminal } from "./model.ts";

/** For each side, the most wires that it has at any value of the parameters: 0, 1 or `MANY`. */
export type Reach = BySide<number>;

const MANY = 2;
const NOWHERE: Reach = bySide(() => 0);
const ANYWHERE: Reach = bySide(() => MANY);

type FamilyReach = (family: NetFamily) => Reach;

const settled = new WeakMap<NetFamily, Reach>();

/** It errs towards more wires, so a side that it calls empty is empty. */
export function reachOf(net: NetExpr, scope: Scope): Reach {
  return netReach(net, scope, settle);
}

/** Absent unless `net` is just a name, and a known one. */
export function definitionOf(net: NetExpr, scope: Scope): NetDefinition | undefined {
  return net.kind === "reference" ? attempt([], () => scope.net(net.name, net.span)) : undefined;
}

export function isRepetition(net: NetExpr): net is Extract<NetExpr, { kind: "repeat" | "range" }> {
  return net.kind === "repeat" || net.kind === "range";
}

function total(counts: readonly number[]): number {
  return Math.min(
    MANY,
    counts.reduce((sum, count) => sum + count, 0),
  );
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
      total(ports.ports.filter((port) => port.side === side).map(({ width }) => (width ? MANY : 1))),
    );
  // Until a base case is drawn, nothing tells which sides the family is going to use.
  if (!equations.some(isBaseCase)) return ANYWHERE;
  const cases = equations.map(({ body }) =>
    body.kind === "figure" ? figureReach(body.figure, scope, ofFamily) : netReach(body, scope, ofFamily),
  );
  return bySide((side) => cases.reduce((most, reach) => Math.max(most, reach[side]), 0));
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
    if (body?.kind !== "net" || !end?.pin || isRepetition(body.net)) return MANY;
    if (isSide(end.pin)) return netReach(body.net, scope, ofFamily)[end.pin];
    const kind = definitionOf(body.net, scope)?.kind;
    return kind === "cell" || kind === "gate" ? 1 : MANY;
  };
  return bySide((side) => total(terminals.filter((terminal) => terminal.side === side).map(reachAt)));
}

function mayDropOut(net: NetExpr): boolean {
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
        total(strandsOn(definition.piece, side).map(({ argument }) => (net.args[argument] ? MANY : 1))),
      );
    const pins: readonly { side: Side }[] =
      definition.kind === "gate" ? definition.cell.pins : definition.statement.pins;
    return bySide((side) => Math.min(MANY, pins.filter((pin) => pin.side === side).length));
  }
  if (net.kind === "compose") {
    const { entry, flanks } = AXIS_SIDES[net.axis];
    const parts = net.parts.map((part) => ({ reach: netReach(part, scope, ofFamily), sure: !mayDropOut(part) }));
    return bySide((side) => {
      if (flanks.includes(side)) return total(parts.map(({ reach }) => reach[side]));
      const inwards = side === entry ? parts : parts.toReversed();
      const outermost = inwards.slice(0, inwards.findIndex(({ sure }) => sure) + 1 || undefined);
      return outermost.reduce((most, { reach }) => Math.max(most, reach[side]), 0);
    });
  }
  const part = netReach(net.part, scope, ofFamily);
  if (net.kind === "turn") return bySide((side) => part[sideOrigin(TURNS[net.turn], side).side]);
  return bySide((side) => (part[side] > 0 && AXIS_SIDES[net.axis].flanks.includes(side) ? MANY : part[side]));
}
