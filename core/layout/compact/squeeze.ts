import { bySide, OPPOSITE, type Side } from "../../calculus/side.ts";
import { runsAlongX } from "../draft.ts";
import type { JogFinder } from "./jogs.ts";
import { type Anchor, cornersOf, type Dimension, type Pair, type Plan, type Promises, type Wire } from "./plan.ts";
import { FAR, gapBetween, type Handle, keepOrder, NEAR, type Obstacle } from "./spacing.ts";
import { Springs } from "./springs.ts";

const SMALLEST_SIDE = 2;
/** The frame pulls harder than all wires together. */
const FRAME_WEIGHT = 2 ** 20;
const UNSTACKING_WEIGHT = 2 * FRAME_WEIGHT;

/** A stretch of wire across the squeeze, which may be a single point, and the rows of its two ends. */
interface Post extends Handle {
  readonly from: number;
  readonly to: number;
  readonly obstacle?: Obstacle;
}

/** One compaction along one dimension: the least extent, and for that the shortest and straightest wires. */
export class Squeeze {
  private readonly springs = new Springs();
  private readonly across: Dimension;
  private readonly obstacles: Obstacle[] = [];
  private readonly junctions: number[] = [];
  private readonly terminals = bySide((): number[] => []);
  private readonly posts: Post[][];

  constructor(
    private readonly plan: Plan,
    private readonly along: Dimension,
    promises: Promises,
    private readonly jogs: JogFinder,
    unstack: boolean,
  ) {
    const { springs } = this;
    this.across = along === 0 ? 1 : 0;
    springs.keepApart(springs.add(0), springs.add(plan.size[along]), SMALLEST_SIDE);
    springs.pull(NEAR, FAR, 0, FRAME_WEIGHT);
    for (const { corner, size, isCell } of plan.bodies) {
      const [left, top, inset] = [corner[along], corner[this.across], isCell ? 0 : 1];
      const kind = isCell ? "cell" : "box";
      this.block(kind, { node: springs.add(left), offset: 0 }, size[along], top, top + size[this.across], inset, inset);
    }
    this.posts = plan.wires.map((wire) => this.postsOf(wire));
    keepOrder(this.obstacles, springs, unstack ? this.unstacker() : undefined);
    for (const side of promises.spaced)
      for (const node of this.terminals[side]) springs.lock(this.terminals[side][0], node);
    for (const side of promises.level)
      for (const [at, node] of this.terminals[side].entries()) springs.lock(node, this.terminals[OPPOSITE[side]][at]);
  }

  get work(): number {
    return this.springs.work;
  }

  solve(mostWork: number): Plan {
    const { plan, along, springs } = this;
    springs.settle(mostWork);
    for (const posts of this.posts) this.straighten(posts);
    const origin = springs.positions[NEAR];
    const pair = (handle: Handle, other: number): Pair => {
      const value = this.valueOf(handle) - origin;
      return along === 0 ? [value, other] : [other, value];
    };
    const pointsOf = (posts: readonly Post[]): Pair[] => {
      const points: Pair[] = [];
      for (const post of posts) points.push(pair(post, post.from), pair(post, post.to));
      return cornersOf(points);
    };
    return {
      size: pair({ node: FAR, offset: 0 }, plan.size[this.across]),
      bodies: plan.bodies.map((body, at) => ({ ...body, corner: pair(this.obstacles[at], body.corner[this.across]) })),
      wires: plan.wires.map(({ ends }, at) => ({ ends, points: pointsOf(this.posts[at]) })),
    };
  }

  /**
   * Pushes a body clear of those on the wires that pass it, unless it is wired to them. That widens a staircase of
   * bodies, so that the next squeeze can bring them level.
   */
  private unstacker(): (left: Obstacle, right: Obstacle) => void {
    const { obstacles, plan } = this;
    const carried = new Map<Obstacle | undefined, Obstacle[]>();
    const settled = new Set<string>();
    for (const [at, { ends }] of plan.wires.entries()) {
      const bodies = ends.flatMap((end) => (end.kind === "pin" && this.isFlank(end.side) ? obstacles[end.index] : []));
      for (const { obstacle } of this.posts[at]) carried.set(obstacle, bodies);
      for (const one of bodies) for (const other of bodies) settled.add(`${one.node} ${other.node}`);
    }
    return (left, right) => {
      if ((left.kind === "wire") === (right.kind === "wire")) return;
      for (const one of carried.get(left) ?? [left]) {
        for (const other of carried.get(right) ?? [right]) {
          if (settled.has(`${one.node} ${other.node}`)) continue;
          settled.add(`${one.node} ${other.node}`);
          this.springs.push(one.node, other.node, one.width + gapBetween(one, other), UNSTACKING_WEIGHT);
        }
      }
    };
  }

  private valueOf({ node, offset }: Handle): number {
    return this.springs.positions[node] + offset;
  }

  /** A staircase is no longer than a single step, so the springs leave it. */
  private straighten(posts: readonly Post[]): void {
    for (let at = 1; at < posts.length; at++) {
      const [one, other] = [posts[at - 1], posts[at]];
      const step = this.valueOf(other) - this.valueOf(one);
      if (step === 0 || !one.obstacle || !other.obstacle) continue;
      const isStraightBefore = at > 1 && this.valueOf(posts[at - 2]) === this.valueOf(one);
      if (!this.springs.slide(other.node, -step) && !isStraightBefore) this.springs.slide(one.node, step);
    }
  }

  private block(
    kind: Obstacle["kind"],
    { node, offset }: Handle,
    width: number,
    top: number,
    bottom: number,
    topInset: number,
    bottomInset: number,
  ): Obstacle {
    const left = this.springs.positions[node] + offset;
    const obstacle = { kind, node, offset, left, width, top, bottom, topInset, bottomInset, below: undefined };
    this.obstacles.push(obstacle);
    return obstacle;
  }

  /** Whether a side lies along the squeeze. */
  private isFlank(side: Side): boolean {
    return runsAlongX(side) === (this.along === 0);
  }

  /** The node that an end moves with, if it is not free. */
  private nodeOf(anchor: Anchor | undefined, value: number): number | undefined {
    if (anchor?.kind === "pin") return this.obstacles[anchor.index].node;
    if (anchor?.kind === "terminal" && !this.isFlank(anchor.side)) return value === 0 ? NEAR : FAR;
    if (anchor?.kind !== "junction") return undefined;
    this.junctions[anchor.index] ??= this.springs.add(value);
    return this.junctions[anchor.index];
  }

  /** A wire leaves the half rows of its own body to that body. */
  private insetAt(anchor: Anchor | undefined): number {
    return anchor?.kind === "pin" ? (this.plan.bodies[anchor.index].isCell ? 2 : 1) : 0;
  }

  private post(value: number, from: number, to: number, start?: Anchor, end?: Anchor): Post {
    const { springs } = this;
    const [first, second] = [this.nodeOf(start, value), this.nodeOf(end, value)];
    if (first !== undefined && second !== undefined) springs.lock(first, second);
    const node = first ?? second ?? springs.add(value);
    const handle = { node, offset: value - springs.positions[node] };
    for (const anchor of [start, end])
      if (anchor?.kind === "terminal" && this.isFlank(anchor.side)) this.terminals[anchor.side][anchor.index] = node;
    const anchor = start ?? end;
    let obstacle: Obstacle | undefined;
    if (from < to) obstacle = this.block("wire", handle, 0, from, to, this.insetAt(start), this.insetAt(end));
    else if (from > to) obstacle = this.block("wire", handle, 0, to, from, this.insetAt(end), this.insetAt(start));
    else if (anchor?.kind === "loose") obstacle = this.block("wire", handle, 0, from, to, 0, 0);
    return { node, offset: handle.offset, from, to, obstacle };
  }

  private postsOf({ ends, points }: Wire): Post[] {
    const { along, across, springs } = this;
    const [start, end] = ends;
    const last = points.length - 1;
    const leavesAlong = "side" in start && !this.isFlank(start.side);
    const posts: Post[] = [];
    for (let at = 0; at <= last; at++) {
      const point = points[at];
      const first = at === 0 ? start : undefined;
      if (at < last && points[at + 1][along] === point[along] && !(at === 0 && leavesAlong)) at++;
      let from = point[across];
      let anchor = first;
      for (const row of this.jogs(point, points[at])) {
        posts.push(this.post(point[along], from, row, anchor));
        [from, anchor] = [row, undefined];
      }
      posts.push(this.post(point[along], from, points[at][across], anchor, at === last ? end : undefined));
    }
    for (let at = 1; at < posts.length; at++) {
      const [one, other] = [posts[at - 1], posts[at]];
      springs.pull(one.node, other.node, one.offset - other.offset, 1);
      const [before, after] = [Math.sign(one.to - one.from), Math.sign(other.to - other.from)];
      if (!one.obstacle || !other.obstacle || before + after === 0) continue;
      if (before + after > 0) one.obstacle.below = other.obstacle;
      else other.obstacle.below = one.obstacle;
    }
    return posts;
  }
}
