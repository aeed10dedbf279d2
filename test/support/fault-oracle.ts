import type { Constraint } from "../../core/faults/constraint.ts";
import { type FaultLibrary, type LibraryFault, listedFaults } from "../../core/faults/library.ts";
import type { Fault } from "../../core/faults/result.ts";
import type { TestSetup } from "../../core/faults/setup.ts";
import { readBench } from "../../core/formats/bench-reader.ts";
import { attempt } from "../../core/language/diagnostic.ts";
import { sourceOf } from "../../core/language/source.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { designNaming, importedNaming, type Naming } from "../../core/netlist/naming.ts";
import { bitSignals, type Netlist, signalsAt, UNDRIVEN } from "../../core/netlist/netlist.ts";
import { signalName } from "../../core/netlist/signal-names.ts";
import type { Random } from "../../core/random.ts";
import { expandText } from "./designs.ts";
import { naiveResponse, naiveRun } from "./naive-simulator.ts";

export function designSetup(text: string, net: string): TestSetup {
  const hierarchy = expandText(text, net);
  return { netlist: flatten(hierarchy), naming: designNaming(hierarchy.top) };
}

export function benchSetup(text: string): TestSetup {
  const netlist = readBench(sourceOf("test.bench", text));
  return { netlist, naming: importedNaming(netlist, netlist.imported) };
}

export function sourceCountOf(netlist: Netlist): number {
  return bitSignals(netlist.inputs).length + netlist.flipFlops.length;
}

/** One pattern, simulated naively. */
export class Trial {
  readonly response: string;
  readonly valueOn: (signal: number) => number;

  constructor(
    private readonly netlist: Netlist,
    readonly sources: readonly number[],
  ) {
    const { response, signalValue } = naiveRun(netlist, sources);
    this.response = response.join("");
    this.valueOn = signalValue;
  }

  detects({ gate, pin, stuckAt, cellFault }: Fault): boolean {
    const { netlist, sources } = this;
    if (gate === undefined || !cellFault)
      return naiveResponse(netlist, sources, { gate, pin, stuckAt }).join("") !== this.response;

    const cell = netlist.cells[netlist.gateCell[gate]];
    const signals = signalsAt(netlist, gate);
    const condition = cell.inputs.map((input) => this.valueOn(signals[cell.pins.indexOf(input)])).join("");
    const pair = cellFault.pairs.find((known) => known.condition === condition);
    if (!pair) return false;
    if (cell.gate === "dff") return pair.effect !== condition;
    const wrong = cell.outputs
      .map((output, at) => ({ gate, pin: cell.pins.indexOf(output), stuckAt: Number(pair.effect[at]) }))
      .filter((output) => output.stuckAt !== this.valueOn(signals[output.pin]));
    return naiveResponse(netlist, sources, ...wrong).join("") !== this.response;
  }

  obeys({ mandatory, numbers, vectors }: DrawnConstraint): boolean {
    const values = numbers.map(this.valueOn).join("");
    const matches = (kind: string): boolean[] =>
      vectors
        .filter((vector) => vector.kind === kind)
        .map(({ bits }) => RegExp(bits.replaceAll("*", ".")).test(values));
    const allowed = matches("restrict");
    const isAllowed = allowed.length === 0 || allowed.includes(true);
    return !mandatory || (!matches("fixed").includes(false) && isAllowed && !matches("exclude").includes(true));
  }
}

export function everyTrial(netlist: Netlist): Trial[] {
  const length = sourceCountOf(netlist);
  return Array.from(
    { length: 2 ** length },
    (_, pattern) =>
      new Trial(
        netlist,
        Array.from({ length }, (_, bit) => (pattern >> bit) & 1),
      ),
  );
}

/** With the numbers of its signals, so that the oracle resolves no names. */
export type DrawnConstraint = Constraint & { readonly numbers: readonly number[] };

function randomVector(random: Random, length: number): string {
  return Array.from({ length }, () => "01*"[random.below(3)]).join("");
}

export function randomConstraints(netlist: Netlist, naming: Naming, random: Random): DrawnConstraint[] {
  const driven = [...netlist.driver.keys()].filter((signal) => netlist.driver[signal] !== UNDRIVEN);
  return Array.from({ length: driven.length > 0 ? 1 + random.below(2) : 0 }, () => {
    const numbers = Array.from({ length: 1 + random.below(4) }, () => driven[random.below(driven.length)]);
    const kinds = ([["fixed"], ["restrict", "restrict"], ["exclude"], ["exclude", "restrict", "fixed"]] as const)[
      random.below(4)
    ];
    return {
      mandatory: random.below(3) > 0,
      numbers,
      signals: numbers.map((signal) => ({ text: signalName(netlist, naming, signal) })),
      vectors: kinds.map((kind) => ({ kind, bits: randomVector(random, numbers.length) })),
    };
  });
}

/** For most types of cell, some faults of several pairs. */
export function randomLibrary({ cells }: Netlist, random: Random): FaultLibrary {
  const types = new Map(cells.map((cell) => [cell.name, cell]));
  return [...types.values()]
    .filter(({ inputs, outputs }) => inputs.length > 0 && outputs.length > 0 && random.below(4) > 0)
    .map((cell) => {
      const { name, inputs, outputs } = cell;
      const faults = Array.from({ length: 3 }, (_, index) => {
        const pairs = [..."01"].map((first) => ({
          condition: first + randomVector(random, inputs.length - 1),
          effect: randomVector(random, outputs.length),
        }));
        return { name: `f${index}`, pairs };
      });
      const isFault = (fault: LibraryFault): boolean =>
        attempt([], () => listedFaults(cell, { cell: name, faults: [fault] })) !== undefined;
      return { cell: name, faults: faults.filter(isFault) };
    });
}
