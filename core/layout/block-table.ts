import { UPRIGHT } from "../calculus/orientation.ts";
import { type Draft, type DraftPart, draftOf } from "./draft.ts";
import {
  type Block,
  type BoxBlock,
  type CellBlock,
  type Contents,
  MOST_ITEMS,
  type Placement,
  placementBounds,
  type Rectangle,
  type Ribbon,
  ribbonBounds,
} from "./geometry.ts";
import {
  IDENTITY,
  type Transform,
  transformFrame,
  transformRibbon,
  transformSteps,
  transformWithin,
} from "./transform.ts";

type Filled = Contents & { readonly cellCount: bigint };

const NONE: readonly never[] = [];

/** A growing list keeps spare room, which a million blocks would pay for. */
function trimmed<T>(items: readonly T[]): readonly T[] {
  return items.length > 0 ? items.slice() : NONE;
}

function batchesOf<T>(items: readonly T[]): T[][] {
  const count = Math.ceil(items.length / MOST_ITEMS);
  return Array.from({ length: count }, (_, at) => items.slice(at * MOST_ITEMS, (at + 1) * MOST_ITEMS));
}

function boundsOf(rectangles: readonly Rectangle[]): Rectangle {
  const x = Math.min(...rectangles.map((each) => each.x));
  const y = Math.min(...rectangles.map((each) => each.y));
  const width = Math.max(...rectangles.map((each) => each.x + each.width)) - x;
  return { x, y, width, height: Math.max(...rectangles.map((each) => each.y + each.height)) - y };
}

/** Turns drafts into the blocks of a layout. */
export class BlockTable {
  private readonly blocks: Block[] = [];
  /** The draft that stands for each cell and box. */
  private readonly rigid: Draft[] = [];

  add(block: Block): number {
    return this.blocks.push(block) - 1;
  }

  /** Gives a draft that stands for the new block, with its pins for terminals. */
  addCell(cell: CellBlock, pins: Draft["terminals"]): Draft {
    const block = this.add(cell);
    this.rigid[block] = draftOf(cell.width, cell.height, pins, { block });
    return this.rigid[block];
  }

  isCell({ block }: Draft): boolean {
    return block !== undefined && this.blocks[block].kind === "cell";
  }

  softNet({ block: index }: Draft): BoxBlock | undefined {
    const block = index === undefined ? undefined : this.blocks[index];
    return block?.kind === "box" && block.soft ? block : undefined;
  }

  /** A group as a draft of its contents, and with `dissolve` a soft net too. Anything else stays shut. */
  opened(index: number, dissolve: boolean): Draft {
    const block = this.blocks[index];
    if (block.kind === "cell" || (block.kind === "box" && !(dissolve && block.soft))) return this.rigid[index];
    const parts = block.placements.map((placement) => {
      const { width, height } = this.blocks[placement.block];
      return { ...placement, draft: draftOf(width, height, {}, { block: placement.block }) };
    });
    return draftOf(block.width, block.height, {}, { parts, ribbons: block.ribbons, junctions: block.junctions });
  }

  addBox(draft: Draft, { name, family, box, soft }: Pick<BoxBlock, "name" | "family" | "box" | "soft">): Draft {
    const { width, height, terminals, crossings } = draft;
    const block = this.add({
      kind: "box",
      name,
      family,
      box,
      soft,
      crossings,
      width,
      height,
      ...this.contentsOf(draft),
    });
    this.rigid[block] = draftOf(width, height, terminals, { block, crossings, plain: false });
    return this.rigid[block];
  }

  /** Gives nothing where the draft has nothing to draw. */
  addGroup(draft: Draft): Draft | undefined {
    if (draft.block !== undefined) return draft;
    const { width, height } = draft;
    const contents = this.contentsOf(draft);
    if (contents.placements.length + contents.ribbons.length === 0) return undefined;
    return draftOf(width, height, {}, { block: this.add({ kind: "group", width, height, ...contents }) });
  }

  /** The blocks that the last one needs. Others are left over from attempts that did not fit. */
  usedBlocks(): Block[] {
    const { blocks } = this;
    const used = new Uint8Array(blocks.length).fill(1, -1);
    for (let at = blocks.length - 1; at >= 0; at--) {
      const block = blocks[at];
      if (used[at] && block.kind !== "cell") for (const placement of block.placements) used[placement.block] = 1;
    }
    const kept: Block[] = [];
    const newIndex = new Int32Array(blocks.length);
    blocks.forEach((block, at) => {
      if (!used[at]) return;
      newIndex[at] = kept.length;
      if (block.kind === "cell" || kept.length === at) kept.push(block);
      else
        kept.push({ ...block, placements: block.placements.map((each) => ({ ...each, block: newIndex[each.block] })) });
    });
    return kept;
  }

  /** Everything in a tree of drafts, in the coordinates of its root. */
  private contentsOf(root: Draft): Filled {
    const placements: Placement[] = [];
    const ribbons: Ribbon[] = [];
    const junctions: Ribbon[] = [];
    let cellCount = 0n;
    const pending: { part: DraftPart; outer: Transform }[] = [
      { part: { draft: root, x: 0, y: 0, orientation: UPRIGHT }, outer: IDENTITY },
    ];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { part, outer } = next;
      const { draft } = part;
      const transform = transformWithin(outer, part, draft);
      if (draft.block === undefined) {
        for (const ribbon of draft.ribbons) ribbons.push(transformRibbon(transform, ribbon));
        for (const dots of draft.junctions) junctions.push(transformRibbon(transform, dots));
        for (let at = draft.parts.length - 1; at >= 0; at--) pending.push({ part: draft.parts[at], outer: transform });
        continue;
      }
      const { x, y } = transformFrame(transform, draft);
      const placement = { block: draft.block, x, y, orientation: transform.orientation, firstCell: cellCount };
      if (part.repeat) {
        const [dx, dy] = transformSteps(outer, [part.repeat.dx, part.repeat.dy]);
        placements.push({ ...placement, repeat: { count: part.repeat.count, dx, dy } });
      } else {
        placements.push(placement);
      }
      cellCount += this.cellsIn(placements[placements.length - 1]);
    }
    return this.gathered(placements, ribbons, junctions, cellCount);
  }

  private cellsIn({ block, repeat }: Placement): bigint {
    const { cellCount } = this.blocks[block];
    return repeat ? cellCount * BigInt(repeat.count) : cellCount;
  }

  /** Moves the items of long lists into groups. Neighbours in a list lie near each other, so the groups are small. */
  private gathered(
    all: Placement[],
    ribbons: readonly Ribbon[],
    junctions: readonly Ribbon[],
    cellCount: bigint,
  ): Filled {
    const wires = { ribbons, junctions };
    for (const list of ["ribbons", "junctions"] as const) {
      if (wires[list].length <= MOST_ITEMS) continue;
      for (const batch of batchesOf(wires[list]))
        all.push(this.gather({ placements: NONE, ribbons: NONE, junctions: NONE, [list]: batch }, cellCount));
      wires[list] = NONE;
    }
    let placements = all;
    while (placements.length > MOST_ITEMS) {
      placements = batchesOf(placements).map((batch) =>
        this.gather({ placements: batch, ribbons: NONE, junctions: NONE }, batch[0].firstCell),
      );
    }
    return {
      cellCount,
      placements: trimmed(placements),
      ribbons: trimmed(wires.ribbons),
      junctions: trimmed(wires.junctions),
    };
  }

  private gather({ placements, ribbons, junctions }: Contents, firstCell: bigint): Placement {
    const { x, y, width, height } = boundsOf([
      ...placements.map((each) => placementBounds(each, this.blocks[each.block])),
      ...[...ribbons, ...junctions].map(ribbonBounds),
    ]);
    const moved = (ribbon: Ribbon): Ribbon => transformRibbon({ orientation: UPRIGHT, x: 0 - x, y: 0 - y }, ribbon);
    const block = this.add({
      kind: "group",
      width,
      height,
      cellCount: placements.reduce((sum, each) => sum + this.cellsIn(each), 0n),
      placements: placements.map((each) => ({
        ...each,
        x: each.x - x,
        y: each.y - y,
        firstCell: each.firstCell - firstCell,
      })),
      ribbons: ribbons.map(moved),
      junctions: junctions.map(moved),
    });
    return { block, x, y, orientation: UPRIGHT, firstCell };
  }
}
