import { ORIENTATIONS, sideImage, UPRIGHT } from "../calculus/orientation.ts";
import { OPPOSITE } from "../calculus/side.ts";
import type { Connections, Part, Plug } from "./connections.ts";
import { freshId, newWire, touches } from "./edit.ts";
import { type End, endKey, type Figure, type Item, type Wire } from "./model.ts";
import { type FigureContext, partName, WHOLE } from "./pins.ts";
import { type Anchor, placeItem } from "./placement.ts";
import { signalsOf } from "./signals.ts";
import { countOf } from "./widths.ts";

/** Some parts give way to others, and some wires lead elsewhere. */
export interface Rewiring {
  readonly gone: readonly Part[];
  readonly added: readonly Part[];
  /** The signals whose wires are drawn anew. */
  readonly touched: readonly number[];
  /** The signals that a pin or a terminal which stays has afterwards. */
  bitsAfter(plug: Plug): readonly number[];
}

const SPLIT_PITCH = 4;

/** The figure with the new connections. What is new in it has yet to be given a place and a route. */
export function rewire(host: Connections, context: FigureContext, rewiring: Rewiring): Figure {
  const { figure, placement } = host;
  const { gone, added, bitsAfter } = rewiring;
  const staying = [...host.border, ...host.parts.filter((part) => !gone.includes(part)).flatMap(({ plugs }) => plugs)];
  const touched = bundledWith(rewiring.touched, [...staying, ...host.passages]);
  const isTouched = (bits: readonly number[]): boolean => bits.some((bit) => touched.has(bit));
  const dropped = new Set([
    ...[...gone, ...host.passages.filter(({ bits }) => isTouched(bits))].map(({ item }) => item.id),
    ...[...placement.anchors.values()]
      .filter((at) => !at.facing && isTouched(host.bitsAt(at)))
      .map(({ end }) => end.node),
  ]);
  const cut = ({ wire, from }: (typeof placement.wires)[number]): boolean =>
    isTouched(host.bitsAt(from)) || [...dropped].some((id) => touches(wire, id));
  const { course } = signalsOf(placement, context);
  // What is flat depends on how the items lie, so a derivation could not rely on it.
  const spelled = (wire: Wire): Wire =>
    wire.order === "flat" ? { ...wire, order: course(wire).reversed ? "reversed" : "kept" } : wire;
  const lost = [
    ...[...figure.items, ...figure.junctions].filter(({ id }) => dropped.has(id)),
    ...placement.wires.filter(cut).map(({ wire }) => wire),
  ].flatMap(({ comments = [], remark }) => [...comments, ...(remark ? [remark] : [])]);
  const bare: Figure = {
    ...figure,
    items: [...figure.items.filter(({ id }) => !dropped.has(id)), ...added.map(({ item }) => item)],
    junctions: figure.junctions.filter(({ id }) => !dropped.has(id)),
    wires: placement.wires.filter((placed) => !cut(placed)).map(({ wire }) => spelled(wire)),
    comments: [...(figure.comments ?? []), ...lost],
  };
  const loose = staying.filter(({ bits }) => isTouched(bits)).map((plug) => ({ ...plug, bits: bitsAfter(plug) }));
  return joined(bare, context, [...loose, ...added.flatMap(({ plugs }) => plugs)]);
}

/** A bundle is drawn anew as a whole, and so is all that meets in a split. */
function bundledWith(bits: readonly number[], bundles: readonly { readonly bits: readonly number[] }[]): Set<number> {
  const reached = new Set(bits);
  for (const bit of reached)
    for (const bundle of bundles) if (bundle.bits.includes(bit)) for (const other of bundle.bits) reached.add(other);
  return reached;
}

/** The plugs that have the same signals, in the same order or the reverse. */
function alike(plugs: readonly Plug[]): Plug[][] {
  const groups = new Map<string, Plug[]>();
  for (const plug of plugs.filter(({ bits }) => bits.length > 0)) {
    const [key] = [plug.bits.join(), plug.bits.toReversed().join()].sort();
    groups.set(key, [...(groups.get(key) ?? []), plug]);
  }
  return [...groups.values()];
}

/** Wires up the plugs. A bundle whose wires go different ways gets a split. */
function joined(bare: Figure, context: FigureContext, plugs: readonly Plug[]): Figure {
  let figure = bare;
  const groups = alike(plugs);
  const all = groups.flatMap(([{ bits }]) => bits);
  const isShared = (bit: number): boolean => all.indexOf(bit) !== all.lastIndexOf(bit);
  const pins: Plug[] = [];
  for (const group of groups) {
    const [{ anchor, bits }] = group;
    if (bits.length === 1 || (!bits.some(isShared) && group.some((plug) => plug.anchor.end.pin))) continue;
    const split = splitFor(anchor, bits.length, freshId(figure, "split"), context);
    figure = { ...figure, items: [...figure.items, split] };
    const placed = placeItem(split, context).pins;
    const pin = (name: string): Anchor => placed.filter((each) => each.name === name)[0];
    pins.push({ anchor: pin(WHOLE), bits }, ...bits.map((bit, at) => ({ anchor: pin(partName(at)), bits: [bit] })));
  }
  for (const [first, ...others] of alike([...plugs, ...pins])) {
    const lead = (from: End, { anchor, bits }: Plug): Wire => ({
      ...newWire(from, anchor.end),
      order: bits.join() === first.bits.join() ? "kept" : "reversed",
    });
    if (others.length < 2) {
      figure = { ...figure, wires: [...figure.wires, ...others.map((plug) => lead(first.anchor.end, plug))] };
      continue;
    }
    const id = freshId(figure, "fork");
    const ends = [first, ...others].toSorted((a, b) => (endKey(a.anchor.end) < endKey(b.anchor.end) ? -1 : 1));
    figure = {
      ...figure,
      junctions: [...figure.junctions, { id, at: first.anchor.point }],
      wires: [...figure.wires, ...ends.map((plug) => lead({ node: id }, plug))],
    };
  }
  return figure;
}

/** Turned so that its bundle lies flat against the anchor. */
function splitFor(
  { point, facing = "south", backwards }: Anchor,
  width: number,
  id: string,
  context: FigureContext,
): Item {
  const orientation = ORIENTATIONS.find((each) => {
    const { side, reversed } = sideImage(each, "north");
    return side === OPPOSITE[facing] && reversed === backwards;
  });
  const parts = Array.from({ length: width }, () => countOf(1, context.head.span).expr);
  const size = { width: SPLIT_PITCH * width, height: 1 };
  return { id, body: { kind: "split", parts }, at: point, size, orientation: orientation ?? UPRIGHT };
}
