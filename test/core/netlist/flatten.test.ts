import { describe, expect, test } from "vitest";
import { pinsOn } from "../../../core/calculus/cell.ts";
import { sideOrigin } from "../../../core/calculus/orientation.ts";
import { AXIS_SIDES, type BySide, bySide, SIDES } from "../../../core/calculus/side.ts";
import type { Term } from "../../../core/calculus/term.ts";
import { strandsOn } from "../../../core/calculus/wiring.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import { Weaver } from "../../../core/netlist/weave.ts";
import { netlistOf, RETURNING, run, TOGGLE } from "../../support/circuits.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

/** Numbers signals in the order in which they first occur. */
function canonical(signals: readonly number[]): number[] {
  const distinct = [...new Set(signals)];
  return signals.map((signal) => distinct.indexOf(signal));
}

/** The signals of all pins, then of all terminals, found instance by instance and wire by wire. */
function naiveSignals(top: Term): number[] {
  const parent: number[] = [];
  const pins: number[] = [];
  const fresh = (): number => parent.push(parent.length) - 1;
  const find = (wire: number): number => (parent[wire] === wire ? wire : find(parent[wire]));
  function walk(term: Term): BySide<number[]> {
    if (term.kind === "box") return walk(term.box.body);
    if (term.kind === "cell") {
      const wires = term.cell.pins.map(fresh);
      pins.push(...wires);
      return bySide((side) => pinsOn(term.cell, side).map((pin) => wires[term.cell.pins.indexOf(pin)]));
    }
    if (term.kind === "wiring") {
      const bundles = term.widths.map((width) => Array.from({ length: Number(width.length) }, fresh));
      return bySide((side) =>
        strandsOn(term.piece, side).flatMap(({ argument, reversed }) =>
          reversed ? bundles[argument].toReversed() : bundles[argument],
        ),
      );
    }
    if (term.kind === "orient") {
      const inner = walk(term.part);
      return bySide((side) => {
        const from = sideOrigin(term.orientation, side);
        return from.reversed ? inner[from.side].toReversed() : inner[from.side];
      });
    }
    const parts = (term.kind === "compose" ? term.parts : Array<Term>(Number(term.count)).fill(term.part)).map(walk);
    const { entry, exit } = AXIS_SIDES[term.axis];
    for (let at = 1; at < parts.length; at++) {
      for (const [index, wire] of parts[at][entry].entries()) parent[find(wire)] = find(parts[at - 1][exit][index]);
    }
    return bySide((side) =>
      parts
        .filter((_, at) => (side !== entry || at === 0) && (side !== exit || at === parts.length - 1))
        .flatMap((part) => part[side]),
    );
  }
  const sides = walk(top);
  return canonical([...pins, ...SIDES.flatMap((side) => sides[side])].map(find));
}

const portsIn = ({ inputs, outputs }: Netlist): string =>
  [inputs, outputs]
    .map((ports) => ports.map(({ name, signals }) => `${name}:${signals.length}`).join(" "))
    .join(" -> ");

describe("signals", () => {
  test("are those found wire by wire, on random nets", () => {
    for (let seed = 1; seed <= 300; seed++) {
      const { top } = expandText(randomDesign(seed), "Top");
      const { pinSignal, terminals } = new Weaver().weave(top);
      const woven = canonical([...pinSignal, ...SIDES.flatMap((side) => [...terminals[side]])]);
      expect(woven, `seed ${seed}`).toEqual(naiveSignals(top.body));
    }
  });

  test("that are joined around one instance stay apart in the next", () => {
    const netlist = netlistOf("net G = xor  net T = (fork ; G), G", "T");
    expect(run(netlist, { north: 0b101 })).toEqual([{ south: 0b01n }]);
  });

  test("may return through the cell that they left", () => {
    expect(run(netlistOf(RETURNING, "Loop"), { a: 0 }, { a: 1 })).toEqual([{ y: 0n }, { y: 0n }]);
  });

  test("a netlist survives being sent to a worker", () => {
    const netlist = structuredClone(netlistOf(TOGGLE, "Toggle"));
    expect(run(netlist, { t: 1 }, { t: 0 })).toEqual([{ q: 0n }, { q: 1n }]);
  });
});

describe("ports", () => {
  test("a port's first wire is its most significant bit, unless it is reversed", () => {
    const design = "ports W { north in a: 3   south out b: 1, c: _ reversed }  net W = |[3]";
    expect(run(netlistOf(design, "W"), { a: 0b110 })).toEqual([{ b: 1n, c: 0b01n }]);
  });

  test.each([
    ["|[2]", "north:2 -> south:2"],
    ["se", "east:1 -> south:1"],
    ["wes", "west:1 -> east:1 south:1"],
    ["not, flip(not)", "north_in:1 south_in:1 -> north_out:1 south_out:1"],
    ["se, sw", "south_in:1 -> south_out:1"],
    ["and", "a:1 b:1 -> y:1"],
    ["ns[0]", " -> "],
  ])("%s has the ports %s", (net, ports) => {
    expect(portsIn(netlistOf("", net))).toBe(ports);
  });

  test("a lone cell has side ports on request", () => {
    expect(portsIn(flatten(expandText("", "and"), { sidePorts: true }))).toBe("north:2 -> south:1");
  });

  test("an inout port takes the direction that is left to it", () => {
    expect(portsIn(netlistOf("ports W { north a   south in b }  net W = |", "W"))).toBe("b:1 -> a:1");
    expect(portsIn(netlistOf("ports W { south b   north a }  net W = |", "W"))).toBe("a:1 -> b:1");
    const mixed = "ports W { north p: 2   south p_in, q }  net W = not, flip(not)";
    expect(portsIn(netlistOf(mixed, "W"))).toBe("p_in_:1 q:1 -> p_out:1 p_in:1");
  });

  test("only the top's directions bind", () => {
    const design = "ports W { north out a   south in b }  net W = |  net T = not ; W";
    expect(run(netlistOf(design, "T"), { north: 0 })).toEqual([{ south: 1n }]);
  });
});

describe("errors", () => {
  const flattening = (text: string, net = "T"): string => errorOf(() => netlistOf(text, net));

  test("two drivers", () => {
    const error = flattening("net Up = flip(not)\nnet T = not ; Up");
    expect(error).toContain("design.ltn:1:15: a signal has two drivers: pin y of T/not and pin y of T/Up/not");
    expect(error).toMatch(/in Up .*\n.*in T /);
    expect(flattening("ports T { north in a   south in b }  net T = |")).toContain(
      "the input a of T and the input b of T",
    );
    expect(flattening("ports T { south in b }  net T = one")).toContain("the input b of T and pin y of T/one");
  });

  test("no driver", () => {
    expect(flattening("net T = flip(end), | ; and")).toContain(
      "1:24: no driver for the signal that pin a of T/and reads",
    );
    expect(flattening("ports T { south out y: 2 }  net T = flip(end), one")).toContain("the output y[1] of T");
  });

  test("types clash however far apart they are", () => {
    const cells = "type p  type q  cell P { south out y: p = 1 }  cell Q { north in x: q }  net W = |\n";
    const error = flattening(`${cells}net T = P ; W ; W ; Q`);
    expect(error).toContain("2:21: the types p and q clash");
    expect(error).toContain("p comes from pin y of T/P");
    expect(error).toContain("q comes from pin x of T/Q");
    expect(flattening(`${cells}ports V { north a: q   south b }  net V = |  net T = V, (P ; | ; V)`)).toContain(
      "q comes from port a of V",
    );
    expect(flattening(`${cells}net T = fork ; |[p], |[q]`)).toContain("the wiring ns");
    expect(netlistOf(`${cells}net T = (P ; W), (W ; Q)`, "T").gateCell.length).toBe(2);
  });

  test("a cycle without a dff", () => {
    const error = flattening(TOGGLE.replace("dff", "buf"), "Toggle");
    expect(error).toContain("lies on a cycle that passes no dff");
    expect(error).toContain("pin y of Toggle/xor");
    expect(error).toContain("pin y of Toggle/buf");
    expect(flattening(RETURNING.replace("first = ~a", "first = a | b & 0"), "Loop")).toContain(
      "pin first of Loop/Twice",
    );
  });

  test.each([
    ["beside[20000001](one)", "20,000,001 cells"],
    ["|[2**60]", "too many wires"],
    ["|[30000000], not", "too many wires"],
    ["above[2**60](|)", "too many wires"],
    ["flip(end[2**40]) ; end[2**40]", "too many wires"],
  ])("%s is refused", (net, cause) => {
    expect(flattening("", net)).toMatch(new RegExp(`^NET:1:\\d+: .*${cause}`));
  });
});

describe("size", () => {
  test("a chain of 100,000 boxes with ever wider sides", () => {
    const netlist = netlistOf("net Row[1] = not  net Row[n] if n > 1 = Row[n - 1], not", "Row[100000]");
    expect(run(netlist, { north: 5 })).toEqual([{ south: 2n ** 100_000n - 6n }]);
  });

  test("2^60 instances of wiring are two copies of each box", () => {
    const design = "net W[0] = twist[2]  net W[n] if n > 0 = W[n - 1] ; W[n - 1]";
    expect(run(netlistOf(design, "W[60]"), { north: 1 })).toEqual([{ south: 1n }]);
  });

  test("Insertion[500] sorts", async () => {
    const netlist = flatten(expandNet(await loadExample("sorter"), "Insertion[500]"));
    expect(run(netlist, { x: 0b1011n << 400n })).toEqual([{ z: 7n }]);
  });
});
