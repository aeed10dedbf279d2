import type { Cell, Gate } from "../../calculus/cell.ts";
import { bottomUp } from "../../graph.ts";
import { requireMemory } from "../../language/memory.ts";
import type { Span } from "../../language/source.ts";
import { gateCell, MUX } from "./gate-cells.ts";
import type { Module, Net } from "./module.ts";

/** A gate that is not in the module until it has a `net`, so that it can still be given its output or be inverted. */
interface PendingGate {
  readonly cell: Cell;
  readonly operands: readonly Bit[];
  net?: Net;
}

export type Bit = Net | PendingGate;

const OPPOSITES: Partial<Record<Gate, Gate>> = { and: "nand", or: "nor", xor: "xnor", zero: "one", one: "zero" };

export function gateBit(gate: Gate, operands: readonly Bit[]): Bit {
  return { cell: gateCell(gate, operands.length), operands };
}

export function constantBit(value: boolean): Bit {
  return gateBit(value ? "one" : "zero", []);
}

export function inverted(bit: Bit): Bit {
  const opposite = typeof bit !== "number" && bit.cell.gate && OPPOSITES[bit.cell.gate];
  return opposite ? gateBit(opposite, bit.operands) : gateBit("not", [bit]);
}

export function combined(gate: "and" | "or" | "xor", operands: readonly Bit[]): Bit {
  return operands.length === 1 ? operands[0] : gateBit(gate, operands);
}

export function chosen(test: Bit, ifOne: Bit, ifZero: Bit): Bit {
  return { cell: MUX, operands: [ifZero, ifOne, test] };
}

/** Adds the gates of one statement to a module. Inner results are named after `stem` and their net: `y$17`. */
export class LogicBuilder {
  constructor(
    private readonly module: Module,
    private readonly span: Span,
    private readonly stem: string,
  ) {}

  drive(target: Net, bit: Bit, name?: string): void {
    if (typeof bit === "number" || bit.net !== undefined) {
      this.module.aliases.push([target, this.netOf(bit)]);
      return;
    }
    const unmade = (gate: PendingGate): PendingGate[] =>
      gate.operands.filter((operand) => typeof operand !== "number").filter(({ net }) => net === undefined);
    for (const gate of bottomUp(bit, unmade)) {
      requireMemory(this.span);
      gate.net = gate === bit ? target : this.freshNet();
      const nets = [...gate.operands.map((operand) => this.netOf(operand)), gate.net];
      const optional = gate.operands.length === 0;
      this.module.gates.push({
        cell: gate.cell,
        nets,
        span: this.span,
        name: gate === bit ? name : undefined,
        optional,
      });
    }
  }

  flipFlop(q: Net, d: Bit, clock: Net | undefined, name?: string): void {
    this.module.gates.push({ cell: gateCell("dff"), nets: [this.netOf(d), q], span: this.span, name, clock });
  }

  netOf(bit: Bit): Net {
    if (typeof bit === "number") return bit;
    if (bit.net !== undefined) return bit.net;
    const net = this.freshNet();
    this.drive(net, bit);
    return net;
  }

  freshNet(): Net {
    return this.module.addNet(`${this.stem}$${this.module.netNames.length}`);
  }
}
