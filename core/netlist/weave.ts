import type { Cell } from "../calculus/cell.ts";
import { sideOrigin } from "../calculus/orientation.ts";
import { AXIS_SIDES, type BySide, bySide, SIDES } from "../calculus/side.ts";
import { type Box, type Term, type TermOf, termParts } from "../calculus/term.ts";
import { BIT, isPlain, runsOf, type Width } from "../calculus/width.ts";
import { strandsOn } from "../calculus/wiring.ts";
import { grouped } from "../integers.ts";
import { placeOf, type Span } from "../language/source.ts";
import { failWithin } from "./blame.ts";
import { type Extent, Fabric, type Patch, type TypeMark, UNTYPED } from "./fabric.ts";
import { concatStrips, consecutive, listStrip, reverseStrip, type Strip, stripOf } from "./strip.ts";

/** Wires made and wire ends visited by one weaver. The largest net within the limit on cells needs fewer. */
const WIRE_LIMIT = 250_000_000;
/** Wires around one net, and around one that has no cells. */
const SIDE_LIMIT = 64_000_000n;
const WIRING_SIDE_LIMIT = 4_000_000n;

const NOTHING: Extent = { gates: 0, pins: 0, wires: 0 };

type Strips = BySide<Strip>;

/** Yields each part that it needs, and is resumed with that part's sides. */
type Step = Generator<Term, Strips, Strips>;

/**
 * Joins the wires of a net into signals. Each distinct box is walked once and its further instances are copies, so
 * the time goes with the cells and the distinct boxes, and not with the wires that pass through every instance.
 */
export class Weaver {
  private readonly fabric = new Fabric((first, second) => this.clash(first, second));
  private readonly cellPatches = new Map<Cell, Patch>();
  private readonly standIns = new Map<Box, Patch>();
  private readonly boxPatches = new Map<Box, Patch>();
  private shared = new Set<Box>();
  /** The boxes being walked, outermost first. */
  private readonly chain: Box[] = [];
  private place?: Span;
  private spent = 0;
  private watched?: { readonly box: Box; strips?: Strips };

  /** `gatePath` names a gate of the woven box in messages. */
  constructor(private readonly gatePath?: (gate: number) => string) {}

  /** What the `gateCell` of a patch refers to. */
  get cells(): readonly Cell[] {
    return this.fabric.cells;
  }

  /** From now on the box is not opened, and its instances are copies of `patch`. */
  standIn(box: Box, patch: Patch): void {
    this.standIns.set(box, patch);
  }

  weave(top: Box): Patch {
    return this.cut(NOTHING, this.walkAll(top));
  }

  /** The signals on the sides of a box that occurs once in `top`, and in no repeat, numbered as by `weave`. */
  signalsAround(box: Box, top: Box): BySide<Int32Array> {
    this.watched = { box };
    const outer = this.walkAll(top);
    const inner = this.watched.strips as Strips;
    // Signals are numbered as they are met, and the south side comes last, so what is added to it shifts none.
    const south = concatStrips([outer.south, ...SIDES.map((side) => inner[side])]);
    const signals = this.cut(NOTHING, { ...outer, south }).terminals.south;
    let end = outer.south.length;
    return bySide((side) => {
      end += inner[side].length;
      return signals.subarray(end - inner[side].length, end);
    });
  }

  private walkAll(top: Box): Strips {
    this.fabric.clear();
    this.boxPatches.clear();
    this.shared = this.boxesUsedTwice(top);
    const steps = [this.open(top)];
    let state = steps[0].next();
    for (;;) {
      if (!state.done) {
        const step = this.walk(state.value);
        steps.push(step);
        state = step.next();
      } else if (steps.length > 1) {
        steps.pop();
        state = steps[steps.length - 1].next(state.value);
      } else {
        return state.value;
      }
    }
  }

  private boxesUsedTwice(top: Box): Set<Box> {
    const [once, twice] = [new Set<Box>(), new Set<Box>()];
    const pending = [top.body];
    for (let term = pending.pop(); term; term = pending.pop()) {
      for (const part of termParts(term)) pending.push(part);
      if (term.kind !== "box" || this.standIns.has(term.box)) continue;
      if (once.has(term.box)) twice.add(term.box);
      else pending.push(term.box.body);
      once.add(term.box);
    }
    return twice;
  }

  private *walk(term: Term): Step {
    this.place = term.origin;
    const limit = term.cellCount > 0n ? SIDE_LIMIT : WIRING_SIDE_LIMIT;
    if (wiresAround(term) > limit) this.refuse(`${grouped(limit)} wires around it`);
    switch (term.kind) {
      case "cell":
        return this.stamp(this.cellPatch(term.cell));
      case "wiring":
        return this.wiring(term);
      case "box": {
        const patch = this.standIns.get(term.box) ?? this.boxPatches.get(term.box);
        return patch ? this.stamp(patch) : yield* this.open(term.box);
      }
      case "compose":
        return yield* this.compose(term);
      case "repeat":
        return yield* this.repeat(term);
      case "orient": {
        const upright = yield term.part;
        return bySide((side) => {
          const from = sideOrigin(term.orientation, side);
          return from.reversed ? reverseStrip(upright[from.side]) : upright[from.side];
        });
      }
    }
  }

  private *open(box: Box): Step {
    const start = this.fabric.extent();
    this.chain.push(box);
    const strips = yield box.body;
    for (const { name, side, offset, width, origin } of box.ports ?? []) {
      if (isPlain(width) || isRunOfSameType(width, box.body.sides[side])) continue;
      this.place = origin;
      const wires = this.list(strips[side]).subarray(Number(offset), Number(offset + width.length));
      const first = this.typedWires(width, `port ${name} of ${box.name}`, origin);
      for (let index = 0; index < wires.length; index++) this.fabric.join(wires[index], first + index);
    }
    if (this.shared.has(box)) this.boxPatches.set(box, this.cut(start, strips));
    if (this.watched?.box === box) this.watched.strips = strips;
    this.chain.pop();
    return strips;
  }

  private *compose({ axis, parts }: TermOf<"compose">): Step {
    const { entry, exit } = AXIS_SIDES[axis];
    const woven: Strips[] = [];
    for (const part of parts) {
      const strips = yield part;
      this.place = part.origin;
      if (woven.length > 0) this.join(woven[woven.length - 1][exit], strips[entry]);
      woven.push(strips);
    }
    return bySide((side) => {
      const along = side === entry ? woven.slice(0, 1) : side === exit ? woven.slice(-1) : woven;
      return concatStrips(along.map((strips) => strips[side]));
    });
  }

  private *repeat({ axis, count, part, origin }: TermOf<"repeat">): Step {
    const { entry, exit } = AXIS_SIDES[axis];
    const start = this.fabric.extent();
    const original = yield part;
    this.place = origin;
    const patch = this.cut(start, original);
    const { terminals } = patch;
    const [copies, stride] = [Number(count - 1n), patch.signalMark.length];
    if (stride + patch.gateCell.length === 0) return original;

    const [exits, entries] = [terminals[exit], terminals[entry]];
    this.spend(copies * (stride + patch.gateCell.length + exits.length));
    const first = this.fabric.stamp(patch);
    this.join(original[exit], stripOf(first, entries));
    let last = first;
    for (let copy = 1; copy < copies; copy++) {
      const next = this.fabric.stamp(patch);
      for (let wire = 0; wire < exits.length; wire++) this.fabric.join(last + exits[wire], next + entries[wire]);
      last = next;
    }
    return bySide((side) => {
      if (side === entry) return original[side];
      if (side === exit) return stripOf(last, exits);
      return concatStrips([original[side], stripOf(first, terminals[side], copies, stride)]);
    });
  }

  private wiring({ piece, widths, origin }: TermOf<"wiring">): Strips {
    const bundles = widths.map((width) =>
      consecutive(this.typedWires(width, `the wiring ${piece}`, origin), Number(width.length)),
    );
    return bySide((side) =>
      concatStrips(
        strandsOn(piece, side).map(({ argument, reversed }) =>
          reversed ? reverseStrip(bundles[argument]) : bundles[argument],
        ),
      ),
    );
  }

  private typedWires(width: Width, owner: string, origin: Span): number {
    this.spend(Number(width.length));
    const first = this.fabric.addWires(0);
    const marks = new Map<string, number>();
    for (const { type, length } of runsOf(width)) {
      const mark = marks.get(type.id) ?? this.mark({ type, owner, origin });
      marks.set(type.id, mark);
      this.fabric.addWires(Number(length), mark);
    }
    return first;
  }

  private mark(mark: TypeMark): number {
    return mark.type.id === BIT.id ? UNTYPED : this.fabric.marks.push(mark) - 1;
  }

  private cellPatch(cell: Cell): Patch {
    const { pins, origin } = cell;
    const patch = this.cellPatches.get(cell) ?? {
      gateCell: Int32Array.of(this.fabric.cells.push(cell) - 1),
      pinSignal: Int32Array.from(pins.keys()),
      terminals: bySide((side) => Int32Array.from(pins.keys()).filter((pin) => pins[pin].side === side)),
      signalMark: Int32Array.from(pins, ({ name, type }) =>
        this.mark({ type, owner: `pin ${name} of ${cell.name}`, origin }),
      ),
    };
    this.cellPatches.set(cell, patch);
    return patch;
  }

  private stamp(patch: Patch): Strips {
    this.spend(patch.signalMark.length);
    const first = this.fabric.stamp(patch);
    return bySide((side) => stripOf(first, patch.terminals[side]));
  }

  private cut(start: Extent, strips: Strips): Patch {
    return this.fabric.cut(
      start,
      bySide((side) => this.list(strips[side])),
    );
  }

  private join(exit: Strip, entry: Strip): void {
    if (exit.length === 0) return;
    const [from, to] = [this.list(exit), this.list(entry)];
    for (let wire = 0; wire < from.length; wire++) this.fabric.join(from[wire], to[wire]);
  }

  private list(strip: Strip): Int32Array {
    this.spend(strip.length);
    return listStrip(strip);
  }

  private spend(wires: number): void {
    this.spent += wires;
    if (this.spent > WIRE_LIMIT) this.refuse(`${grouped(WIRE_LIMIT)} wire ends in all`);
  }

  private refuse(limit: string): never {
    this.fail(`this net has too many wires to be flattened: the limit is ${limit}`);
  }

  private clash(...wires: [number, number]): never {
    const names = wires.map((wire) => this.fabric.markOf(wire)?.type.name);
    const notes = wires.map((wire, index) => {
      const mark = this.fabric.markOf(wire);
      const pin = this.gatePath && this.fabric.typedPinOn(wire);
      const owner = pin ? `pin ${pin.name} of ${this.gatePath?.(pin.gate)}` : mark?.owner;
      return `${names[index]} comes from ${owner}${!pin && mark?.origin ? ` (${placeOf(mark.origin)})` : ""}`;
    });
    this.fail(`the types ${names[0]} and ${names[1]} clash on one signal`, notes);
  }

  private fail(message: string, notes?: readonly string[]): never {
    failWithin(this.chain, { message, span: this.place, notes });
  }
}

export function wiresAround({ sides: { north, west, east, south } }: Pick<Term, "sides">): bigint {
  return north.length + west.length + east.length + south.length;
}

/** Then the port adds nothing to what the body says, and a long chain of boxes need not list its sides. */
function isRunOfSameType(port: Width, side: Width): boolean {
  return port.kind === "run" && side.kind === "run" && port.type.id === side.type.id;
}
