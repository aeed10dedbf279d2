import { UPRIGHT } from "../calculus/orientation.ts";
import { OPPOSITE, SIDES, type Side } from "../calculus/side.ts";
import { printHead, printPorts } from "../language/print.ts";
import { parameterNames } from "../language/resolve.ts";
import type { Expr, Head, PortDeclaration } from "../language/syntax.ts";
import { freeNames, type Syntax } from "../language/walk.ts";
import { type Added, freshId, newWire, settle, withOrdersFixed } from "./edit.ts";
import { excerptOf, extentOf } from "./edit-clipboard.ts";
import { directionAt } from "./edit-ports.ts";
import { type Figure, type Item, nodesOf, type Terminal, type Wire } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type Anchor, FRAME_MARGIN, placeFigure } from "./placement.ts";
import { along, overlap, padded } from "./plane.ts";
import { printFigure } from "./print.ts";
import { signalsOf } from "./signals.ts";
import { reversedIf } from "./widths.ts";

/** The figure with one item in the place of the selection. */
export interface Extraction extends Added {
  /** The `ports` and the equation of that item's net. */
  readonly statements: string;
}

/** Makes the items and junctions among `ids` the net `name`, with a port for each wire that leaves them. */
export function extractNet(figure: Figure, context: FigureContext, ids: readonly string[], name: string): Extraction {
  const { span } = context.head;
  const fixed = withOrdersFixed(figure, context, () => true);
  const placement = placeFigure(fixed, context);
  const { tap } = signalsOf(placement, context);
  let inner = excerptOf(fixed, context, ids);
  const inside = new Set(nodesOf(inner).map((node) => node.id));
  const extent = extentOf(inner, context);
  const id = freshId(fixed, "box");
  const ports = new Map<Terminal, PortDeclaration>();

  const wires = placement.wires.flatMap(({ wire, from, to }): Wire[] => {
    const [starts, ends] = [from, to].map(({ end }) => inside.has(end.node));
    if (starts === ends) return starts ? [] : [wire];
    const [near, far] = starts ? [from, to] : [to, from];
    const side = near.facing ?? sideTowards(near, far);
    let at = near.point[along(side)];
    while (inner.terminals.some((other) => other.side === side && other.at === at)) at++;
    const { signal, reversed } = tap(near);
    const { expr } = reversedIf(reversed, signal.width);
    const width = expr.kind === "integer" && expr.value === 1n ? undefined : expr;
    const port = freshId(inner, side[0]);
    const terminal = { id: port, side, at, width };
    // A port that shares its signal with another is an input or an output as its use decides.
    const direction = signal.anchors.length === 2 ? directionAt([near]) : "inout";
    ports.set(terminal, { name: { text: port, span }, side, direction, width, reversed: false, span });
    const lead = newWire(near.end, { node: port });
    inner = { ...inner, terminals: [...inner.terminals, terminal], wires: [...inner.wires, lead] };
    return [{ ...wire, [starts ? "from" : "to"]: { node: id, pin: port }, via: [], shaped: false }];
  });

  const used = parametersIn(inner, context.head);
  const { guard } = context.head;
  const parameters = used.map((text) => ({ kind: "variable" as const, name: text, span }));
  const head: Head = { name: { text: name, span }, parameters, span };
  const keepsGuard = guard && used.length > 0 && [...freeNames(guard)].every((text) => used.includes(text));
  const declared = SIDES.flatMap((side) =>
    [...ports].filter(([terminal]) => terminal.side === side).sort(([a], [b]) => a.at - b.at),
  ).map(([, port]) => port);
  const drawn = printFigure(settle({ ...inner, frame: padded(extent, FRAME_MARGIN) }, context));
  const equation = `net ${printHead({ ...head, guard: keepsGuard ? guard : undefined })} = ${drawn}`;

  const others = placement.items.filter(({ item }) => !inside.has(item.id));
  const isClear = !others.some(({ rect }) => overlap(rect, padded(extent, -0.5)));
  const { x, y, ...size } = (!isClear && placement.items.find(({ item }) => inside.has(item.id))?.rect) || extent;
  const args = used.map((text): Expr => ({ kind: "name", name: text, args: [], span }));
  const body = { kind: "net", net: { kind: "reference", name, args, span } } as const;
  const box: Item = { id, body, at: { x, y }, size, orientation: UPRIGHT };
  const strays = placement.broken.filter((wire) => !inner.wires.includes(wire));
  return {
    id,
    statements: declared.length > 0 ? `${printPorts({ head, ports: declared })}\n${equation}` : equation,
    figure: {
      ...fixed,
      items: [...others.map(({ item }) => item), box],
      junctions: fixed.junctions.filter((junction) => !inside.has(junction.id)),
      wires: [...wires, ...strays],
    },
  };
}

function sideTowards({ point }: Anchor, far: Anchor): Side {
  if (far.facing) return OPPOSITE[far.facing];
  const [right, down] = [far.point.x - point.x, far.point.y - point.y];
  if (Math.abs(right) > Math.abs(down)) return right > 0 ? "east" : "west";
  return down > 0 ? "south" : "north";
}

function parametersIn({ items, wires, terminals }: Figure, head: Head): string[] {
  const written: (Syntax | null | undefined)[] = [
    ...items.flatMap(({ body }): readonly (Syntax | null)[] => (body.kind === "net" ? [body.net] : body.parts)),
    ...[...wires, ...terminals].map(({ width }) => width),
  ];
  const names = written.flatMap((syntax) => (syntax ? [...freeNames(syntax)] : []));
  return parameterNames(head).filter((name) => names.includes(name));
}
