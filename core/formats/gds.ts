import { SIDES } from "../calculus/side.ts";
import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { type Block, type Layout, type Placement, wireOf } from "../layout/geometry.ts";
import { copiesOf, dissolves } from "../layout/layers/unfold.ts";
import { countOf, positionsOf } from "../layout/rows.ts";
import { IDENTITY, type Transform, transformPoints, transformSteps, transformWithin } from "../layout/transform.ts";
import { pointOnSide } from "../scene/signals/continuity.ts";
import { GdsStream, LARGEST_COORDINATE, MOST_COLUMNS } from "./gds-records.ts";
import { NamePool } from "./name-pool.ts";

export const GDS_LAYERS = { wires: [1, 3], vias: 2, cells: 10, frames: 11, pins: 20, ports: 21 } as const;

/** Database units for each step of the grid, which the file calls a micron. */
export const GDS_SCALE = 10;
const WIRE_WIDTH = 4;
const VIA_REACH = 3;

/** An array names a point one step past its last copy, which may be half as far again as the frame. */
const LONGEST_SIDE = Math.floor(LARGEST_COORDINATE / GDS_SCALE / 1.5);
const MOST_ELEMENTS = 20_000_000;
/** A larger part of a box keeps a structure, which its uses share. */
const MOST_DISSOLVED = 100_000;
/** Leaves room for a number within the 32 characters of a name. */
const LONGEST_STEM = 24;
const CHUNK_BYTES = 1 << 16;

/** The layout as a hierarchical GDSII stream, in pieces. Any error comes before the first piece, and is at `place`. */
export function writeGds(layout: Layout, place: Span): Iterable<Uint8Array> {
  const { width, height } = layout.blocks[layout.top];
  if (Math.max(width, height) > LONGEST_SIDE) {
    const size = `${grouped(width)} × ${grouped(height)}`;
    fail(`the layout measures ${size}, and GDSII's 32-bit coordinates allow ${grouped(LONGEST_SIDE)} a side`, place);
  }
  const writer = new GdsWriter(layout);
  if (writer.elementCount() > MOST_ELEMENTS)
    fail(`the GDSII file would have more than ${grouped(MOST_ELEMENTS)} wires, vias, labels and references`, place);
  return writer.chunks();
}

function stemOf(block: Block): string {
  const name = block.kind === "group" ? "part" : block.name.replace(/\]$/, "") || "top";
  const stem = name.replace(/\W+/g, "_").slice(0, LONGEST_STEM);
  return block.kind === "box" && block.soft ? `part_${stem}`.slice(0, LONGEST_STEM) : stem;
}

class GdsWriter {
  private readonly stream = new GdsStream();
  /** For each block, the elements that it adds to a structure. */
  private readonly sizes: number[] = [];
  /** The blocks that have a structure, each before those that it places. */
  private readonly names = new Map<number, string>();

  constructor(private readonly layout: Layout) {
    const { blocks, top } = layout;
    for (const block of blocks) {
      let size = 1;
      if (block.kind !== "cell") {
        for (const { count } of [...block.ribbons, ...(block.vias ?? [])]) size += count;
        for (const each of block.placements)
          size += this.isDissolved(each) ? this.sizes[each.block] : Math.ceil(copiesOf(each) / MOST_COLUMNS);
      }
      this.sizes.push(size);
    }
    const pool = new NamePool();
    const referred = new Set([top]);
    for (let index = top; index >= 0; index--) {
      const block = blocks[index];
      if (referred.has(index)) this.names.set(index, pool.take(stemOf(block)));
      if (block.kind !== "cell")
        for (const each of block.placements) if (!this.isDissolved(each)) referred.add(each.block);
    }
  }

  elementCount(): number {
    const labels = SIDES.reduce((sum, side) => sum + countOf(this.layout.terminals[side]), 0);
    return [...this.names.keys()].reduce((sum, index) => sum + this.sizes[index], labels);
  }

  *chunks(): Generator<Uint8Array> {
    const { stream, layout } = this;
    stream.beginLibrary("netloom", GDS_SCALE);
    for (const [index, name] of [...this.names].reverse()) {
      const block = layout.blocks[index];
      stream.beginStructure(name);
      if (!dissolves(block)) {
        const outline = [0, 0, GDS_SCALE * block.width, GDS_SCALE * block.height];
        stream.rectangle(block.kind === "cell" ? GDS_LAYERS.cells : GDS_LAYERS.frames, outline);
      }
      if (block.kind === "cell")
        for (const pin of block.pins) stream.label(GDS_LAYERS.pins, pin.name, upright(block, [pin.x, pin.y]));
      yield* this.contents(block);
      if (index === layout.top) yield* this.portLabels();
      stream.end("endStructure");
    }
    stream.end("endLibrary");
    yield stream.take();
  }

  private isDissolved({ block, repeat }: Placement): boolean {
    return !repeat && dissolves(this.layout.blocks[block]) && this.sizes[block] <= MOST_DISSOLVED;
  }

  private *contents(root: Block): Generator<Uint8Array> {
    const { stream } = this;
    const pending = [{ block: root, transform: IDENTITY }];
    for (const { block, transform } of pending) {
      if (block.kind === "cell") continue;
      for (const run of [...block.ribbons, ...(block.vias ?? [])]) {
        for (let at = 0; at < run.count; at++) {
          const points = upright(root, transformPoints(transform, wireOf(run, at)));
          const [x, y] = points;
          if (points.length > 2) stream.path(GDS_LAYERS.wires[run.layer ?? 0], WIRE_WIDTH, points);
          else stream.rectangle(GDS_LAYERS.vias, [x - VIA_REACH, y - VIA_REACH, x + VIA_REACH, y + VIA_REACH]);
          if (stream.length > CHUNK_BYTES) yield stream.take();
        }
      }
      for (const placement of block.placements) {
        const inner = this.layout.blocks[placement.block];
        if (this.isDissolved(placement))
          pending.push({ block: inner, transform: transformWithin(transform, placement, inner) });
        else this.refer(root, transform, placement);
      }
      if (stream.length > CHUNK_BYTES) yield stream.take();
    }
  }

  private refer(root: Block, around: Transform, placement: Placement): void {
    const block = this.layout.blocks[placement.block];
    const name = this.names.get(placement.block) ?? "";
    const [dx, dy] = transformSteps(around, [placement.repeat?.dx ?? 0, placement.repeat?.dy ?? 0]);
    for (let copy = 0; copy < copiesOf(placement); copy += MOST_COLUMNS) {
      const count = Math.min(MOST_COLUMNS, copiesOf(placement) - copy);
      const transform = transformWithin(around, placement, block, copy);
      // A structure's origin is its bottom left corner.
      const [x, y] = transformPoints(transform, [0, block.height]);
      const [columns, rows] = dy === 0 ? [count, 1] : [1, count];
      const points = count > 1 ? [x, y, x + (count * dx || 1), y, x, y + (count * dy || -1)] : [x, y];
      this.stream.reference(name, transform.orientation, upright(root, points), columns, rows);
    }
  }

  /** Without declared ports, the wires of a side are named after it. */
  private *portLabels(): Generator<Uint8Array> {
    const { blocks, top, terminals, ports } = this.layout;
    for (const side of SIDES) {
      const positions = positionsOf(terminals[side]);
      const whole = { name: side, offset: 0, width: positions.length, reversed: false };
      for (const { name, offset, width, reversed } of ports?.filter((port) => port.side === side) ?? [whole]) {
        for (let at = 0; at < width; at++) {
          const point = upright(blocks[top], pointOnSide(blocks[top], side, positions[offset + at]));
          this.stream.label(GDS_LAYERS.ports, width > 1 ? `${name}[${reversed ? at : width - 1 - at}]` : name, point);
          if (this.stream.length > CHUNK_BYTES) yield this.stream.take();
        }
      }
    }
  }
}

/** Takes a block's coordinates to its structure's. */
function upright({ height }: Block, points: readonly number[]): number[] {
  return points.map((value, at) => GDS_SCALE * (at % 2 === 0 ? value : height - value));
}
