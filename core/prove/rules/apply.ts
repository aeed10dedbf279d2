import {
  combine,
  inverse,
  ORIENTATIONS,
  type Orientation,
  orientPoint,
  sideImage,
  UPRIGHT,
} from "../../calculus/orientation.ts";
import { SIDES } from "../../calculus/side.ts";
import { borderBits, type Connections, type Part, type Plug } from "../../figure/connections.ts";
import type { Newcomers } from "../../figure/edit-make-room.ts";
import { rewire } from "../../figure/edit-rewire.ts";
import { Joins } from "../../figure/joins.ts";
import { endKey, type Figure, nodesOf } from "../../figure/model.ts";
import type { FigureContext } from "../../figure/pins.ts";
import { type Anchor, placeItem } from "../../figure/placement.ts";
import { boundsOf, rectAt } from "../../figure/plane.ts";
import { portTerminals } from "../../figure/terminals.ts";
import { counted } from "../../integers.ts";
import { fail } from "../../language/diagnostic.ts";
import type { Step } from "../../language/syntax.ts";
import { drawSide, equationOf, refute } from "./equation.ts";
import { type Match, matches, passingBits } from "./match.ts";
import type { Circuit, Nets } from "./nets.ts";
import { circuitOf, figureNetlist, requireAssumption } from "./surroundings.ts";

/** A figure as the rules see it. */
export interface Workpiece {
  readonly nets: Nets;
  readonly context: FigureContext;
  readonly host: Connections;
}

export interface Applied {
  /** It has the right connections, and `makeRoom` gives it its looks. */
  readonly figure: Figure;
  readonly newcomers: Newcomers;
}

/** Proves the step's equation, finds it at its place, proves its assumption there, and replaces. Or fails. */
export function applyStep(work: Workpiece, step: Step): Applied {
  const { nets, context, host } = work;
  const equation = equationOf(nets, step);
  const refuted = refute(nets, equation);
  if (refuted) fail(`${equation.name} does not hold: ${refuted.reason}`);
  const [pattern, replacement] = (step.backwards ? ([1, 0] as const) : ([0, 1] as const)).map((side) =>
    drawSide(nets, equation, side),
  );
  const match = matchAt(work, pattern, step, equation.name);
  const border = borderBits(pattern).map((bit) => match.bits.get(bit) as number);
  const left = nets.circuit(equation.sides[0]);
  if (equation.assumption) {
    const ports = left.netlist.inputs.map(({ name, signals }) => ({
      name,
      signals: signals.map((signal) => border[left.border.findIndex((each, at) => each === signal && left.inward[at])]),
    }));
    requireAssumption(nets, host, context, equation.assumption, ports);
  }

  const joins = new Joins();
  joins.take(host.count);
  const fresh = joins.take(replacement.count);
  const dealt = joinBorders(
    work,
    match,
    pattern,
    borderBits(replacement).map((bit) => fresh[bit]),
    left,
    joins,
  );
  const ends = step.place.flatMap((end) => host.placement.anchors.get(endKey(end)) ?? []);
  const turn = turnOf(pattern, match, ends);
  const added = newParts(work, replacement, step, turn, (bit) => joins.find(fresh[bit]));
  const figure = rewire(host, context, {
    gone: match.parts,
    added,
    touched: [...match.bits.values()],
    bitsAfter: ({ anchor, bits }) => bits.map((bit, at) => joins.find(dealt.get(tapKey(anchor, at)) ?? bit)),
  });
  // Equal nets can stand for each other only where neither closes a cycle.
  figureNetlist(nets, nets.connections(figure, context), context);
  const rects = host.placement.items
    .filter(({ item }) => match.parts.some((part) => part.item === item))
    .map(({ rect }) => rect);
  const site = boundsOf(rects.length > 0 ? rects : ends.map(({ point }) => rectAt(point)));
  return { figure, newcomers: { ids: step.giving, site, flow: sideImage(turn, "south").side } };
}

function matchAt({ nets, context, host }: Workpiece, pattern: Connections, { place, span }: Step, name: string): Match {
  const passing = passingBits(pattern);
  const { length } = pattern.parts;
  if (place.length !== length + passing.length) {
    const wires = passing.length > 0 ? ` and ${counted(passing.length, "wire")}` : "";
    fail(`this side of ${name} takes ${counted(length, "item")}${wires}, and the step names ${place.length}`);
  }
  const parts = pattern.parts.map((wanted, index) => {
    const id = endKey(place[index]);
    const part = host.parts.find(({ item }) => item.id === id) ?? fail(`there is no item ${id} at this step`);
    const [is, should] = [nets.keyOf(part.item, context), nets.keyOf(wanted.item, nets.contextAt(span))];
    return is === should && nets.fixedNet(part.item, context)
      ? part
      : fail(`${id} is ${is}, where ${name} has ${should}`);
  });
  const [match] = matches(pattern, host, (_, index) => [parts[index]]);
  if (!match)
    fail(`${place.map(endKey).join(", ")}: not wired as in ${name}, or a wire between them is used elsewhere`);
  const wires = place.slice(length).map((end, index): [number, number] => {
    const anchor = host.placement.anchors.get(endKey(end));
    const bits = anchor ? host.bitsAt(anchor) : [];
    if (bits.length !== 1) fail(`${endKey(end)} is not the end of a single wire at this step`);
    if ([...match.bits.values()].includes(bits[0])) fail(`the wire at ${endKey(end)} is part of the place already`);
    return [passing[index], bits[0]];
  });
  if (new Set(wires.map(([, bit]) => bit)).size < wires.length) fail("the step names one wire twice");
  return { parts: match.parts, bits: new Map([...match.bits, ...wires]) };
}

const tapKey = ({ end }: Anchor, at: number): string => `${endKey(end)} ${at}`;

/**
 * Joins the replacement's border, `outer`, to the figure. Where one signal of the pattern becomes several, its readers
 * are dealt among the outputs in the order of their names, and the result says which reader gets which.
 */
function joinBorders(
  work: Workpiece,
  match: Match,
  pattern: Connections,
  outer: readonly number[],
  { inward }: Circuit,
  joins: Joins,
): Map<string, number> {
  const dealt = new Map<string, number>();
  const border = borderBits(pattern);
  for (const bit of new Set(border)) {
    const image = match.bits.get(bit) as number;
    const places = [...border.keys()].filter((at) => border[at] === bit);
    const [input] = places.filter((at) => inward[at]);
    const outputs = [...new Set(places.filter((at) => !inward[at]).map((at) => outer[at]))];
    const source = input === undefined ? outputs[0] : outer[input];
    joins.join(image, source);
    if (outputs.every((output) => output === source)) continue;
    const readers = readersOf(work, match, image, input !== undefined);
    if (readers.length < outputs.length)
      fail(`a fork to ${counted(outputs.length, "reader")} is needed here, and the signal has ${readers.length}`);
    for (const [index, reader] of readers.entries()) dealt.set(reader, outputs[Math.min(index, outputs.length - 1)]);
  }
  return dealt;
}

/** The pins and terminals outside the place that have a signal, less its driver where that is among them. */
function readersOf(
  { nets, context, host }: Workpiece,
  match: Match,
  signal: number,
  isDrivenOutside: boolean,
): string[] {
  const taps = (plugs: readonly Plug[]): { anchor: Anchor; key: string; bit: number }[] =>
    plugs.flatMap(({ anchor, bits }) => bits.map((bit, at) => ({ anchor, key: tapKey(anchor, at), bit })));
  const ports = portTerminals(host.placement.terminals, context) ?? [];
  // The lower the rank, the likelier a driver. A wrong guess gives a signal two drivers, which flattening refuses.
  const ranked = [
    ...host.parts
      .filter((part) => !match.parts.includes(part))
      .flatMap((part) => {
        const inward = circuitOf(nets, part, context)?.inward;
        const { pins } = placeItem(part.item, context);
        return taps(part.plugs).map((tap, at) => {
          const direction = inward
            ? inward[at]
              ? "in"
              : "out"
            : pins.find(({ name }) => name === tap.anchor.end.pin)?.direction;
          return {
            ...tap,
            rank: direction === "out" ? 0 : direction === "in" ? 4 : tap.anchor.facing === "south" ? 2 : 3,
          };
        });
      }),
    ...taps(host.border).map((tap) => {
      const direction = ports.find(({ terminals }) => terminals.some((each) => each === tap.anchor))?.port.direction;
      return { ...tap, rank: direction === "in" ? 1 : direction === "out" ? 4 : 3 };
    }),
  ].filter(({ bit }) => bit === signal);
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(isDrivenOutside ? 1 : 0)
    .map(({ key }) => key)
    .sort();
}

/** How the pattern lies in the figure. */
function turnOf(pattern: Connections, { parts }: Match, [end]: readonly Anchor[]): Orientation {
  if (parts.length > 0) return combine(parts[0].item.orientation, inverse(pattern.parts[0].item.orientation));
  return ORIENTATIONS.find((each) => sideImage(each, "south").side === end?.facing) ?? UPRIGHT;
}

/** The replacement's parts under their new names, turned as one. */
function newParts(
  { context, host }: Workpiece,
  { parts, placement }: Connections,
  { giving, place }: Step,
  turn: Orientation,
  signalOf: (bit: number) => number,
): Part[] {
  if (giving.length !== parts.length)
    fail(`the step gives ${counted(parts.length, "item")}, and names ${giving.length}`);
  const taken = nodesOf(host.figure).filter(
    ({ id }) => !place.some((end) => endKey(end) === id && host.parts.some(({ item }) => item.id === id)),
  );
  return parts.map(({ item: drawn, plugs }, index): Part => {
    const id = giving[index];
    if (giving.indexOf(id) < index || taken.some((node) => node.id === id))
      fail(`the name ${id} is in use at this step`);
    const [{ rect, size }] = placement.items.filter((placed) => placed.item === drawn);
    const corners = [
      orientPoint(turn, 0, 0, rect.x, rect.y),
      orientPoint(turn, 0, 0, rect.x + rect.width, rect.y + rect.height),
    ];
    const at = { x: Math.min(corners[0][0], corners[1][0]), y: Math.min(corners[0][1], corners[1][1]) };
    const item = { id, body: drawn.body, at, size, orientation: combine(turn, drawn.orientation) };
    const whole = new Set(SIDES.filter((side) => plugs.some(({ anchor }) => anchor.end.pin === side)));
    const own = placeItem(item, context, whole).pins.map((anchor, pin) => ({
      anchor,
      bits: plugs[pin].bits.map(signalOf),
    }));
    return { item, plugs: own, bits: own.flatMap(({ bits }) => bits) };
  });
}
