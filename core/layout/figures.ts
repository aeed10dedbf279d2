import { type BoxBlock, type Layout, NO_VIAS, type Ribbon } from "./geometry.ts";

/** The figures of `netloom layout`. All but `boxes` cover the whole net. */
export interface LayoutFigures {
  readonly width: number;
  readonly height: number;
  readonly cellArea: bigint;
  readonly wireLength: bigint;
  /** The points at which two wires cross. */
  readonly crossings: bigint;
  readonly vias: bigint;
  /** If not, some box may have more vias than it needs. */
  readonly viasExact: boolean;
  /** Each hard box by its name, after those that it uses. */
  readonly boxes: Readonly<Record<string, BoxFigures>>;
}

export interface BoxFigures {
  readonly width: number;
  readonly height: number;
  /** In one instance, however deep. */
  readonly vias: bigint;
  /** Those outside the boxes that it uses. */
  readonly ownVias: bigint;
  /** Those of its own that lie on the joints to these boxes. */
  readonly jointVias: bigint;
  /** Its own are known to be the fewest. */
  readonly viasExact: boolean;
}

function boxFigures({ width, height, viaCount = NO_VIAS }: BoxBlock): BoxFigures {
  const { total, own, joints, exact } = viaCount;
  return { width, height, vias: total, ownVias: own, jointVias: joints, viasExact: exact };
}

/** The lengths of a ribbon's wires are an arithmetic series, so the first and the last give their sum. */
function lengthOf({ count, points, steps }: Ribbon): bigint {
  let ends = 0;
  for (let at = 2; at < points.length; at++) {
    const stretch = points[at] - points[at - 2];
    ends += Math.abs(stretch) + Math.abs(stretch + (count - 1) * (steps[at] - steps[at - 2]));
  }
  return (BigInt(ends) * BigInt(count)) / 2n;
}

export function layoutFigures({ blocks, top }: Layout): LayoutFigures {
  const cellAreas: bigint[] = [];
  const wireLengths: bigint[] = [];
  const boxes = new Map<string, BoxFigures>();
  for (const block of blocks) {
    const { width, height } = block;
    let cellArea = 0n;
    let wireLength = 0n;
    if (block.kind === "cell") {
      cellArea = BigInt(width * height);
    } else {
      for (const ribbon of block.ribbons) wireLength += lengthOf(ribbon);
      for (const placement of block.placements) {
        const copies = BigInt(placement.repeat?.count ?? 1);
        cellArea += copies * cellAreas[placement.block];
        wireLength += copies * wireLengths[placement.block];
      }
    }
    if (block.kind === "box" && !block.soft && block.name) boxes.set(block.name, boxFigures(block));
    cellAreas.push(cellArea);
    wireLengths.push(wireLength);
  }
  const whole = blocks[top];
  return {
    width: whole.width,
    height: whole.height,
    cellArea: cellAreas[top],
    wireLength: wireLengths[top],
    crossings: whole.kind === "box" ? whole.crossings : 0n,
    vias: whole.kind === "box" ? boxFigures(whole).vias : 0n,
    viasExact: blocks.every((block) => block.kind !== "box" || block.viaCount?.exact !== false),
    boxes: Object.fromEntries(boxes),
  };
}
