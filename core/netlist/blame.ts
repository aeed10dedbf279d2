import type { Box } from "../calculus/term.ts";
import { pathOfCell, wayToCell } from "../expand/paths.ts";
import { grouped } from "../integers.ts";
import { type Diagnostic, InputError, withChain } from "../language/diagnostic.ts";
import { placeOf, type Span } from "../language/source.ts";
import type { Blame, End } from "./connect.ts";
import { bitName, cellAt, type Gates } from "./netlist.ts";
import type { TopPort } from "./ports.ts";

const STEPS_AT_EACH_END = 8;
const CYCLE_PINS_SHOWN = 12;

/** Throws an error that lies within some boxes, given from the outermost. */
export function failWithin(boxes: readonly Box[], diagnostic: Diagnostic): never {
  const named = boxes.filter((box) => box.name).reverse();
  throw new InputError(withChain(diagnostic, named, ({ name, origin }) => ({ name, span: origin })));
}

/** A gate's path for a message, without the middle of a very long one. */
export function shortPath(top: Box, gate: number): string {
  const steps = pathOfCell(top, gate).split("/");
  if (steps.length > 3 * STEPS_AT_EACH_END) steps.splice(STEPS_AT_EACH_END, steps.length - 2 * STEPS_AT_EACH_END, "…");
  return steps.join("/");
}

/** Words the errors of a design's signals with paths, places and the chain of equations. */
export function blameDesign(top: Box, gates: Gates, ports: readonly TopPort[]): Blame {
  function describe(end: End): string {
    if (end.kind !== "pin") return `the ${end.kind} ${bitName(end.port, end.bit)}${top.name && ` of ${top.name}`}`;
    return `pin ${cellAt(gates, end.gate).pins[end.pin].name} of ${shortPath(top, end.gate)}`;
  }

  function locate(end: End): { span: Span; boxes: Box[]; operand?: Span } {
    if (end.kind !== "pin") {
      return { span: ports.find(({ name }) => name === end.port.name)?.declared.origin ?? top.origin, boxes: [top] };
    }
    const terms = wayToCell(top, end.gate).map((child) => child.term);
    const boxes = terms.flatMap((term) => (term.kind === "box" ? [term.box] : []));
    return { span: terms[terms.length - 1].origin, boxes: [top, ...boxes], operand: terms[0].origin };
  }

  function report(end: End, message: string, notes?: readonly string[]): never {
    const { span, boxes, operand } = locate(end);
    failWithin(boxes, { message, span, notes, operand });
  }

  const placed = (end: End): string => `${describe(end)} (${placeOf(locate(end).span)})`;
  return {
    twoDrivers: (first, second) =>
      report(second, `a signal has two drivers: ${describe(first)} and ${describe(second)}`, [
        `the first is at ${placeOf(locate(first).span)}`,
      ]),
    noDriver: (reader) => report(reader, `no driver for the signal that ${describe(reader)} reads`),
    cycle(pins) {
      const notes = pins.slice(1, CYCLE_PINS_SHOWN).map((pin) => `it goes on through ${placed(pin)}`);
      if (pins.length > CYCLE_PINS_SHOWN) notes.push(`and through ${grouped(pins.length - CYCLE_PINS_SHOWN)} more`);
      return report(pins[0], `${describe(pins[0])} lies on a cycle that passes no dff`, notes);
    },
  };
}
