import FlatQueue from "flatqueue";
import { OPPOSITE, SIDES } from "../calculus/side.ts";
import { BEFORE_PIN, type Grid, LEVEL, NEAR_BOX, runOf, SOLID, UPRIGHT } from "./grid.ts";
import type { Point } from "./model.ts";
import type { Anchor, Placement } from "./placement.ts";
import { along, distance, STEPS, samePoint, shifted, straightened } from "./plane.ts";

const COST = { step: 20, nearBox: 8, bend: 70, crossing: 80, beforePin: 60, overlap: 4_000, box: 8_000 };
/** A corner costs one more for each step that it lies within this many of an end, so a jog falls in the middle. */
const ELBOW_ROOM = 5;

/** Room for other wires, beyond what it takes to go round the largest box. */
const DETOUR_MARGIN = 10;

interface Search {
  /** Multiplies the estimate of the way that is left. 1 finds the cheapest route; more looks less far to the sides. */
  readonly haste: number;
  /** The toll for a step along another wire. */
  readonly overlap: number;
  /** It gives up after this many states. */
  readonly states: number;
}

/** Tried in turn while the effort lasts. */
const CAREFUL: readonly Search[] = [
  { haste: 1, overlap: COST.overlap, states: 20_000 },
  { haste: 4, overlap: COST.overlap, states: 8_000 },
];
/** Tried after those. Their `states` are for each step between the ends. The last stops for nothing. */
const HASTY: readonly Search[] = [
  { haste: 20, overlap: COST.overlap, states: 10 },
  { haste: 20, overlap: 300, states: 30 },
  { haste: 500, overlap: 300, states: 30 },
];

/** The indices in `SIDES` are such that a side's and its opposite's add up to this. */
const ABOUT_TURN = 3;
const MOVES = SIDES.map((side) => STEPS[side]);
const RUNS = SIDES.map(runOf);

/** Two segments from one anchor to the other, regardless of what is in the way. */
export function elbow(from: Anchor, to: Anchor): Point[] {
  const [a, b] = [from.point, to.point];
  const upright = from.facing === undefined || along(from.facing) === "x";
  return straightened([a, upright ? { x: a.x, y: b.y } : { x: b.x, y: a.y }, b]);
}

/** Finds routes on a grid. Its work is counted in states, so that a figure is routed alike on any machine. */
export class Router {
  /** How far a route may stray from the rectangle of its ends. */
  private readonly detour: number;
  private readonly queue = new FlatQueue<number>();
  private states?: { costs: Int32Array; previous: Int32Array };

  /** After `effort` states, all routes are found in haste. `patience` multiplies the states of a careful search. */
  constructor(
    private readonly grid: Grid,
    { items }: Placement,
    private effort: number,
    private readonly patience = 1,
  ) {
    this.detour = DETOUR_MARGIN + items.reduce((most, { rect }) => Math.max(most, rect.width, rect.height), 0);
  }

  get isSpent(): boolean {
    return this.effort <= 0;
  }

  /** Boxes and wires are dear rather than forbidden, so a walled-in pin has a route too. */
  route(from: Anchor, to: Anchor): Point[] {
    if (this.grid.marks.length === 0 || samePoint(from.point, to.point)) return elbow(from, to);
    // While one box is dragged over another no route is any good, and proving so would take the whole search.
    if (this.isCovered(from, to) || this.isCovered(to, from)) return elbow(from, to);
    for (const search of CAREFUL) {
      const points = !this.isSpent && this.search(from, to, search, search.states * this.patience);
      if (points) return points;
    }
    const steps = distance(from.point, to.point) + DETOUR_MARGIN;
    for (const search of HASTY) {
      const points = this.search(from, to, search, search.states * steps);
      if (points) return points;
    }
    return elbow(from, to);
  }

  /** A*, which gives up after `most` states. */
  private search(from: Anchor, to: Anchor, { haste, overlap }: Search, most: number): Point[] | undefined {
    const { grid, detour, queue } = this;
    const { columns, marks, area } = grid;
    const [start, goal] = [grid.indexOf(from.point), grid.indexOf(to.point)];
    const [startX, startY] = [start % columns, Math.floor(start / columns)];
    const [goalX, goalY] = [goal % columns, Math.floor(goal / columns)];
    const left = Math.max(0, Math.min(startX, goalX) - detour);
    const top = Math.max(0, Math.min(startY, goalY) - detour);
    const right = Math.min(area.width, Math.max(startX, goalX) + detour);
    const bottom = Math.min(area.height, Math.max(startY, goalY) + detour);
    const arrival = to.facing ? SIDES.indexOf(OPPOSITE[to.facing]) : -1;
    // A state is a grid point and the way in which it was reached. Its cost is 0 until then, and -1 once it is done.
    this.states ??= { costs: new Int32Array(marks.length * 4), previous: new Int32Array(marks.length * 4) };
    const { costs, previous } = this.states;
    for (let y = top; y <= bottom; y++) costs.fill(0, (y * columns + left) * 4, (y * columns + right + 1) * 4);
    queue.clear();
    const step = (origin: number, x: number, y: number, way: number, cost: number): void => {
      const next = y * columns + x;
      if (next === goal ? arrival >= 0 && way !== arrival : x <= left || y <= top || x >= right || y >= bottom) return;
      const state = next * 4 + way;
      const total = cost + COST.step + (next === goal ? 0 : toll(marks[next], RUNS[way], overlap));
      if (costs[state] !== 0 && costs[state] <= total) return;
      costs[state] = total;
      previous[state] = origin;
      const dx = Math.abs(goalX - x);
      const dy = Math.abs(goalY - y);
      queue.push(state, total + haste * COST.step * (dx + dy) + ((RUNS[way] === LEVEL ? dy : dx) > 0 ? COST.bend : 0));
    };
    for (const [way, side] of SIDES.entries())
      if ((from.facing ?? side) === side) step(-1, startX + MOVES[way].x, startY + MOVES[way].y, way, 0);
    const floor = this.effort - most;
    for (let state = queue.pop(); state !== undefined && this.effort > floor; state = queue.pop()) {
      const cost = costs[state];
      if (cost < 0) continue;
      costs[state] = -1;
      this.effort--;
      const index = state >> 2;
      if (index === goal) {
        const points: Point[] = [];
        for (let back = state; back >= 0; back = previous[back]) points.push(grid.pointAt(back >> 2));
        return straightened([from.point, ...points.reverse()]);
      }
      const came = state & 3;
      const x = index % columns;
      const y = (index - x) / columns;
      const room = Math.min(Math.abs(x - startX) + Math.abs(y - startY), Math.abs(x - goalX) + Math.abs(y - goalY));
      for (let way = 0; way < 4; way++) {
        const bend = way === came ? 0 : bendToll(marks[index], RUNS[way], room, overlap);
        if (way + came !== ABOUT_TURN) step(state, x + MOVES[way].x, y + MOVES[way].y, way, cost + bend);
      }
    }
    return undefined;
  }

  private isCovered({ point, facing }: Anchor, other: Anchor): boolean {
    const front = facing && shifted(point, STEPS[facing]);
    if (!front || samePoint(front, other.point)) return false;
    return (this.grid.marks[this.grid.indexOf(front)] & SOLID) !== 0;
  }
}

function toll(marks: number, run: number, overlap: number): number {
  if (marks === 0) return 0;
  if (marks & SOLID) return COST.box;
  if (marks & run) return overlap;
  const crossing = marks & (LEVEL | UPRIGHT) ? COST.crossing : marks & BEFORE_PIN ? COST.beforePin : 0;
  return crossing + (marks & NEAR_BOX ? COST.nearBox : 0);
}

/** For turning into `run` at `room` steps from the nearer end. */
function bendToll(marks: number, run: number, room: number, overlap: number): number {
  // A corner just before someone else's pin would leave that pin no way out.
  const obstructs = marks & run || (marks & BEFORE_PIN && room > 1);
  return COST.bend + Math.max(0, ELBOW_ROOM - room) + (obstructs ? overlap : 0);
}
