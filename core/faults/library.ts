import type { Cell, Pin } from "../calculus/cell.ts";
import { counted, grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import { truthOf } from "../netlist/formula.ts";
import type { CellFault, ConditionEffect } from "./result.ts";

/** A `*` in the condition stands for both values, and in the effect for the fault-free one. */
export interface WrittenPair extends ConditionEffect {
  readonly span?: Span;
}

export interface LibraryFault {
  readonly name: string;
  readonly pairs: readonly WrittenPair[];
  readonly span?: Span;
}

/** The faults of one type of cell. They replace its elementary ones. */
export interface LibraryEntry {
  readonly cell: string;
  /** The pins in the order of the pairs' bits. Without it, that is the cell's own order. */
  readonly order?: { readonly inputs: readonly string[]; readonly outputs: readonly string[] };
  readonly faults: readonly LibraryFault[];
  readonly span?: Span;
}

export type FaultLibrary = readonly LibraryEntry[];

/** For the elementary faults of one cell, and for the conditions of one listed fault. */
const PAIR_LIMIT = 2 ** 16;

/** The bits of a cell's outputs, for those of its inputs. */
export function goodEffect(cell: Cell, condition: string): string {
  return cell.outputs.map(({ formula }) => Number(truthOf(formula, (input) => condition[input] === "1"))).join("");
}

/** Every way to fill in the stars, counting upwards. */
function completions(vector: string): string[] {
  const extend = (starts: string[], bit: string): string[] =>
    starts.flatMap((start) => (bit === "*" ? [`${start}0`, `${start}1`] : [start + bit]));
  return [...vector].reduce(extend, [""]);
}

/** Each combination of inputs with each wrong vector of outputs. */
export function elementaryFaults(cell: Cell): CellFault[] {
  const { name, inputs, outputs, origin } = cell;
  if (outputs.length === 0) return [];
  if (2 ** inputs.length * (2 ** outputs.length - 1) > PAIR_LIMIT) {
    const pins = `${counted(inputs.length, "input")} and ${counted(outputs.length, "output")}`;
    fail(`with ${pins}, ${name} has more than ${grouped(PAIR_LIMIT)} elementary faults`, origin, [
      `list the ones that matter under "cell ${name}" in a fault library (--faults-library)`,
    ]);
  }
  const effects = completions("*".repeat(outputs.length));
  return completions("*".repeat(inputs.length)).flatMap((condition) => {
    const good = goodEffect(cell, condition);
    return effects
      .filter((effect) => effect !== good)
      .map((effect) => ({ name: `${condition}/${effect}`, pairs: [{ condition, effect }] }));
  });
}

/** An entry's faults in the cell's order of pins, with no stars and only the pairs that are wrong. */
export function listedFaults(cell: Cell, { order, faults, span }: LibraryEntry): CellFault[] {
  const conditionOf = reordering(cell, "input", cell.inputs, order?.inputs, span);
  const effectOf = reordering(cell, "output", cell.outputs, order?.outputs, span);
  return faults.map((fault) => {
    const effects = new Map<string, string>();
    for (const pair of fault.pairs) {
      const [conditions, written] = [conditionOf(pair.condition, pair.span), effectOf(pair.effect, pair.span)];
      if (effects.size + 2 ** conditions.replace(/[01]/g, "").length > PAIR_LIMIT)
        fail(`${fault.name} has more than ${grouped(PAIR_LIMIT)} conditions`, pair.span);
      for (const condition of completions(conditions)) {
        const good = goodEffect(cell, condition);
        const effect = written.replace(/\*/g, (_, at: number) => good[at]);
        if ((effects.get(condition) ?? effect) !== effect)
          fail(`an earlier pair of ${fault.name} gives another effect under the same condition`, pair.span);
        effects.set(condition, effect);
      }
    }
    const pairs = Array.from(effects, ([condition, effect]) => ({ condition, effect })).filter(
      ({ condition, effect }) => effect !== goodEffect(cell, condition),
    );
    if (pairs.length === 0) fail(`${fault.name} is no fault: a sound ${cell.name} does the same`, fault.span);
    return { name: fault.name, pairs };
  });
}

/** Turns bits in the order `given` into bits in the order of `pins`. */
function reordering(
  cell: Cell,
  kind: "input" | "output",
  pins: readonly Pin[],
  given: readonly string[] | undefined,
  span: Span | undefined,
): (bits: string, place?: Span) => string {
  const names = pins.map(({ name }) => name);
  const order = given ?? names;
  for (const name of order)
    if (!names.includes(name)) fail(`${cell.name} has no ${kind} ${name}${didYouMean(name, names)}`, span);
  if (order.length !== names.length || new Set(order).size !== names.length)
    fail(`each ${kind} of ${cell.name} must be listed once: ${names.join(" ")}`, span);
  return (bits, place) => {
    if (bits.length !== names.length) {
      const expected = counted(names.length, `${kind} bit`);
      fail(`expected ${expected} (${order.join(" ")}) for ${cell.name}, but there are ${bits.length}`, place);
    }
    return names.map((name) => bits[order.indexOf(name)]).join("");
  };
}
