import { logicDepth } from "../../core/analysis/depth.ts";
import type { Hierarchy } from "../../core/calculus/term.ts";
import { expandExpression, expandNet, NET_SOURCE } from "../../core/expand/expand.ts";
import { Expander } from "../../core/expand/expander.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { parseAll, parseNet } from "../../core/language/parse-expression.ts";
import { sourceOf } from "../../core/language/source.ts";
import { layoutFigures } from "../../core/layout/figures.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { layOut } from "../../core/layout/lay-out.ts";
import { type Attachments, flatten, flattenAttached } from "../../core/netlist/flatten.ts";
import { designNaming } from "../../core/netlist/naming.ts";
import { portOptionsFor, portsOf } from "../../core/netlist/ports.ts";
import { type Levels, Probe } from "../../core/netlist/probe.ts";
import { type Difference, type Equivalence, proveEquivalent } from "../../core/prove/equivalence.ts";
import { matchNets } from "../../core/prove/matching.ts";
import { Subject } from "../../core/prove/subject.ts";
import { type Continuity, continuityOf } from "../../core/scene/signals/continuity.ts";
import type { NetRequest, Outcome } from "./jobs.ts";
import { load } from "./load.ts";

export type Pair<T> = readonly [T, T];

/** A figure is absent where the net is too large for it, or has an error. */
export interface Measures {
  readonly cells: number;
  readonly depth?: number;
  readonly area?: number;
  readonly vias?: number;
}

/** A counterexample on one net's layout. */
export interface Witness {
  readonly layout: Layout;
  readonly continuity: Continuity;
  readonly attachments: Attachments;
  readonly levels: Levels;
  /** The signals of the output bits in which the other net differs. */
  readonly differing: readonly number[];
}

export interface Comparison {
  readonly result: Equivalence;
  readonly witnesses?: readonly Witness[];
}

interface Flat extends ReturnType<typeof flattenAttached> {
  readonly hierarchy: Hierarchy;
}

/** A lone cell goes by its sides where the other net does. */
function flatBeside(hierarchy: Hierarchy, other: Hierarchy): Flat {
  const names = portsOf(other.top).map(({ name }) => name);
  return { hierarchy, ...flattenAttached(hierarchy, portOptionsFor(hierarchy.top, names)) };
}

/** What the flip-flops of each net hold. The counterexample names only those of the first. */
function statesOf(flats: Pair<Flat>, { inputs }: Difference, names: Pair<string>): Int32Array[] {
  const [a, b] = flats.map(({ netlist, hierarchy }) => new Subject(netlist, designNaming(hierarchy.top)));
  const held = new Map(a.scanFields("q").map(({ name, first }) => [first, Number(inputs.get(name))]));
  const matched = matchNets(a, b, names).sources.flatMap((source) => held.get(source) ?? []);
  return [Int32Array.from(held.values()), Int32Array.from(matched)];
}

function witnessesOf(flats: Pair<Flat>, difference: Difference, names: Pair<string>): Witness[] {
  const { inputs, outputs } = difference;
  const states = statesOf(flats, difference, names);
  return flats.map(({ hierarchy, netlist, attachments }, side) => {
    const layout = layOut(hierarchy);
    const differing = netlist.outputs.flatMap(({ name, signals }) => {
      const unlike = (outputs[0].get(name) ?? 0n) ^ (outputs[1].get(name) ?? 0n);
      return [...signals].filter((_, bit) => (unlike >> BigInt(bit)) & 1n);
    });
    const { levels } = new Probe(netlist).read(inputs, states[side]);
    return { layout, continuity: continuityOf(layout), attachments, levels, differing };
  });
}

export const COMPARE_JOBS = {
  async compareNets([first, second]: Pair<NetRequest>, seconds: number): Promise<Outcome<Comparison>> {
    const designs = [await load(first.sources), await load(second.sources)];
    const problems: Diagnostic[] = [];
    const value = attempt(problems, (): Comparison => {
      const names = [first.net, second.net] as const;
      const [one, other] = names.map((net, side) => expandNet(designs[side], net));
      const [a, b] = [flatBeside(one, other), flatBeside(other, one)];
      const namings = [designNaming(one.top), designNaming(other.top)] as const;
      const result = proveEquivalent(a.netlist, b.netlist, { seconds, names, namings });
      if (result.verdict !== "different") return { result };
      return { result, witnesses: attempt(problems, () => witnessesOf([a, b], result.counterexample, names)) };
    });
    return { value, problems };
  },

  /** Measures a net expression in `n`. An `n` that has no equation gives neither a value nor a problem. */
  async measure({ sources, net }: NetRequest, n: number): Promise<Outcome<Measures>> {
    const design = await load(sources);
    const problems: Diagnostic[] = [];
    const hierarchy = attempt(problems, () =>
      expandExpression(
        new Expander(design),
        parseAll(sourceOf(NET_SOURCE, net), parseNet),
        new Map([["n", BigInt(n)]]),
      ),
    );
    if (!hierarchy) return { problems: problems.filter(({ missing, endless }) => endless || !missing) };
    const depth = attempt(problems, () => logicDepth(flatten(hierarchy)).depth);
    const figures = attempt(problems, () => layoutFigures(layOut(hierarchy)));
    const laidOut = figures && { area: figures.width * figures.height, vias: Number(figures.vias) };
    return { value: { cells: Number(hierarchy.top.body.cellCount), depth, ...laidOut }, problems };
  },
};
