import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { elementAt } from "../../../core/figure/model.ts";
import { attempt, type Diagnostic } from "../../../core/language/diagnostic.ts";
import { designFromText } from "../../../core/language/load.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { simulate } from "../../../core/netlist/simulate.ts";
import { errorOf, expandText } from "../../support/designs.ts";
import { connections, randomDrawing, withBody } from "./random-drawing.ts";
import { expressionOf, FULL_ADDER, lastFigure } from "./support.ts";

const RUNS = { seed: 1990, numRuns: 100 };

function run(text: string, net: string, inputs: Record<string, bigint>): Record<string, bigint> {
  return Object.fromEntries(simulate(flatten(expandText(text, net)), [new Map(Object.entries(inputs))])[0]);
}

/** The element of the last figure that the error of `net` points at. */
function culprit(text: string, net: string): string | undefined {
  const problems: Diagnostic[] = [];
  attempt(problems, () => expandNet(designFromText(text), net));
  const span = problems[0]?.span;
  return span && elementAt(lastFigure(text).figure, span);
}

describe("random drawings", () => {
  test("join just the single wires that their lines say", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), (seed, n) => {
        const { text, joined } = randomDrawing(seed);
        expect(connections(text, n)).toEqual(joined(n));
      }),
      RUNS,
    );
  });

  test("are an error on a wire wherever two widths differ", () => {
    const shifts = fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(fc.nat(), shifts, (seed, shift) => {
        const { text, misfits } = randomDrawing(seed, shift);
        fc.pre(misfits(3));
        expect(culprit(text, "Top[3]")).toContain(" to ");
      }),
      RUNS,
    );
  });

  test("mean the same once their expression is printed", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { text, joined } = randomDrawing(seed);
        expect(connections(withBody(text, expressionOf(text)), 3)).toEqual(joined(3));
      }),
      RUNS,
    );
  });
});

describe("the expression keeps the arrangement", () => {
  test("two halves side by side", () => {
    const text = `${FULL_ADDER} net Ripple[1] = FA
      net Ripple[n] if n > 1 = figure {
        item high = Ripple[n - n/2] at 4,4   item low = Ripple[n/2] at 20,6
        terminal a north at 2   terminal b north at 17   terminal c east at 2
        terminal d west at 14   terminal e south at 9   terminal f south at 11
        wire a to high.north   wire b to low.north   wire c to low.east   wire low.west to high.east
        wire high.west to d   wire high.south to e   wire low.south to f
      }`;
    expect(expressionOf(text)).toBe("Ripple[n - n/2], Ripple[n/2]");
  });

  test("a wire that passes a box, with the widths of the ports", () => {
    const text = `ports S[n] { north in x: n   south out z: n }   net S[1] = |
      net S[n] if n > 1 = figure {
        item a = S[n - 1] at 2,2 size 6,4   item b = S[2] at 8,14 size 8,4
        split s into n - 2, 1 at 3,8   split m into _, _ at 10,12 flip
        terminal x1 north at 5   terminal x2 north at 13   terminal z1 south at 4   terminal z2 south at 12
        wire x1 to a.x   wire a.z to s.whole   wire s.part1 to z1   wire s.part2 to m.part1 via 6,10 11,10
        wire x2 to m.part2 width 1   wire m.whole to b.x   wire b.z to z2
      }`;
    expect(expressionOf(text)).toBe("S[n - 1], | ; |[n - 2], S[2]");
  });

  test("wires that cross between two rows are one swap", () => {
    const text = `net X = figure {
      item a = one at 2,2   item b = zero at 6,2   item c = not at 2,10   item d = buf at 6,10
      terminal p south at 3   terminal q south at 7
      wire a.y to d.a via 3,6 7,6   wire b.y to c.a via 7,5 8,5 8,8 3,8   wire c.y to p   wire d.y to q
    }`;
    expect(expressionOf(text)).toBe("one, zero ; swap ; not, buf");
  });
});

describe("order", () => {
  const knee = (from: string, to: string, order: string): string =>
    `net K[n] = figure { terminal a ${from} at 4   terminal b ${to} at 4   wire a to b width n ${order} }`;

  test.each([
    ["west", "south", "┐[n]"],
    ["north", "east", "└[n]"],
    ["north", "west", "┘[n]"],
    ["east", "south", "┌[n]"],
  ])("a flat ribbon from %s to %s is one knee", (from, to, piece) => {
    expect(expressionOf(knee(from, to, "flat"))).toBe(piece);
  });

  test("a bundle keeps its order round a corner unless it is reversed", () => {
    expect(run(knee("west", "south", ""), "K[4]", { west: 0b0011n })).toEqual({ south: 0b0011n });
    expect(run(knee("west", "south", "reversed"), "K[4]", { west: 0b0011n })).toEqual({ south: 0b1100n });
  });

  test("a flat ribbon goes on through a junction", () => {
    const text = `net T[n] = figure {
      terminal a north at 4   terminal b south at 4   terminal c east at 4   junction j at 4,4
      wire a to j width n   wire j to b flat   wire j to c flat
    }`;
    expect(expressionOf(text)).toBe("├[n]");
  });
});

describe("widths", () => {
  const stages = `net A[n] = |[n]   ports B[n] { north a: n, b: 4 - n   south c: n, d: 4 - n }   net B[n] = |[4]`;

  test("two misfits that cancel out are an error on a wire", () => {
    const text = `${stages} net X[n] = figure {
      item p = B[n] at 2,2   item q = B[2] at 2,12
      wire p.c to q.a
      wire p.d to q.b
    }`;
    expect(culprit(text, "X[2]")).toBeUndefined();
    expect(culprit(text, "X[1]")).toBe("p.c to q.a");
  });

  test("a lone misfit is on its wire, and an item's own error on the item", () => {
    const text = `${stages} net X[n] = figure {
      item p = A[n] at 2,2
      item q = A[6 / (n - 1)] at 2,12
      wire p.south to q.north
    }`;
    expect(["X[1]", "X[2]", "X[3]"].map((net) => culprit(text, net))).toEqual(["q", "p.south to q.north", undefined]);
  });

  test("a stated width and a named port are held to", () => {
    const stated = `${stages} net X[n] = figure { item p = A[n] at 2,2   terminal t north at 4
      wire t to p.north width 2 }`;
    expect([culprit(stated, "X[2]"), culprit(stated, "X[3]")]).toEqual([undefined, "t to p.north"]);
    const named = `${stages} ports X[n] { north u: 2, v: 2 }   net X[n] = figure { item p = B[n] at 2,2
      terminal u north at 3 port u   terminal v north at 7 port v
      wire u to p.a
      wire v to p.b }`;
    expect([culprit(named, "X[2]"), culprit(named, "X[3]")]).toEqual([undefined, "u to p.a"]);
  });

  test("a repetition with no copies lets its wire through", () => {
    const text = `net X[n] = figure { item r = above[n](not) at 2,2   terminal a north at 5 width 1
      terminal b south at 5 width 1   wire a to r.north   wire r.south to b }`;
    expect([0, 1, 2].map((n) => run(text, `X[${n}]`, { north: 1n }).south)).toEqual([1n, 0n, 1n]);
  });
});

test("a design's own swap does not take the place of a crossing", () => {
  const text = `net swap = figure {
    terminal a north at 2   terminal b north at 6   terminal c south at 2   terminal d south at 6
    wire a to d width 2   wire b to c }`;
  expect(run(text, "swap", { north: 0b100n })).toEqual({ south: 0b010n });
});

test.each([
  ["", "the figure is empty"],
  ["item a = FB at 0,0", "did you mean FA"],
  ["item a = FA at 0,0   junction a at 9,9", "uses the name a twice"],
  ["item a = FA at 0,0   wire a.x to b.y", "leads to b, which is not in the figure"],
  ["item a = FA at 0,0   wire a.x to a.cinn", "a has no pin cinn"],
  ["item a = FA at 0,0   wire a.x to a", "must name one of the pins of a"],
  ["item a = FA at 0,0   wire a.x to a.s   wire a.north to a.cin", "a.x is part of a.north"],
  ["terminal a north at 1   terminal b north at 1", "a and b are in one place"],
  ["junction a at 1,1   junction b at 5,1   wire a to b width 2   wire b to a reversed", "its own reverse"],
])("figure { %s } says: %s", (lines, message) => {
  expect(errorOf(() => expandText(`${FULL_ADDER} net X = figure { ${lines} }`, "X"))).toContain(message);
});
