import type { Cell } from "../calculus/cell.ts";
import { type BySide, bySide, SIDES } from "../calculus/side.ts";
import type { WireType } from "../calculus/width.ts";
import type { Span } from "../language/source.ts";
import { IntList } from "./int-list.ts";

/** Why a signal has a named type. */
export interface TypeMark {
  readonly type: WireType;
  /** Such as `pin cin of FA`. */
  readonly owner: string;
  readonly origin?: Span;
}

/** A flattened piece of a net that is ready to be copied. Its signals are numbered from 0. */
export interface Patch {
  readonly gateCell: Int32Array;
  readonly pinSignal: Int32Array;
  /** The signal of each wire on a side. */
  readonly terminals: BySide<Int32Array>;
  /** For each signal, an index into `Fabric.marks`. */
  readonly signalMark: Int32Array;
}

/** How much a fabric held at some moment. */
export interface Extent {
  readonly gates: number;
  readonly pins: number;
  readonly wires: number;
}

export const UNTYPED = 0;

/** Gates whose pins hold wires, and a union-find structure that joins the wires into signals. */
export class Fabric {
  readonly cells: Cell[] = [];
  readonly marks: (TypeMark | undefined)[] = [undefined];
  private readonly gateCell = new IntList();
  private readonly pinWire = new IntList();
  /** A wire's parent; at a root, the complement of the signal's mark, which is negative. */
  private readonly link = new IntList();

  constructor(private readonly onClash: (first: number, second: number) => never) {}

  extent(): Extent {
    return { gates: this.gateCell.length, pins: this.pinWire.length, wires: this.link.length };
  }

  clear(): void {
    this.gateCell.length = this.pinWire.length = this.link.length = 0;
  }

  /** Adds unconnected wires and gives the first. */
  addWires(count: number, mark = UNTYPED): number {
    const first = this.link.extend(count);
    this.link.items.fill(~mark, first, first + count);
    return first;
  }

  /** Adds a copy of a patch, and gives the wire that stands for its signal 0. */
  stamp({ gateCell, pinSignal, signalMark }: Patch): number {
    const firstGate = this.gateCell.extend(gateCell.length);
    const firstPin = this.pinWire.extend(pinSignal.length);
    const firstWire = this.link.extend(signalMark.length);
    const [cells, pins, links] = [this.gateCell.items, this.pinWire.items, this.link.items];
    for (let gate = 0; gate < gateCell.length; gate++) cells[firstGate + gate] = gateCell[gate];
    for (let pin = 0; pin < pinSignal.length; pin++) pins[firstPin + pin] = firstWire + pinSignal[pin];
    for (let signal = 0; signal < signalMark.length; signal++) links[firstWire + signal] = ~signalMark[signal];
    return firstWire;
  }

  join(first: number, second: number): void {
    const [a, b] = [this.root(first), this.root(second)];
    if (a === b) return;
    const links = this.link.items;
    if (links[a] === ~UNTYPED) links[a] = links[b];
    else if (links[b] !== ~UNTYPED && this.marks[~links[a]]?.type.id !== this.marks[~links[b]]?.type.id) {
      this.onClash(a, b);
    }
    links[b] = a;
  }

  markOf(wire: number): TypeMark | undefined {
    return this.marks[~this.link.items[this.root(wire)]];
  }

  /** The first pin on a wire's signal that has a named type, for a message. */
  typedPinOn(wire: number): { gate: number; name: string } | undefined {
    const root = this.root(wire);
    for (let gate = 0, pin = 0; gate < this.gateCell.length; gate++) {
      for (const { name, type } of this.cells[this.gateCell.items[gate]].pins) {
        const on = this.root(this.pinWire.items[pin++]) === root;
        if (on && type.id === this.markOf(root)?.type.id) return { gate, name };
      }
    }
    return undefined;
  }

  /** All that was added after `since`. None of it may be joined to anything older yet. */
  cut(since: Extent, sideWires: BySide<Int32Array>): Patch {
    const pinSignal = this.pinWire.toArray(since.pins);
    const terminals = bySide((side) => sideWires[side].slice());
    const lists = [pinSignal, ...SIDES.map((side) => terminals[side])];
    for (const list of lists) for (let index = 0; index < list.length; index++) list[index] = this.root(list[index]);

    // While they are being numbered, roots hold their signal's number in place of their mark.
    const links = this.link.items;
    const [roots, marks] = [new IntList(), new IntList()];
    for (const list of lists) {
      for (let index = 0; index < list.length; index++) {
        const root = list[index];
        if (links[root] < 0) {
          marks.push(~links[root]);
          links[root] = roots.length;
          roots.push(root);
        }
        list[index] = links[root];
      }
    }
    for (let signal = 0; signal < roots.length; signal++) links[roots.items[signal]] = ~marks.items[signal];
    return { gateCell: this.gateCell.toArray(since.gates), pinSignal, terminals, signalMark: marks.toArray() };
  }

  private root(wire: number): number {
    const links = this.link.items;
    let at = wire;
    while (links[at] >= 0) {
      if (links[links[at]] >= 0) links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }
}
