import { SIDES, type Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";
import { fail } from "../language/diagnostic.ts";
import { substitute } from "../language/substitute.ts";
import type { Expr, Head, PortDeclaration } from "../language/syntax.ts";
import { touches } from "./edit.ts";
import { resolveFigure } from "./geometry.ts";
import { EMPTY_FIGURE, type Figure, type Terminal } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type Anchor, type PlacedPin, type PlacedTerminal, placeFigure } from "./placement.ts";
import { along } from "./plane.ts";
import { type Signals, signalsOf } from "./signals.ts";
import { portTerminals } from "./terminals.ts";
import { sumOf } from "./widths.ts";

/** For the wires of a side that the designer has not named. */
const SPARE_NAMES: Readonly<Record<Side, string>> = { north: "top", west: "left", east: "right", south: "bottom" };

/** A figure with nothing in it but a terminal for each port of its family. */
export function blankFigure(context: FigureContext): Figure {
  const ports = (portTerminals([], context) ?? []).map(({ port }) => port);
  const { frame } = placeFigure(EMPTY_FIGURE, context);
  const terminals = ports.map((port): Terminal => {
    const { side, name } = port;
    const row = ports.filter((other) => other.side === side);
    const place = row.indexOf(port);
    const length = Math.max(along(side) === "x" ? frame.width : frame.height, 2 * row.length);
    const at = Math.round((length * (2 * place + 1)) / (2 * row.length));
    return { id: `${side[0]}${place + 1}`, side, at, port: name.text };
  });
  return terminals.length > 0 ? { ...EMPTY_FIGURE, frame, terminals } : EMPTY_FIGURE;
}

/** Drops the ports' terminals that have no wire, on each side that a loose pin of the items `ids` (or of any) faces. */
export function withoutIdlePorts(figure: Figure, context: FigureContext, ids?: readonly string[]): Figure {
  const items = resolveFigure(figure, context).items.filter(({ item }) => ids?.includes(item.id) ?? true);
  const faced = items.flatMap(({ pins }) => pins).flatMap(({ wired, facing }) => (wired ? [] : [facing]));
  const isIdle = ({ id }: Terminal): boolean => !figure.wires.some((wire) => touches(wire, id));
  const sides = faced.filter((side) =>
    figure.terminals.every((each) => each.side !== side || (each.port && isIdle(each))),
  );
  return { ...figure, terminals: figure.terminals.filter(({ side }) => !sides.includes(side)) };
}

/** Of a port that is wired to the pins among `anchors`. */
export function directionAt(anchors: readonly (Anchor | PlacedPin)[]): Direction {
  const directions = anchors.flatMap((anchor) => ("direction" in anchor ? [anchor.direction] : []));
  if (directions.includes("out")) return "out";
  return directions.length > 0 && directions.every((direction) => direction === "in") ? "in" : "inout";
}

export interface Naming {
  readonly figure: Figure;
  /** All of the family's ports, where they change. */
  readonly ports?: readonly PortDeclaration[];
}

interface Run {
  readonly name: string;
  readonly terminals: PlacedTerminal[];
}

/** Makes the terminal `id` the port `name`: one that its side has, or a new one. `portsHead` names the parameters. */
export function namePort(figure: Figure, context: FigureContext, id: string, name: string, portsHead: Head): Naming {
  const placement = placeFigure(figure, context);
  const signals = signalsOf(placement, context);
  const known = portTerminals(placement.terminals, context);
  const declared = known?.map(({ port }) => port) ?? [];
  const side = figure.terminals.find((terminal) => terminal.id === id)?.side ?? fail(`There is no terminal ${id}.`);
  const namesake = declared.find((port) => port.name.text === name);
  if (namesake && namesake.side !== side) fail(`The ${namesake.side} side has a port called ${name} already.`);
  const named = (ports: ReadonlyMap<string, string | undefined>): Figure => ({
    ...figure,
    terminals: figure.terminals.map((each) => (ports.has(each.id) ? { ...each, port: ports.get(each.id) } : each)),
  });
  const taken = new Set([name, ...declared.map((port) => port.name.text)]);
  const spare = (stem: string): string => (taken.has(stem) ? spare(`${stem}_`) : stem);
  const rowOf = (wanted: Side): PlacedTerminal[] =>
    placement.terminals.filter(({ terminal }) => terminal.side === wanted);

  const runs: Run[] = [];
  for (const placed of rowOf(side)) {
    const present = known?.find(({ terminals }) => terminals.includes(placed))?.port.name.text;
    const own = placed.terminal.id === id ? name : (present ?? spare(SPARE_NAMES[side]));
    if (runs.at(-1)?.name === own) runs[runs.length - 1].terminals.push(placed);
    else runs.push({ name: own, terminals: [placed] });
  }
  // A port that the named terminal cuts in two needs a second name.
  const distinct = runs.map((run, index) =>
    runs.findIndex((other) => other.name === run.name) < index ? { ...run, name: spare(`${run.name}2`) } : run,
  );
  const labels = distinct.flatMap((run) => run.terminals.map(({ terminal }) => [terminal.id, run.name] as const));
  const isPartOfSide = declared.some((port) => port.side === side && !runs.some((run) => run.name === port.name.text));
  const wasAlone = known?.some(({ terminals }) => terminals.length === 1 && terminals[0].terminal.id === id);
  if (namesake && isPartOfSide && !wasAlone) return { figure: named(new Map([[id, name]])) };
  if (namesake && runs.length === declared.filter((port) => port.side === side).length)
    return { figure: named(new Map(labels)) };

  const ports = SIDES.flatMap((each): PortDeclaration[] => {
    if (each === side) return declare(distinct, side, signals, context, portsHead);
    if (known) return declared.filter((port) => port.side === each);
    const terminals = rowOf(each);
    const whole = terminals.length > 0 ? [{ name: spare(SPARE_NAMES[each]), terminals }] : [];
    return declare(whole, each, signals, context, portsHead);
  });
  // A port whose terminals stay as they are keeps what its declaration says.
  const kept = ports.map((port) => {
    const run = port.side === side ? distinct.find((each) => each.name === port.name.text) : undefined;
    const isSame = (terminals: readonly PlacedTerminal[]): boolean =>
      terminals.length === run?.terminals.length && terminals[0] === run.terminals[0];
    const old = known?.find(({ terminals }) => isSame(terminals))?.port;
    return old ? { ...old, name: port.name, width: old.width === "rest" ? port.width : old.width } : port;
  });
  const isByPlace = distinct.length === 1 || distinct.length === labels.length;
  return { figure: named(new Map(labels.map(([key, port]) => [key, isByPlace ? undefined : port]))), ports: kept };
}

/** The widths are those of the wires, but for the one least sure to hold for the whole family, which is the rest. */
function declare(
  runs: readonly Run[],
  side: Side,
  signals: Signals,
  { head }: FigureContext,
  portsHead: Head,
): PortDeclaration[] {
  const { span } = head;
  const renaming = new Map(
    head.parameters.flatMap((parameter, index): [string, Expr][] => {
      const other = portsHead.parameters.at(index);
      if (parameter.kind !== "variable" || other?.kind !== "variable") return [];
      return [[parameter.name, { kind: "name", name: other.name, args: [], span }]];
    }),
  );
  const widths = runs.map(({ terminals }) => sumOf(terminals.map(signals.widthAt), span));
  const isGeneral = head.parameters.every(({ kind }) => kind === "variable");
  const opaque = widths.findLastIndex((width) => width.opaque);
  const rest = opaque >= 0 || isGeneral ? opaque : runs.length - 1;
  return runs.map(({ name, terminals }, index) => {
    const { expr } = widths[index];
    const written = expr.kind === "integer" && expr.value === 1n ? undefined : substitute(expr, renaming);
    const directions = new Set(terminals.map((terminal) => directionAt(signals.tap(terminal).signal.anchors)));
    const direction = directions.size === 1 ? [...directions][0] : "inout";
    return {
      name: { text: name, span },
      side,
      direction,
      width: index === rest ? "rest" : written,
      reversed: false,
      span,
    };
  });
}
