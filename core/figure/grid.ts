import type { Side } from "../calculus/side.ts";
import type { Point, Rect } from "./model.ts";
import type { Placement } from "./placement.ts";
import { along, distance, heading, padded, STEPS, shifted } from "./plane.ts";

/** What is at a grid point. */
export const LEVEL = 1;
export const UPRIGHT = 2;
export const SOLID = 4;
export const NEAR_BOX = 8;
export const BEFORE_PIN = 16;
/** `LEVEL` and `UPRIGHT`, shifted by this much, are for the wires that an edit has put there. */
const FRESH_SHIFT = 5;
const NEAR_EDIT = 128;

/** A larger frame gets plain elbows, since searching it would hold up the window. */
const MOST_GRID_POINTS = 250_000;

export function runOf(way: Side): number {
  return along(way) === "x" ? UPRIGHT : LEVEL;
}

/** The points inside a frame, with the boxes and the wires laid so far. */
export class Grid {
  readonly area: Rect;
  readonly columns: number;
  /** Row by row. Empty where the frame is too large. */
  readonly marks: Uint8Array;
  private readonly withoutWires: Uint8Array;

  /** `edited` are the places where an edit has changed something. */
  constructor({ frame, items, anchors }: Placement, edited: readonly Rect[] = []) {
    this.area = frame;
    this.columns = frame.width + 1;
    const points = this.columns * (frame.height + 1);
    this.marks = new Uint8Array(points > MOST_GRID_POINTS ? 0 : points).fill(NEAR_BOX);
    if (this.marks.length > 0) {
      this.eachRow(padded(frame, -2), (first, end) => this.marks.fill(0, first, end));
      for (const { rect } of items) {
        this.mark(padded(rect, 1), NEAR_BOX);
        this.mark(rect, SOLID);
      }
      for (const { point, facing } of anchors.values()) {
        this.marks[this.indexOf(point)] |= SOLID;
        if (facing) this.marks[this.indexOf(shifted(point, STEPS[facing]))] |= BEFORE_PIN;
      }
      for (const rect of edited) this.mark(rect, NEAR_EDIT);
    }
    this.withoutWires = this.marks.slice();
  }

  liftWires(): void {
    this.marks.set(this.withoutWires);
  }

  /** A `fresh` route is one that the edit has made or changed. */
  lay(points: readonly Point[], fresh: boolean): void {
    this.someStep(points, (index, run) => {
      this.marks[index] |= fresh ? run | (run << FRESH_SHIFT) : run;
      return false;
    });
  }

  /** Whether the route keeps off boxes and other pins and, with `ofWires`, runs along no wire laid so far. */
  isClear(points: readonly Point[], ofWires: boolean): boolean {
    const [first, last] = [this.indexOf(points[0]), this.indexOf(points[points.length - 1])];
    return !this.someStep(
      points,
      (index, run) => index !== first && index !== last && (this.marks[index] & (ofWires ? SOLID | run : SOLID)) !== 0,
    );
  }

  /** Whether the route passes an edited place, or runs along a fresh one. */
  isDisturbed(points: readonly Point[]): boolean {
    return this.someStep(points, (index, run) => (this.marks[index] & (NEAR_EDIT | (run << FRESH_SHIFT))) !== 0);
  }

  indexOf({ x, y }: Point): number {
    return (y - this.area.y) * this.columns + x - this.area.x;
  }

  pointAt(index: number): Point {
    return { x: this.area.x + (index % this.columns), y: this.area.y + Math.floor(index / this.columns) };
  }

  private mark(rect: Rect, mark: number): void {
    this.eachRow(rect, (first, end) => {
      for (let index = first; index < end; index++) this.marks[index] |= mark;
    });
  }

  /** Visits the range of indices of each row, as far as it lies in the frame. */
  private eachRow({ x, y, width, height }: Rect, visit: (first: number, end: number) => void): void {
    const { area } = this;
    const [left, right] = [Math.max(x, area.x), Math.min(x + width, area.x + area.width)];
    const bottom = Math.min(y + height, area.y + area.height);
    for (let row = Math.max(y, area.y); row <= bottom && left <= right; row++) {
      const first = this.indexOf({ x: left, y: row });
      visit(first, first + right - left + 1);
    }
  }

  private someStep(points: readonly Point[], test: (index: number, run: number) => boolean): boolean {
    if (this.marks.length === 0) return false;
    for (let next = 1; next < points.length; next++) {
      const from = points[next - 1];
      const way = heading(from, points[next]);
      if (!way) continue;
      const first = this.indexOf(from);
      const run = runOf(way);
      const stride = STEPS[way].y * this.columns + STEPS[way].x;
      for (let steps = distance(from, points[next]); steps >= 0; steps--)
        if (test(first + steps * stride, run)) return true;
    }
    return false;
  }
}
