import { expect, test } from "vitest";
import { SIDES } from "../../../core/calculus/side.ts";
import type { Hierarchy } from "../../../core/calculus/term.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatGeometry } from "../../../core/formats/geometry-json.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { wireOf } from "../../../core/layout/geometry.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { transformPoints } from "../../../core/layout/transform.ts";
import { flattenAttached } from "../../../core/netlist/flatten.ts";
import { bitSignals } from "../../../core/netlist/netlist.ts";
import { Probe } from "../../../core/netlist/probe.ts";
import { printLevels, printNumber, RADIXES, readNumber } from "../../../core/netlist/radix.ts";
import { circuitShapes } from "../../../core/scene/circuit-shapes.ts";
import { FULLY_OPEN } from "../../../core/scene/expansion.ts";
import { ONE_COLOUR } from "../../../core/scene/layers.ts";
import { placeOfCell, placeWithin } from "../../../core/scene/place.ts";
import { continuityOf, NONE } from "../../../core/scene/signals/continuity.ts";
import { pickWire } from "../../../core/scene/signals/pick-wire.ts";
import { SignalMap } from "../../../core/scene/signals/signal-map.ts";
import { type DrawnWire, Tracer } from "../../../core/scene/signals/tracer.ts";
import type { WirePens } from "../../../core/scene/wire-shapes.ts";
import { netlistOf, randomVectors, TOGGLE } from "../../support/circuits.ts";
import { expandText, loadExample } from "../../support/designs.ts";
import { naiveResponse } from "../../support/naive-simulator.ts";
import { randomDesign } from "../../support/random-nets.ts";
import { inspect } from "../layout/inspect.ts";

function* drawnWires({ layout, top }: Tracer): Generator<DrawnWire & { points: number[] }> {
  const places = [top];
  for (const place of places) {
    if (place.block.kind === "cell") continue;
    for (const [ribbon, wires] of [...place.block.ribbons, ...place.block.junctions].entries())
      for (let wire = 0; wire < wires.count; wire++)
        yield { place, ribbon, wire, points: transformPoints(place.transform, wireOf(wires, wire)) };
    for (const placement of place.block.placements)
      for (let copy = 0; copy < (placement.repeat?.count ?? 1); copy++)
        places.push(placeWithin(place, placement, layout.blocks[placement.block], copy));
  }
}

function expectMapped(hierarchy: Hierarchy, options?: LayoutOptions, label?: string): void {
  const layout = layOut(hierarchy, options);
  const { netlist, attachments } = flattenAttached(hierarchy);
  const tracer = new Tracer(layout, continuityOf(layout));
  const map = new SignalMap(tracer, attachments);
  const geometry = flatGeometry(hierarchy, layout);
  const { signalAt } = inspect(geometry);
  const attached = [...netlist.pinSignal, ...bitSignals([...netlist.inputs, ...netlist.outputs])];
  const ends = [...geometry.cells.flatMap((cell) => cell.pins), ...geometry.ports];
  const signals = new Map(ends.map((end, at) => [signalAt(end), attached[at]]));

  const wires = [...drawnWires(tracer)];
  const wanted = wires.map(({ points: [x, y] }) => signals.get(signalAt({ x, y })) ?? NONE);
  expect(
    wires.map((wire) => map.signalOfWire(wire)),
    label,
  ).toEqual(wanted);
  for (const side of SIDES) expect(map.signalsOfSide(tracer.top, side), label).toEqual(attachments.terminals[side]);

  for (const [at, { points }] of wires.entries()) {
    if (at % Math.ceil(wires.length / 12) !== 0 || wanted[at] === NONE || points.length === 2) continue;
    const [course] = map.coursesOf([wanted[at]]);
    const own = wires.filter((_, other) => wanted[other] === wanted[at]);
    expect(course.wires.map((wire) => `${wire.points}`).sort(), label).toEqual(
      own.map((wire) => `${wire.points}`).sort(),
    );
    expect(course.pins, label).toHaveLength(netlist.pinSignal.filter((signal) => signal === wanted[at]).length);
    const [x, y] = [0, 1].map((axis) => points[axis] + Math.sign(points[axis + 2] - points[axis]) / 2);
    const picked = pickWire(layout, FULLY_OPEN, x, y, 0.4);
    expect(picked && map.signalOfWire(picked), label).toBe(wanted[at]);
  }

  // The naive simulator reads any signal that is made an output.
  const [vector] = randomVectors(netlist, 1, 7);
  const bits = netlist.inputs.flatMap(({ name, signals }) =>
    Array.from(signals, (_, bit) => Number(((vector.get(name) ?? 0n) >> BigInt(bit)) & 1n)),
  );
  const driven = Int32Array.from(new Set(wanted)).filter((signal) => netlist.driver[signal] >= -1);
  const watched = { ...netlist, outputs: [{ name: "all", signals: driven }] };
  const response = naiveResponse(watched, [...bits, ...netlist.flipFlops.map(() => 0)]);
  const { levels } = new Probe(netlist).read(vector);
  expect(
    Array.from(driven, (signal) => levels[signal]),
    label,
  ).toEqual(response.slice(0, driven.length));
}

test.each([
  ["ripple", "Add[13]", "Ripple"],
  ["sorter", "Insertion[7]", "Insert"],
  ["sorter", "OddEvenSort[8]", "Shuffle"],
  ["tree-multiplier", "Mult[4]", "Product"],
])("every wire of %s %s has its signal and value: hard, with %s soft, and flat", async (example, net, soft) => {
  const hierarchy = expandNet(await loadExample(example), net);
  for (const options of [{}, { soft: [soft] }, { flat: true }]) expectMapped(hierarchy, options);
});

test.each([
  "not",
  "twist[40] ; fork[40]",
  "┌, ┐ ; └, ┘",
  "flip(end[2]) ; end[2]",
  "beside[0](not)",
  "beside[i in 1..70](fork ; not, ns)",
])("every wire of %s has its signal and value", (net) => expectMapped(expandText("", net)));

test("every wire of random nets has its signal and value", () => {
  for (let seed = 0; seed < 80; seed++)
    expectMapped(expandText(randomDesign(seed), "Top"), { flat: seed % 4 === 0 }, `seed ${seed}`);
});

test("a signal is followed through a net too large to flatten", () => {
  const text = "net Wide[0] = not\nnet Wide[n] if n > 0 = fork ; Wide[n - 1], Wide[n - 1] ; and";
  const layout = layOut(expandText(text, "Wide[30]"));
  const tracer = new Tracer(layout, continuityOf(layout));
  const host = tracer.hostOf(tracer.top);
  const [input, output] = (["north", "south"] as const).map((side) =>
    tracer.courseOf({ host, index: host.scope.terminals[side].strands[0] }),
  );
  expect(input.complete).toBe(false);
  for (const cell of [0, 2 ** 30 - 1]) {
    const { pins } = tracer.courseOf(tracer.strandOfPin({ place: placeOfCell(layout, cell), pin: 0 }));
    expect(pins.some(({ place }) => place.firstCell === cell)).toBe(true);
  }
  expect(output.pins.map(({ place }) => place.firstCell)).toEqual([2 ** 31 - 2]);
  expect(output.terminals).toEqual([{ side: "south", index: 0 }]);
});

test("every wire is painted, plain or with the pen of its signal", async () => {
  const hierarchy = expandNet(await loadExample("tree-multiplier"), "Mult[16]");
  const layout = layOut(hierarchy);
  const map = new SignalMap(new Tracer(layout, continuityOf(layout)), flattenAttached(hierarchy).attachments);
  const { width, height, wireLength } = layoutFigures(layout);
  const camera = { x: 0, y: 0, width: 8 * width, height: 8 * height, scale: 8 };
  const lengthOf = (points: readonly number[], stride: number) =>
    points.reduce(
      (sum, value, at) => sum + (at >= 2 && at % stride >= stride - 2 ? Math.abs(value - points[at - 2]) : 0),
      0,
    );
  const painted = (colour: string, pens?: WirePens) =>
    circuitShapes(layout, camera, { budget: Infinity, pixelRatio: 1, pens, layers: ONE_COLOUR }).reduce(
      (sum, shape) => sum + (shape.kind === "lines" && shape.stroke === colour ? lengthOf(shape.segments, 4) / 8 : 0),
      0,
    );
  expect(painted("wire")).toBe(Number(wireLength));
  const [pen, chosen] = [{ colour: "lit", weight: 1 } as const, [0, 5, 300]];
  const wires = map.coursesOf(chosen).flatMap((course) => course.wires);
  expect(
    painted(
      "lit",
      map.pens((signal) => (chosen.includes(signal) ? pen : undefined)),
    ),
  ).toBe(wires.reduce((sum, { points }) => sum + lengthOf(points, 2), 0));
});

test("the clock ticks from the state that is given", () => {
  const netlist = netlistOf(TOGGLE, "Toggle");
  const probe = new Probe(netlist);
  const inputs = new Map([["t", 1n]]);
  const { state } = probe.read(inputs, undefined, 1);
  const after = [0, 1, 2].map((ticks) => probe.read(inputs, state, ticks).levels[netlist.outputs[0].signals[0]]);
  expect(after).toEqual([1, 0, 1]);
});

test("numbers are read as they are printed", () => {
  const printed = RADIXES.map((radix) => printNumber(11n, 6, radix));
  expect(printed).toEqual(["11", "0x0b", "0b001011"]);
  expect(printed.map((text) => readNumber(text, "a", 6))).toEqual([11n, 11n, 11n]);
  expect(printLevels(Uint8Array.of(1, 2, 0), "hex")).toBe("0b0z1");
});
