import { expandNet } from "../../core/expand/expand.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import type { Random } from "../../core/random.ts";
import { loadSample } from "../support/designs.ts";

/** Flattens nets of one library file, such as `float`. */
export async function generatorsOf(file: string): Promise<(net: string) => Netlist> {
  const design = await loadSample(`lib/${file}.ltn`);
  return (net) => flatten(expandNet(design, net));
}

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function randomBits(random: Random, width: number): bigint {
  return upTo(width).reduce((bits) => 2n * bits + BigInt(random.below(2)), 0n);
}
