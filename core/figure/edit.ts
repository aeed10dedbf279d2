import { isName } from "../language/tokens.ts";
import { EMPTY_FIGURE, type End, type Figure, type Line, nodesOf, type Rect, type Wire, wireKey } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { FRAME_MARGIN, placeFigure } from "./placement.ts";
import { boundsOf, edge, overlap, padded, rectAt } from "./plane.ts";
import { storedRoute, tidyRoutes } from "./routes.ts";
import { signalsOf } from "./signals.ts";

/** A figure with a new element, and that element's id or wire key. */
export interface Added {
  readonly figure: Figure;
  readonly id: string;
}

/** `stem` with the first number that makes it a new name. */
export function freshId(figure: Figure, stem: string): string {
  const ends = figure.wires.flatMap(({ from, to }) => [from.node, to.node]);
  const taken = new Set([...nodesOf(figure).map(({ id }) => id), ...ends]);
  const prefix = /\d$/.test(stem) ? `${stem}_` : stem;
  let number = 1;
  while (taken.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

export function newWire(from: End, to: End): Wire {
  return { from, to, order: "kept", via: [], shaped: false };
}

export function touches({ from, to }: Wire, id: string): boolean {
  return from.node === id || to.node === id;
}

/**
 * Grows the frame and stores a good route for each wire. It is the last step of every edit. Given the figure `before`
 * the edit, it leaves alone the wires that are far from what has changed.
 */
export function settle(figure: Figure, context: FigureContext, before?: Figure): Figure {
  const loose = placeFigure(figure, context);
  const blank = figure.frame ? [] : [placeFigure(EMPTY_FIGURE, context).frame];
  const rooms = loose.items.map(({ rect }) => padded(rect, FRAME_MARGIN - 1));
  const isNew = figure.items.length <= 1 && figure.wires.length === 0;
  const frame = { ...figure.frame, ...boundsOf([loose.frame, ...rooms, ...(isNew ? blank : [])]) };
  const placement = placeFigure({ ...figure, frame }, context);
  const routes = tidyRoutes(placement, before && placeFigure(before, context));
  const routed = new Map(
    placement.wires.map((placed, index): [Wire, Wire] => {
      const shaped = placed.wire.shaped && storedRoute(placed) !== undefined;
      return [placed.wire, { ...placed.wire, shaped, via: routes[index].slice(1, -1) }];
    }),
  );
  return { ...figure, frame, wires: figure.wires.map((wire) => routed.get(wire) ?? wire) };
}

/** The frame never shrinks past what it holds. */
export function resizeFrame(figure: Figure, context: FigureContext, rect: Rect): Figure {
  const size = { width: Math.max(2, rect.width), height: Math.max(2, rect.height) };
  const frame = { ...figure.frame, x: rect.x, y: rect.y, ...size };
  const old = placeFigure(figure, context).frame;
  const carried = figure.terminals.filter(({ side }) => edge(frame, side) !== edge(old, side));
  const stays = (wire: Wire): boolean =>
    wire.via.every((corner) => overlap(rectAt(corner), frame)) && !carried.some(({ id }) => touches(wire, id));
  const wires = figure.wires.map((wire) => (wire.shaped || stays(wire) ? wire : { ...wire, via: [] }));
  return settle({ ...figure, wires, frame }, context, figure);
}

/** Renames an item, a junction or a terminal. Absent where `name` is no name or is taken. */
export function renameNode(figure: Figure, id: string, name: string): Figure | undefined {
  if (!isName(name) || (name !== id && nodesOf(figure).some((node) => node.id === name))) return undefined;
  const renamed = <T extends { id: string }>(nodes: readonly T[]): T[] =>
    nodes.map((node) => (node.id === id ? { ...node, id: name } : node));
  const end = (old: End): End => (old.node === id ? { ...old, node: name } : old);
  return {
    ...figure,
    items: renamed(figure.items),
    junctions: renamed(figure.junctions),
    terminals: renamed(figure.terminals),
    wires: figure.wires.map((wire) => ({ ...wire, from: end(wire.from), to: end(wire.to) })),
  };
}

/**
 * Spells out the order of the flat wires that are joined to the `changing` ones. Through a junction, what is flat
 * depends on the signal's other wires, and an edit of those must not change the circuit.
 */
export function withOrdersFixed(figure: Figure, context: FigureContext, changing: (wire: Wire) => boolean): Figure {
  const placement = placeFigure(figure, context);
  const { tap, course } = signalsOf(placement, context);
  const joined = placement.wires.filter(({ wire }) => changing(wire)).flatMap(({ from }) => tap(from).signal.wires);
  const flat = new Set(joined.map(({ wire }) => wire).filter(({ order }) => order === "flat"));
  const fixed = (wire: Wire): Wire => ({ ...wire, order: course(wire).reversed ? "reversed" : "kept" });
  return { ...figure, wires: figure.wires.map((wire) => (flat.has(wire) ? fixed(wire) : wire)) };
}

function commentsOf({ comments = [], remark }: Line): string[] {
  return remark ? [...comments, remark] : [...comments];
}

/** Takes out the elements that `gone` picks. Their comments move to the end of the figure. */
function without(figure: Figure, gone: ReadonlySet<Line>): Figure {
  const kept = <T extends Line>(elements: readonly T[]): T[] => elements.filter((element) => !gone.has(element));
  const comments = [...(figure.comments ?? []), ...[...gone].flatMap(commentsOf)];
  return {
    ...figure,
    items: kept(figure.items),
    junctions: kept(figure.junctions),
    terminals: kept(figure.terminals),
    wires: kept(figure.wires),
    comments: comments.length > 0 ? comments : undefined,
  };
}

/** Deletes by id or wire key, and with that the wires, junctions and plain terminals that are left without a purpose. */
export function deleteElements(figure: Figure, context: FigureContext, keys: readonly string[]): Figure {
  const doomed = (wire: Wire): boolean => keys.includes(wireKey(wire)) || keys.some((id) => touches(wire, id));
  const before = withOrdersFixed(figure, context, doomed);
  const cut = before.wires.filter(doomed);
  let next = without(before, new Set([...nodesOf(before).filter(({ id }) => keys.includes(id)), ...cut]));
  const bereft = cut.flatMap(({ from, to }) => [from.node, to.node]);
  for (const id of bereft) {
    const wires = next.wires.filter((wire) => touches(wire, id));
    const junction = next.junctions.find((node) => node.id === id);
    const terminal = next.terminals.find((node) => node.id === id && !node.port && !node.width);
    if (terminal && wires.length === 0) next = without(next, new Set([terminal]));
    if (!junction || wires.length > 2) continue;
    if (wires.length === 2) {
      const [first, second] = [leading(wires[0], id, "to"), leading(wires[1], id, "from")];
      const joined: Wire = {
        ...first,
        to: second.to,
        order: first.order === second.order ? "kept" : "reversed",
        width: first.width ?? second.width,
        via: [...first.via, junction.at, ...second.via],
        shaped: first.shaped || second.shaped,
      };
      next = { ...next, wires: next.wires.map((wire) => (wire === wires[0] ? joined : wire)) };
    } else {
      bereft.push(...wires.flatMap(({ from, to }) => [from.node, to.node]));
    }
    next = without(next, new Set([junction, ...wires.slice(-1)]));
  }
  return settle(next, context, figure);
}

/** The same wire, written so that the node `id` is at the given end. */
function leading(wire: Wire, id: string, end: "from" | "to"): Wire {
  return wire[end].node === id ? wire : { ...wire, from: wire.to, to: wire.from, via: wire.via.toReversed() };
}
