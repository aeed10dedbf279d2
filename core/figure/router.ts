import FlatQueue from "flatqueue";
import { OPPOSITE, SIDES } from "../calculus/side.ts";
import type { Point, Rect } from "./model.ts";
import type { Anchor, Placement } from "./placement.ts";
import { along, distance, heading, padded, STEPS, samePoint, segmentsOf, shifted, straightened } from "./plane.ts";

const COST = { step: 20, nearBox: 8, bend: 70, crossing: 80, beforePin: 60, overlap: 4_000, box: 8_000 };
/** A corner costs one more for each step that it lies within this many of an end, so a jog falls in the middle. */
const ELBOW_ROOM = 5;

/** Room for other wires, beyond what it takes to go round the largest box. */
const DETOUR_MARGIN = 10;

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
const MOVES = SIDES.map((side) => STEPS[side]);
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
  /** How far a route may stray from the rectangle of its ends. */
  private readonly detour: number;
  private states?: { costs: Int32Array; previous: Int32Array };

  constructor({ frame, items, anchors }: Placement) {
    this.area = frame;
    this.detour = DETOUR_MARGIN + items.reduce((most, { rect }) => Math.max(most, rect.width, rect.height), 0);
    this.columns = frame.width + 1;
    const points = this.columns * (frame.height + 1);
    this.grid = new Uint8Array(points > MOST_GRID_POINTS ? 0 : points);
    if (this.grid.length === 0) return;
    this.grid.fill(NEAR_BOX);
    this.fill(padded(frame, -2), (marks) => marks & ~NEAR_BOX);
    for (const { rect } of items) {
      this.fill(padded(rect, 1), (marks) => marks | NEAR_BOX);
      this.fill(rect, (marks) => marks | SOLID);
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
    // While one box is dragged over another no route is any good, and proving so would take the whole search.
    if (this.isCovered(from, to) || this.isCovered(to, from)) return elbow(from, to);
    const { columns, grid, area, detour } = this;
    const [start, goal] = [this.indexOf(from.point), this.indexOf(to.point)];
    const [startX, startY] = [start % columns, Math.floor(start / columns)];
    const [goalX, goalY] = [goal % columns, Math.floor(goal / columns)];
    const left = Math.max(0, Math.min(startX, goalX) - detour);
    const top = Math.max(0, Math.min(startY, goalY) - detour);
    const right = Math.min(area.width, Math.max(startX, goalX) + detour);
    const bottom = Math.min(area.height, Math.max(startY, goalY) + detour);
    const arrival = to.facing ? SIDES.indexOf(OPPOSITE[to.facing]) : -1;
    // A state is a grid point and the way in which it was reached. Its cost is 0 until then, and -1 once it is done.
    this.states ??= { costs: new Int32Array(grid.length * 4), previous: new Int32Array(grid.length * 4) };
    const { costs, previous } = this.states;
    costs.fill(0);
    const queue = new FlatQueue<number>();
    const step = (origin: number, x: number, y: number, way: number, cost: number): void => {
      const next = y * columns + x;
      if (next === goal ? arrival >= 0 && way !== arrival : x <= left || y <= top || x >= right || y >= bottom) return;
      const state = next * 4 + way;
      const total = cost + COST.step + (next === goal ? 0 : toll(grid[next], RUNS[way]));
      if (costs[state] !== 0 && costs[state] <= total) return;
      costs[state] = total;
      previous[state] = origin;
      const dx = Math.abs(goalX - x);
      const dy = Math.abs(goalY - y);
      queue.push(state, total + COST.step * (dx + dy) + ((RUNS[way] === LEVEL ? dy : dx) > 0 ? COST.bend : 0));
    };
    for (const [way, side] of SIDES.entries())
      if ((from.facing ?? side) === side) step(-1, startX + MOVES[way].x, startY + MOVES[way].y, way, 0);
    for (let state = queue.pop(); state !== undefined; state = queue.pop()) {
      const cost = costs[state];
      if (cost < 0) continue;
      costs[state] = -1;
      const index = state >> 2;
      if (index === goal) {
        const points: Point[] = [];
        for (let back = state; back >= 0; back = previous[back]) points.push(this.pointAt(back >> 2));
        return straightened([from.point, ...points.reverse()]);
      }
      const came = state & 3;
      const x = index % columns;
      const y = (index - x) / columns;
      const room = Math.min(Math.abs(x - startX) + Math.abs(y - startY), Math.abs(x - goalX) + Math.abs(y - goalY));
      for (let way = 0; way < 4; way++) {
        const bend = way === came ? 0 : bendToll(grid[index], RUNS[way], room);
        if (way + came !== ABOUT_TURN) step(state, x + MOVES[way].x, y + MOVES[way].y, way, cost + bend);
      }
    }
    return elbow(from, to);
  }

  private isCovered({ point, facing }: Anchor, other: Anchor): boolean {
    const front = facing && shifted(point, STEPS[facing]);
    return front !== undefined && !samePoint(front, other.point) && (this.grid[this.indexOf(front)] & SOLID) !== 0;
  }

  private indexOf({ x, y }: Point): number {
    return (y - this.area.y) * this.columns + x - this.area.x;
  }

  private pointAt(index: number): Point {
    return { x: this.area.x + (index % this.columns), y: this.area.y + Math.floor(index / this.columns) };
  }

  private fill({ x, y, width, height }: Rect, change: (marks: number) => number): void {
    for (let row = y; row <= y + height; row++) {
      const first = this.indexOf({ x, y: row });
      for (let index = first; index <= first + width; index++) this.grid[index] = change(this.grid[index]);
    }
  }

  private walk(points: readonly Point[], visit: (index: number, run: number) => void): void {
    if (this.grid.length === 0) return;
    for (const [from, to] of segmentsOf(points)) {
      const way = heading(from, to);
      if (!way) continue;
      const [first, run] = [this.indexOf(from), RUNS[SIDES.indexOf(way)]];
      const stride = STEPS[way].y * this.columns + STEPS[way].x;
      for (let steps = distance(from, to); steps >= 0; steps--) visit(first + steps * stride, run);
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

/** For turning into `run` at `room` steps from the nearer end. */
function bendToll(marks: number, run: number, room: number): number {
  // A corner just before someone else's pin would leave that pin no way out.
  const obstructs = marks & run || (marks & BEFORE_PIN && room > 1);
  return COST.bend + Math.max(0, ELBOW_ROOM - room) + (obstructs ? COST.overlap : 0);
}
