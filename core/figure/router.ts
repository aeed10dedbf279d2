import FlatQueue from "flatqueue";
import { OPPOSITE, SIDES } from "../calculus/side.ts";
import type { Point, Rect } from "./model.ts";
import type { Anchor, Placement } from "./placement.ts";
import { along, distance, heading, padded, STEPS, samePoint, segmentsOf, shifted, straightened } from "./plane.ts";

const COST = { step: 10, nearBox: 4, bend: 30, crossing: 40, beforePin: 30, overlap: 2_000, box: 4_000 };

/** What is at a grid point. */
const LEVEL = 1;
const UPRIGHT = 2;
const SOLID = 4;
const NEAR_BOX = 8;
const BEFORE_PIN = 16;

/** A larger frame gets plain elbows, since searching it would hold up the window. */
const MOST_GRID_POINTS = 250_000;

/** The indices in `SIDES` are such that a side's and its opposite's add up to this. */
const ABOUT_TURN = 3;
const RUNS = SIDES.map((side) => (along(side) === "x" ? UPRIGHT : LEVEL));

/** Two segments from one anchor to the other, regardless of what is in the way. */
export function elbow(from: Anchor, to: Anchor): Point[] {
  const [a, b] = [from.point, to.point];
  const upright = from.facing === undefined || along(from.facing) === "x";
  return straightened([a, upright ? { x: a.x, y: b.y } : { x: b.x, y: a.y }, b]);
}

/** The grid inside a frame, with the boxes and the wires laid so far. */
export class Router {
  private readonly area: Rect;
  private readonly columns: number;
  /** Empty where the frame is too large. */
  private readonly grid: Uint8Array;

  constructor({ frame, items, anchors }: Placement) {
    this.area = frame;
    this.columns = frame.width + 1;
    const points = this.columns * (frame.height + 1);
    this.grid = new Uint8Array(points > MOST_GRID_POINTS ? 0 : points);
    if (this.grid.length === 0) return;
    for (const { rect } of items) {
      this.fill(padded(rect, 1), NEAR_BOX);
      this.fill(rect, SOLID);
    }
    for (const { point, facing } of anchors.values()) {
      this.grid[this.indexOf(point)] |= SOLID;
      if (facing) this.grid[this.indexOf(shifted(point, STEPS[facing]))] |= BEFORE_PIN;
    }
  }

  lay(points: readonly Point[]): void {
    this.walk(points, (index, run) => {
      this.grid[index] |= run;
    });
  }

  /** Whether the route keeps off boxes and other pins and, with `ofWires`, runs along no wire laid so far. */
  isClear(points: readonly Point[], ofWires: boolean): boolean {
    const ends = [points[0], points[points.length - 1]].map((point) => this.indexOf(point));
    let clear = true;
    this.walk(points, (index, run) => {
      if (!ends.includes(index) && this.grid[index] & (ofWires ? SOLID | run : SOLID)) clear = false;
    });
    return clear;
  }

  /** The cheapest route, by A*. Boxes and wires are dear rather than forbidden, so a walled-in pin has one too. */
  route(from: Anchor, to: Anchor): Point[] {
    if (this.grid.length === 0 || samePoint(from.point, to.point)) return elbow(from, to);
    const { columns, grid } = this;
    const [start, goal] = [this.indexOf(from.point), this.indexOf(to.point)];
    const [goalX, goalY] = [goal % columns, Math.floor(goal / columns)];
    const arrival = to.facing ? SIDES.indexOf(OPPOSITE[to.facing]) : -1;
    // A state is a grid point and the way in which it was reached. A cost of 0 marks one that was not.
    const costs = new Int32Array(grid.length * 4);
    const previous = new Int32Array(grid.length * 4);
    const done = new Uint8Array(grid.length * 4);
    const queue = new FlatQueue<number>();
    const step = (origin: number, index: number, way: number, cost: number): void => {
      const x = (index % columns) + STEPS[SIDES[way]].x;
      const y = Math.floor(index / columns) + STEPS[SIDES[way]].y;
      const next = y * columns + x;
      const inside = x > 0 && y > 0 && x < this.area.width && y < this.area.height;
      if (next === goal ? arrival >= 0 && way !== arrival : !inside) return;
      const state = next * 4 + way;
      const total = cost + COST.step + (next === goal ? 0 : toll(grid[next], RUNS[way]));
      if (costs[state] > 0 && costs[state] <= total) return;
      costs[state] = total;
      previous[state] = origin;
      const [dx, dy] = [Math.abs(goalX - x), Math.abs(goalY - y)];
      queue.push(state, total + COST.step * (dx + dy) + ((RUNS[way] === LEVEL ? dy : dx) > 0 ? COST.bend : 0));
    };
    for (const [way, side] of SIDES.entries()) if ((from.facing ?? side) === side) step(-1, start, way, 0);
    for (let state = queue.pop(); state !== undefined; state = queue.pop()) {
      if (done[state]) continue;
      done[state] = 1;
      const [index, came] = [state >> 2, state & 3];
      if (index === goal) {
        const points: Point[] = [];
        for (let back = state; back >= 0; back = previous[back]) points.push(this.pointAt(back >> 2));
        return straightened([from.point, ...points.reverse()]);
      }
      for (let way = 0; way < 4; way++) {
        if (way + came === ABOUT_TURN) continue;
        const bend = way === came ? 0 : COST.bend + (grid[index] & RUNS[way] ? COST.overlap : 0);
        // A corner just before someone else's pin would leave that pin no way out.
        const blocks = bend > 0 && grid[index] & BEFORE_PIN && !this.adjoins(index, from, to);
        step(state, index, way, costs[state] + bend + (blocks ? COST.overlap : 0));
      }
    }
    return elbow(from, to);
  }

  private adjoins(index: number, ...anchors: Anchor[]): boolean {
    return anchors.some(({ point }) => distance(point, this.pointAt(index)) === 1);
  }

  private indexOf({ x, y }: Point): number {
    return (y - this.area.y) * this.columns + x - this.area.x;
  }

  private pointAt(index: number): Point {
    return shifted(this.area, { x: index % this.columns, y: Math.floor(index / this.columns) });
  }

  private fill({ x, y, width, height }: Rect, mark: number): void {
    for (let row = y; row <= y + height; row++) {
      const first = this.indexOf({ x, y: row });
      for (let index = first; index <= first + width; index++) this.grid[index] |= mark;
    }
  }

  private walk(points: readonly Point[], visit: (index: number, run: number) => void): void {
    if (this.grid.length === 0) return;
    for (const [from, to] of segmentsOf(points)) {
      const way = heading(from, to);
      if (!way) continue;
      for (let steps = distance(from, to); steps >= 0; steps--)
        visit(this.indexOf(shifted(from, STEPS[way], steps)), RUNS[SIDES.indexOf(way)]);
    }
  }
}

function toll(marks: number, run: number): number {
  if (marks === 0) return 0;
  if (marks & SOLID) return COST.box;
  if (marks & run) return COST.overlap;
  const crossing = marks & (LEVEL | UPRIGHT) ? COST.crossing : marks & BEFORE_PIN ? COST.beforePin : 0;
  return crossing + (marks & NEAR_BOX ? COST.nearBox : 0);
}
