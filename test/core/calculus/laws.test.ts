import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pinsOn } from "../../../core/calculus/cell.ts";
import {
  combine,
  inverse,
  ORIENTATIONS,
  orientPoint,
  SPELLINGS,
  transposes,
} from "../../../core/calculus/orientation.ts";
import { SIDES } from "../../../core/calculus/side.ts";
import { Weaver } from "../../../core/netlist/weave.ts";
import { Random } from "../../../core/random.ts";
import { expandText } from "../../support/designs.ts";

type Shape = Record<"north" | "west" | "east" | "south", number>;

/** Random nets with any wanted sides, of wiring and of cells that each occur once. Every width is a multiple of `k`. */
class Nets {
  private readonly cells: Shape[] = [];
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  width = () => this.random.below(4);
  shape = (given: Partial<Shape> = {}): Shape => ({
    north: this.width(),
    west: this.width(),
    east: this.width(),
    south: this.width(),
    ...given,
  });

  net(shape: Shape, depth = 3): string {
    const { north, west, east, south } = shape;
    const roll = depth > 0 ? this.random.below(6) : 5;
    const inner = (sides: Shape) => this.net(sides, depth - 1);
    const part = (total: number) => this.random.below(total + 1);
    const [a, b, seam] = [part(north), part(south), this.width()];
    if (roll <= 1)
      return `(${inner({ north: a, south: b, west, east: seam })}, ${inner({ north: north - a, south: south - b, west: seam, east })})`;
    if (roll === 2) return `rot90(${inner({ north: west, west: south, south: east, east: north })})`;
    if (roll === 3) return `mirror(${inner({ ...shape, west: east, east: west })})`;
    if (roll === 4) {
      const [wiring, out] = [
        [`swap[${a} * k, ${north - a} * k]`, north],
        [`twist[${north} * k]`, north],
        [`fork[${north} * k]`, 2 * north],
      ][this.random.below(3)];
      return `(${wiring} ; ${inner({ ...shape, north: Number(out) })})`;
    }
    if (north === south && west === east) return `cross[${north} * k, ${west} * k]`;
    if (north === east && west === south) return `((|[0], ne[${north} * k]) ; (sw[${west} * k], |[0]))`;
    return `C${this.cells.push(shape) - 1}`;
  }

  /** The signals of a net, each as the sorted pins and terminals that it joins, with every wire refined into `k`. */
  signals(net: string, k = 1, equations = ""): string[][] {
    const cells = this.cells.map((shape, index) => {
      const pins = SIDES.flatMap((side) =>
        Array.from({ length: shape[side] * k }, (_, pin) => `${side} in ${side}${pin}`),
      );
      return `cell C${index} { ${pins.join(" ")} }`;
    });
    const { top } = expandText(`${cells.join("\n")} ${equations} net Top[k] = ${net}`, `Top[${k}]`);
    const weaver = new Weaver();
    const { gateCell, pinSignal, terminals } = weaver.weave(top);
    const ends = new Map<number, string[]>();
    const add = (signal: number, end: string) => ends.set(signal, [...(ends.get(signal) ?? []), end]);
    let pin = 0;
    for (const cell of Array.from(gateCell, (index) => weaver.cells[index])) {
      for (const each of cell.pins)
        add(pinSignal[pin++], `${cell.name}.${each.side} ${pinsOn(cell, each.side).indexOf(each)}`);
    }
    for (const side of SIDES) for (const [index, signal] of terminals[side].entries()) add(signal, `${side} ${index}`);
    return [...ends.values()].map((signal) => signal.sort()).sort();
  }
}

function law(name: string, sides: (nets: Nets) => [string, string]) {
  test(name, () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const nets = new Nets(seed);
        const [left, right] = sides(nets);
        expect(nets.signals(left)).toEqual(nets.signals(right));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
}

const turned = (orientation: number, net: string) =>
  SPELLINGS[orientation].reduce((inner, turn) => `${turn}(${inner})`, net);

describe.each([
  ["⊖", "west", "east", "we"],
  ["⊕", "north", "south", "ns"],
])("%s", (op, entry, exit, straight) => {
  law("is associative", (nets) => {
    const first = nets.shape();
    const second = nets.shape({ [entry]: first[exit] });
    const [f, g, h] = [first, second, nets.shape({ [entry]: second[exit] })].map((shape) => nets.net(shape));
    return [`(${f} ${op} ${g}) ${op} ${h}`, `${f} ${op} (${g} ${op} ${h})`];
  });

  law("has straight wires as its identity", (nets) => {
    const shape = nets.shape();
    const f = nets.net(shape);
    return [`${straight}[${shape[entry]}] ${op} ${f} ${op} ${straight}[${exit}(${f})]`, f];
  });

  test("commutes with refinement", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 2, max: 3 }), (seed, k) => {
        const nets = new Nets(seed);
        const first = nets.shape();
        const [f, g] = [first, nets.shape({ [entry]: first[exit] })].map((shape) => nets.net(shape));
        const refinedApart = nets.signals(`F[k] ${op} G[k]`, k, `net F[k] = ${f} net G[k] = ${g}`);
        expect(refinedApart).toEqual(nets.signals(`${f} ${op} ${g}`, k));
        // Seen from afar, where k wires are one again, it is the unrefined composition.
        const coarse = (end: string) => end.replace(/\d+$/, (wire) => String(Math.floor(Number(wire) / k)));
        const fromAfar = new Set(refinedApart.map((signal) => [...new Set(signal.map(coarse))].sort().join()));
        expect(fromAfar).toEqual(new Set(nets.signals(`${f} ${op} ${g}`).map((signal) => signal.join())));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

law("the interchange law", (nets) => {
  const a = nets.shape();
  const b = nets.shape({ west: a.east });
  const c = nets.shape({ north: a.south });
  const [f, g, h, i] = [a, b, c, nets.shape({ north: b.south, west: c.east })].map((shape) => nets.net(shape));
  return [`(${f} ⊖ ${g}) ⊕ (${h} ⊖ ${i})`, `(${f} ⊕ ${h}) ⊖ (${g} ⊕ ${i})`];
});

law("two knees cancel", (nets) => {
  const shape = nets.shape();
  const f = nets.net(shape);
  return [`${f} ; ne[${shape.south}], sw[${shape.south}] ; se[${shape.south}], nw[${shape.south}]`, f];
});

law("a quarter turn takes ⊖ to ⊕", (nets) => {
  const first = nets.shape();
  const [f, g] = [first, nets.shape({ west: first.east })].map((shape) => nets.net(shape));
  return [`rot90(${f} ⊖ ${g})`, `rot90(${g}) ⊕ rot90(${f})`];
});

law("orientations act on nets as they combine", (nets) => {
  const f = nets.net(nets.shape());
  const [outer, inner] = [0, 1].map(() => ORIENTATIONS[2 * nets.width() + (nets.width() & 1)]);
  // The straight wires keep the two turns from being merged before they are applied.
  const once = turned(inner, f);
  return [turned(outer, `(|[north(${once})] ; ${once})`), turned(combine(outer, inner), f)];
});

test("the laws can tell nets apart", () => {
  const nets = new Nets(1);
  expect(nets.signals("swap")).not.toEqual(nets.signals("|[2]"));
  expect(nets.signals("swap ; swap")).toEqual(nets.signals("|[2]"));
});

test("the eight orientations are the square's group", () => {
  expect(new Set(ORIENTATIONS.map((each) => orientPoint(each, 7, 7, 1, 2).join())).size).toBe(8);
  for (const a of ORIENTATIONS) {
    expect(combine(a, inverse(a))).toBe(0);
    for (const b of ORIENTATIONS) {
      const [width, height] = transposes(b) ? [5, 7] : [7, 5];
      expect(orientPoint(combine(a, b), 7, 5, 1, 2)).toEqual(
        orientPoint(a, width, height, ...orientPoint(b, 7, 5, 1, 2)),
      );
      for (const c of ORIENTATIONS) expect(combine(a, combine(b, c))).toBe(combine(combine(a, b), c));
    }
  }
});
