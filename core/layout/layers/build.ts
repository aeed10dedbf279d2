import { type Block, type Layer, type Placement, type Ribbon, type ViaRun, wireOf } from "../geometry.ts";
import type { Choices } from "./choices.ts";
import type { LayeredTable } from "./layered-table.ts";
import type { Plan, Via } from "./plan.ts";
import { addToRuns, cutWire, type Run } from "./runs.ts";
import { copiesOf, dissolves, type Use } from "./unfold.ts";

function viaRuns(vias: readonly Via[]): ViaRun[] {
  const runs: Run<boolean>[] = [];
  for (const { point, joint } of vias) addToRuns(runs, point, joint);
  return runs.map(({ kind, ...run }) => ({ ...run, joint: kind }));
}

/** Turns plans into blocks. Uses of a group or a soft net share a block where their layers are the same. */
export class Builder {
  private readonly known = new Map<string, number>();

  constructor(
    private readonly blocks: readonly Block[],
    private readonly table: LayeredTable,
    private readonly choices: Choices,
    /** The new block for a use of a cell or a hard box. */
    private readonly blockFor: (use: Use) => number,
  ) {}

  build(plan: Plan): number {
    const { uses, exact } = plan;
    const built: number[] = new Array(uses.length);
    for (let at = uses.length - 1; at >= 0; at--) {
      const use = uses[at];
      const block = this.blocks[use.index];
      if (block.kind === "cell" || (at > 0 && !dissolves(block))) {
        built[at] = this.blockFor(use);
        continue;
      }
      const placements = this.placementsOf(
        block.placements,
        use.inner.map((inner) => built[inner]),
      );
      const ribbons = this.ribbonsOf(block.ribbons, use.firstWire, plan);
      const vias = plan.vias.get(at);
      const contents = { placements, ribbons, ...(vias && { vias: viaRuns(vias) }) };
      const key = at > 0 ? `${use.index} ${exact} ${keyOf(placements, ribbons, vias)}` : "";
      built[at] = this.known.get(key) ?? this.table.add({ ...block, ...contents }, exact);
      if (at > 0) this.known.set(key, built[at]);
    }
    return built[0];
  }

  /** A repeat falls into runs of copies that came out alike. */
  private placementsOf(placements: readonly Placement[], built: readonly number[]): Placement[] {
    const runs: Placement[] = [];
    let first = 0;
    for (const placement of placements) {
      const { x, y, orientation, firstCell, repeat } = placement;
      const copies = copiesOf(placement);
      const { dx = 0, dy = 0 } = repeat ?? {};
      for (let copy = 0, count = 1; copy < copies; copy += count) {
        const block = built[first + copy];
        for (count = 1; copy + count < copies && built[first + copy + count] === block; ) count++;
        runs.push({
          block,
          x: x + copy * dx,
          y: y + copy * dy,
          orientation,
          firstCell: firstCell + BigInt(copy) * this.blocks[placement.block].cellCount,
          ...(count > 1 && { repeat: { count, dx, dy } }),
        });
      }
      first += copies;
    }
    return runs;
  }

  private ribbonsOf(ribbons: readonly Ribbon[], firstWire: number, { starts, cuts }: Plan): Ribbon[] {
    const layered: Ribbon[] = [];
    let first = firstWire;
    for (const ribbon of ribbons) {
      const layer = this.choices.layerOf(starts[first]);
      let alike = true;
      for (let wire = first; alike && wire < first + ribbon.count; wire++)
        alike = !cuts.has(wire) && this.choices.layerOf(starts[wire]) === layer;
      if (alike) {
        layered.push({ count: ribbon.count, points: ribbon.points, steps: ribbon.steps, layer });
      } else {
        const runs: Run<number>[] = [];
        for (let wire = first; wire < first + ribbon.count; wire++) {
          const start = this.choices.layerOf(starts[wire]);
          cutWire(wireOf(ribbon, wire - first), cuts.get(wire) ?? []).forEach(({ segment, points }, at) => {
            // Stretches of one kind pass the same segments, on the same layer.
            addToRuns(runs, points, 2 * (segment * (ribbon.points.length + 1) + points.length) + ((start + at) & 1));
          });
        }
        for (const { count, points, steps, kind } of runs)
          layered.push({ count, points, steps, layer: (kind & 1) as Layer });
      }
      first += ribbon.count;
    }
    return layered;
  }
}

function keyOf(placements: readonly Placement[], ribbons: readonly Ribbon[], vias: readonly Via[] = []): string {
  return JSON.stringify([placements.map((each) => [each.block, copiesOf(each)]), ribbons, vias]);
}
