import { grouped } from "../../integers.ts";
import { fail } from "../../language/diagnostic.ts";
import { LIMITS } from "../../language/limits.ts";
import { requireMemory } from "../../language/memory.ts";
import { bitIndex, type Range, rangeWidth } from "../../netlist/netlist.ts";
import { type Bit, chosen, combined, constantBit, inverted } from "./logic-builder.ts";
import { Module, type ModulePort, type Net } from "./module.ts";
import { checkedWidth, type Expression } from "./verilog-expression.ts";
import type { Declaration, ModuleText } from "./verilog-parser.ts";

interface Wire extends Omit<Declaration, "name"> {
  /** From the least significant, which is the right end of the range. */
  readonly nets: readonly Net[];
}

interface Size {
  readonly width: number;
  readonly signed: boolean;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const ONE_BIT: Size = { width: 1, signed: false };
const GATES: Readonly<Record<string, "and" | "or" | "xor">> = { "&": "and", "|": "or", "^": "xor" };
const isBitwise = (operator: string): boolean => /^~?[&|^]~?$/.test(operator);

/** `operator` is one of & | ^, which inverts where it has a ~. */
function applied(operator: string, operands: readonly Bit[]): Bit {
  const bit = combined(GATES[operator.replace("~", "")], operands);
  return operator.includes("~") ? inverted(bit) : bit;
}

/** A Verilog module's wires, and the bits of expressions over them, sized by the rules of IEEE 1364. */
export class VerilogScope {
  readonly module: Module;
  readonly ports = new Map<string, ModulePort>();
  private readonly wires = new Map<string, Wire>();
  private readonly sizes = new WeakMap<Expression, Size>();

  constructor(readonly text: ModuleText) {
    this.module = new Module(text.name);
    for (const declaration of text.declarations) this.declare(declaration);
    const declared = new Map(
      text.declarations.flatMap(({ name, direction }) => (direction ? [[name.text, name]] : [])),
    );
    for (const { text: name, span } of text.ports) {
      const { direction, nets = [], range } = this.wires.get(name) ?? {};
      if (!direction) fail(`port ${name} is declared neither as an input nor as an output`, span);
      if (this.ports.has(name)) fail(`port ${name} is listed twice`, span);
      const port = { name: declared.get(name) ?? { text: name, span }, direction, nets, range };
      this.ports.set(name, port);
      this.module.ports.push(port);
    }
    for (const [name, { span }] of declared)
      if (!this.ports.has(name)) fail(`${name} is not among the ports of ${text.name.text}`, span);
  }

  /** The nets that an expression names, which must be something that can be driven. */
  targets(expression: Expression): readonly Net[] {
    if (expression.kind === "name") return this.netsOf(expression);
    if (expression.kind !== "concatenation" || expression.copies !== 1)
      fail("only wires can be driven", expression.span);
    return expression.parts.toReversed().flatMap((part) => this.targets(part));
  }

  /** An expression's bits, from the least significant, as assigned to `width` of them. */
  valueOf(expression: Expression, width: number): Bit[] {
    const own = this.sizeOf(expression);
    return this.bits(expression, { width, signed: own.signed });
  }

  /** Whether an expression is not zero. */
  truthOf(expression: Expression): Bit {
    return combined("or", this.ownBits(expression));
  }

  private declare({ name: { text, span }, ...type }: Declaration): Wire {
    const old = this.wires.get(text);
    if (old && (`${old.range}` !== `${type.range}` || (old.direction && type.direction)))
      fail(`${text} is declared twice, in different ways`, span);
    const wire = {
      range: type.range,
      direction: type.direction ?? old?.direction,
      signed: type.signed || (old?.signed ?? false),
      nets: old?.nets ?? this.addNets({ ...type, name: { text, span } }),
    };
    this.wires.set(text, wire);
    return wire;
  }

  private addNets({ name: { text, span }, range }: Declaration): Net[] {
    if (!range) return [this.module.addNet(text)];
    const length = checkedWidth(rangeWidth(range), span);
    if (this.module.netNames.length + length > LIMITS.flatCells)
      fail(`this module has more than ${grouped(LIMITS.flatCells)} wires`, span);
    this.module.vectors.set(text, { first: this.module.netNames.length, range });
    return Array.from({ length }, (_, bit) => {
      requireMemory(span);
      return this.module.addNet(`${text}[${bitIndex(range, bit)}]`);
    });
  }

  /** A name that is not declared is a wire of one bit. */
  private wireOf({ name, select, span }: Of<"name">): Wire {
    const wire = this.wires.get(name);
    if (!wire && select) fail(`${name} is not declared`, span);
    return wire ?? this.declare({ name: { text: name, span }, signed: false });
  }

  private netsOf(expression: Of<"name">): readonly Net[] {
    const { name, select, span } = expression;
    const { nets, range } = this.wireOf(expression);
    if (!select) return nets;
    const [left, right]: Range = range ?? [0, 0];
    const ends = select.directionless && left < right ? select.range.toReversed() : select.range;
    const [high, low] = ends.map((index) => {
      const weight = left >= right ? index - right : right - index;
      return weight >= 0 && weight < nets.length ? weight : fail(`${name} has no bit ${index}`, span);
    });
    if (high < low) fail(`this selection runs against the range [${left}:${right}] of ${name}`, span);
    return nets.slice(low, high + 1);
  }

  private sizeOf(expression: Expression): Size {
    if (expression.kind === "name")
      return { width: this.netsOf(expression).length, signed: !expression.select && this.wireOf(expression).signed };
    const size = this.sizes.get(expression) ?? this.measure(expression);
    this.sizes.set(expression, size);
    return size;
  }

  private measure(expression: Exclude<Expression, Of<"name">>): Size {
    switch (expression.kind) {
      case "number":
        return { width: expression.digits.length, signed: expression.signed };
      case "concatenation": {
        const each = expression.parts.reduce((sum, part) => sum + this.sizeOf(part).width, 0);
        return { width: checkedWidth(each * expression.copies, expression.span), signed: false };
      }
      case "unary":
        return expression.operator === "~" ? this.sizeOf(expression.operand) : ONE_BIT;
      case "binary":
        return isBitwise(expression.operator) ? this.commonSize(expression.operands) : ONE_BIT;
      case "choice":
        return this.commonSize([expression.ifOne, expression.ifZero]);
    }
  }

  private commonSize(operands: readonly Expression[]): Size {
    const sizes = operands.map((operand) => this.sizeOf(operand));
    return {
      width: sizes.reduce((most, { width }) => Math.max(most, width), 0),
      signed: sizes.every(({ signed }) => signed),
    };
  }

  private ownBits(expression: Expression): Bit[] {
    const size = this.sizeOf(expression);
    return size.width > 0 ? this.bits(expression, size) : fail("this has no bits", expression.span);
  }

  /** No operator here carries from one bit to the next, so only the bits that are wanted are made. */
  private bits(expression: Expression, size: Size): Bit[] {
    const { width, signed } = size;
    requireMemory(expression.span, width);
    const fitted = (bits: readonly Bit[]): Bit[] =>
      Array.from({ length: width }, (_, at) => bits[at] ?? (signed ? bits[bits.length - 1] : constantBit(false)));
    switch (expression.kind) {
      case "name":
        return fitted(this.netsOf(expression));
      case "number":
        return fitted(
          [...expression.digits.slice(0, width)].map((digit) =>
            digit === "z" ? this.module.addNet("1'bz") : constantBit(digit === "1"),
          ),
        );
      case "concatenation": {
        const each = expression.parts.toReversed().flatMap((part) => this.bits(part, this.sizeOf(part)));
        return fitted(Array.from({ length: expression.copies }, () => each).flat());
      }
      case "unary": {
        const { operator, operand } = expression;
        if (operator === "~") return this.bits(operand, size).map(inverted);
        return fitted([applied(operator === "!" ? "~|" : operator, this.ownBits(operand))]);
      }
      case "binary":
        return isBitwise(expression.operator)
          ? this.bitwise(expression.operator, expression.operands, size)
          : fitted([this.logical(expression)]);
      case "choice": {
        const [test, ifZero] = [this.truthOf(expression.test), this.bits(expression.ifZero, size)];
        return this.bits(expression.ifOne, size).map((ifOne, at) => chosen(test, ifOne, ifZero[at]));
      }
    }
  }

  private bitwise(operator: string, operands: readonly Expression[], size: Size): Bit[] {
    const rows = operands.map((operand) => this.bits(operand, size));
    return rows[0].map((_, at) =>
      applied(
        operator,
        rows.map((row) => row[at]),
      ),
    );
  }

  private logical({ operator, operands }: Of<"binary">): Bit {
    if (!operator.includes("="))
      return applied(
        operator[0],
        operands.map((operand) => this.truthOf(operand)),
      );
    const [left, right] = operands.map((operand) => this.bits(operand, this.commonSize(operands)));
    const differences = left.flatMap((bit, at) => difference(bit, right[at]));
    const differs = differences.length > 0 ? combined("or", differences) : constantBit(false);
    return operator[0] === "!" ? differs : inverted(differs);
  }
}

/** Comparing with a constant needs no xor, whose faults would have no test. Bits that cannot differ give nothing. */
function difference(left: Bit, right: Bit): Bit[] {
  const levelOf = (bit: Bit): string | undefined =>
    typeof bit !== "number" && bit.operands.length === 0 ? bit.cell.gate : undefined;
  const [level, other] = levelOf(right) ? [levelOf(right), left] : [levelOf(left), right];
  if (!level) return [combined("xor", [left, right])];
  if (level === levelOf(other)) return [];
  return [level === "one" ? inverted(other) : other];
}
