import { evaluate } from "../netlist/logic.ts";
import { Random } from "../random.ts";
import type { Constraint, Problem } from "./atpg/problem.ts";
import { type PatternBlock, type Patterns, randomPatterns } from "./patterns.ts";

/** Of 32 patterns, those under which the nodes' values obey every mandatory constraint. */
export function obeyingLanes(constraints: readonly Constraint[], values: Int32Array): number {
  let lanes = -1;
  for (const { mandatory, nodes, fixed, restrict = [], exclude = [] } of constraints) {
    if (!mandatory) continue;
    const matching = (vector: string): number =>
      nodes.reduce((all, node, at) => (vector[at] === "*" ? all : all & (values[node] ^ (Number(vector[at]) - 1))), -1);
    const matchingAny = (vectors: readonly string[]): number => vectors.reduce((any, one) => any | matching(one), 0);
    if (fixed !== undefined) lanes &= matching(fixed);
    if (restrict.length > 0) lanes &= matchingAny(restrict);
    lanes &= ~matchingAny(exclude);
  }
  return lanes;
}

const DRAWS = 64;

/**
 * Random patterns that mostly obey the mandatory constraints. The sources that those name are set to fit, and a
 * pattern that still breaks one is drawn again, a limited number of times.
 */
export function randomPatternsWithin({ logic, constraints }: Problem, count: number, seed: number): Patterns {
  const plain = randomPatterns(logic.sourceCount, count, seed);
  const mandatory = constraints.filter((constraint) => constraint.mandatory);
  if (mandatory.length === 0) return plain;

  function* blocks(): Generator<PatternBlock> {
    const random = new Random(seed + 1);
    const values = new Int32Array(logic.nodeCount);
    const setSources = (nodes: readonly number[], vector: string, lanes: number): void => {
      for (const [at, node] of nodes.entries()) {
        if (node < logic.sourceCount && vector[at] !== "*")
          values[node] = vector[at] === "1" ? values[node] | lanes : values[node] & ~lanes;
      }
    };
    for (const block of plain.blocks) {
      values.set(block.sources);
      for (let draw = 0, open = -1; draw < DRAWS && open !== 0; draw++) {
        for (let node = 0; node < logic.sourceCount; node++) values[node] ^= random.word() & open;
        for (const { nodes, fixed, restrict = [] } of mandatory) {
          for (let left = restrict.length > 0 ? open : 0; left !== 0; left &= left - 1)
            setSources(nodes, restrict[random.below(restrict.length)], left & -left);
          if (fixed !== undefined) setSources(nodes, fixed, open);
        }
        evaluate(logic, values);
        open = ~obeyingLanes(mandatory, values);
      }
      yield { count: block.count, sources: values.slice(0, logic.sourceCount) };
    }
  }
  return { count, blocks: { [Symbol.iterator]: blocks } };
}
