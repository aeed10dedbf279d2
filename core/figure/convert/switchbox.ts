import { type Axis, bySide, SIDES } from "../../calculus/side.ts";
import type { Piece } from "../../calculus/wiring.ts";
import type { Scope } from "../../language/design.ts";
import type { NetExpr } from "../../language/syntax.ts";
import { type SymbolicWidth, sumOf } from "../widths.ts";
import type { Block } from "./block.ts";
import { composed, Pen, pieceCount, straight } from "./pieces.ts";
import { type Border, inStep, type Lead, type Strand, widthOf } from "./strand.ts";

/** Wiring that joins the strands of each lead on the border. Absent where there are none. */
export function switchbox(border: Border, scope: Scope): Block | undefined {
  const [first] = SIDES.flatMap((side) => border[side]);
  if (!first) return undefined;
  const { span } = first.lead;
  const sides = bySide((side) => border[side].map((strand) => ({ width: widthOf(strand), span: strand.lead.span })));
  const options: NetExpr[] = [];
  for (const axis of ["above", "beside"] satisfies Axis[]) {
    const pen = new Pen(axis, scope);
    const seen = bySide((side) => border[pen.side(side)]);
    const rows = new Sweep(seen, pen).rows();
    if (rows.length === 0)
      return { net: straight(axis, seen.north.map(widthOf), span), sides, through: axis, spare: true };
    options.push(composed(axis, rows, span));
  }
  return { net: options[pieceCount(options[1]) < pieceCount(options[0]) ? 1 : 0], sides };
}

function flipped(strand: Strand): Strand {
  return { ...strand, reversed: !strand.reversed };
}

/** Goes down a switchbox row by row, changing the strands that run down from the north side into the south side. */
class Sweep {
  private readonly written: NetExpr[] = [];
  private running: Strand[];
  private readonly west: Strand[];
  private readonly east: Strand[];
  private readonly south: readonly Strand[];

  constructor(
    border: Border,
    private readonly pen: Pen,
  ) {
    this.running = [...border.north];
    this.west = [...border.west];
    this.east = [...border.east];
    this.south = border.south;
  }

  rows(): NetExpr[] {
    this.joinRunning();
    this.change((strand) => (this.wanted(strand.lead) ? undefined : [this.end("north", strand), []]));
    while (this.west.length > 0 || this.east.length > 0) this.serveSides();
    this.startMissing();
    this.forkAll();
    this.sort();
    this.twist((index) => this.south[index]);
    return this.written;
  }

  private wanted(lead: Lead): boolean {
    return [this.west, this.east, this.south].some((side) => side.some((strand) => strand.lead === lead));
  }

  private indexOf(lead: Lead): number {
    return this.running.findIndex((strand) => strand.lead === lead);
  }

  private piece(name: Piece, strand: Strand): NetExpr {
    return this.pen.piece(name, [widthOf(strand)], strand.lead.span);
  }

  private end(side: "north" | "west" | "east" | "south", strand: Strand): NetExpr {
    return this.pen.end(side, widthOf(strand), strand.lead.span);
  }

  private total(strands: readonly Strand[]): SymbolicWidth {
    return sumOf(strands.map(widthOf), strands[0].lead.span);
  }

  /** The strands going on down, past the strand `level` if there is one. */
  private pass(strands: readonly Strand[], level?: Strand): NetExpr[] {
    if (strands.length === 0) return [];
    const widths = level ? [this.total(strands), widthOf(level)] : [this.total(strands)];
    return [this.pen.piece(level ? "cross" : "ns", widths, strands[0].lead.span)];
  }

  private write(...parts: (NetExpr | NetExpr[])[]): void {
    this.written.push(this.pen.row(parts.flat()));
  }

  /** One row in which any strand may pass through a piece, which puts other strands in its place. */
  private change(rule: (strand: Strand, index: number) => [NetExpr, Strand[]] | undefined): void {
    const parts: NetExpr[] = [];
    const next: Strand[] = [];
    let passing: Strand[] = [];
    for (const [index, strand] of this.running.entries()) {
      const outcome = rule(strand, index);
      next.push(...(outcome?.[1] ?? [strand]));
      if (outcome) parts.push(...this.pass(passing), outcome[0]);
      passing = outcome ? [] : [...passing, strand];
    }
    if (parts.length > 0) this.write(parts, this.pass(passing));
    this.running = next;
  }

  /** Twists each running strand that is out of step with its goal. */
  private twist(goalAt: (index: number) => Strand | undefined): void {
    this.change((strand, index) =>
      inStep(strand, goalAt(index) ?? strand) ? undefined : [this.piece("twist", strand), [flipped(strand)]],
    );
  }

  /** Leaves at most one running strand of each lead. */
  private joinRunning(): void {
    for (let right = 1; right < this.running.length; right++) {
      const left = this.indexOf(this.running[right].lead);
      if (left === right) continue;
      const level = flipped(this.running[left]);
      this.twist((index) => (index === right ? level : undefined));
      const { running } = this;
      const goesOn = this.wanted(level.lead) || running.slice(right + 1).some(({ lead }) => lead === level.lead);
      this.write(
        this.pass(running.slice(0, left)),
        this.piece(goesOn ? "nse" : "ne", running[left]),
        this.pass(running.slice(left + 1, right), level),
        this.piece("nw", level),
        this.pass(running.slice(right + 1)),
      );
      this.running = running.filter((_, index) => index !== right && (goesOn || index !== left));
      right = 0;
    }
  }

  /** Where a new strand of `lead` has the fewest strands to cross later. */
  private placeFor(lead: Lead, from: "west" | "east"): number {
    const rank = (sought: Lead): number => {
      const index = this.south.findIndex((strand) => strand.lead === sought);
      if (index >= 0) return index;
      return this.west.some((strand) => strand.lead === sought) ? -1 : this.south.length;
    };
    const ranks = this.running.map((strand) => rank(strand.lead));
    if (from === "east") return ranks.findLastIndex((other) => other <= rank(lead)) + 1;
    return [...ranks, this.south.length].findIndex((other) => other >= rank(lead));
  }

  /** One row for the topmost strand of the west side, of the east side, or of both. */
  private serveSides(): void {
    const [west, east] = [this.west.at(0), this.east.at(0)];
    const both = west && east && inStep(west, east);
    const waits = west && east && west.lead !== east.lead && this.east.some(({ lead }) => lead === west.lead);
    const from = west && !waits ? "west" : "east";
    const [level] = this[from].splice(0, 1);
    if (both) this.east.shift();
    const found = this.indexOf(level.lead);
    const arriving = from === "west" ? level : flipped(level);
    this.twist((index) => (index === found ? arriving : undefined));
    const [comes, goes] = [found >= 0, this.wanted(level.lead)];
    const place = comes ? found : goes ? this.placeFor(level.lead, from) : from === "west" ? 0 : this.running.length;
    const [left, right] = [this.running.slice(0, place), this.running.slice(comes ? place + 1 : place)];
    const leaving = from === "east" ? (comes ? arriving : level) : comes && !both ? level : flipped(level);
    if (both && !comes && !goes) {
      this.write(
        this.running.length > 0
          ? this.pass(this.running, level)
          : straight(this.pen.across, [widthOf(level)], level.lead.span),
      );
    } else {
      const names = both ? tees(comes, goes) : knee(from, comes, goes);
      const middle = names.map((name) => this.piece(name, comes && !both ? arriving : level));
      this.write(
        this.pass(left, from === "west" ? level : undefined),
        middle.length > 0 ? middle : this.end(from, level),
        this.pass(right, from === "east" || both ? level : undefined),
      );
    }
    this.running = [...left, ...(goes ? [leaving] : []), ...right];
  }

  /** Starts the leads that only the south side has. */
  private startMissing(): void {
    for (const strand of this.south) {
      if (this.indexOf(strand.lead) >= 0) continue;
      const place = this.placeFor(strand.lead, "west");
      const paired = this.south.some((other) => other !== strand && other.lead === strand.lead);
      const start = paired ? [this.piece("se", strand), this.piece("sw", strand)] : this.end("south", strand);
      this.write(this.pass(this.running.slice(0, place)), start, this.pass(this.running.slice(place)));
      this.running.splice(place, 0, ...(paired ? [strand, flipped(strand)] : [strand]));
    }
  }

  private forkAll(): void {
    const count = (strands: readonly Strand[], lead: Lead): number =>
      strands.filter((strand) => strand.lead === lead).length;
    while (this.running.length < this.south.length) {
      const { running } = this;
      this.change((strand, index) => {
        const missing = count(this.south, strand.lead) - count(running, strand.lead);
        return count(running.slice(0, index), strand.lead) < missing
          ? [this.piece("fork", strand), [strand, strand]]
          : undefined;
      });
    }
  }

  /** Swaps neighbours into the south side's order. Strands that stay together move as one. */
  private sort(): void {
    const goals = new Set(this.south.keys());
    let order = this.running.map((strand) => {
      const goal = [...goals].find((index) => this.south[index].lead === strand.lead) ?? 0;
      goals.delete(goal);
      return { strand, goal };
    });
    const strandsOf = (run: typeof order): Strand[] => run.map(({ strand }) => strand);
    while (order.some(({ goal }, index) => goal !== index)) {
      const runs: (typeof order)[] = [];
      for (const [index, entry] of order.entries())
        if (order[index - 1]?.goal === entry.goal - 1) runs[runs.length - 1].push(entry);
        else runs.push([entry]);
      const parts: NetExpr[] = [];
      let passing: Strand[] = [];
      for (let index = 0; index < runs.length; index++) {
        const [run, next] = [runs[index], runs.at(index + 1)];
        if (next && next[0].goal < run[0].goal) {
          const widths = [run, next].map((each) => this.total(strandsOf(each)));
          parts.push(...this.pass(passing), this.pen.piece("swap", widths, run[0].strand.lead.span));
          passing = [];
          runs.splice(index++, 2, next, run);
        } else {
          passing.push(...strandsOf(run));
        }
      }
      this.write(parts, this.pass(passing));
      order = runs.flat();
    }
    this.running = strandsOf(order);
  }
}

/** The pieces by which a strand from side to side meets one that comes from above, or goes on down. */
function tees(comes: boolean, goes: boolean): Piece[] {
  return [...(comes ? (["wen"] as const) : []), ...(goes ? (["wes"] as const) : [])];
}

/** Likewise for a strand from one side. There is none if it just ends. */
function knee(from: "west" | "east", comes: boolean, goes: boolean): Piece[] {
  if (comes) return [from === "west" ? (goes ? "nsw" : "nw") : goes ? "nse" : "ne"];
  return goes ? [from === "west" ? "sw" : "se"] : [];
}
