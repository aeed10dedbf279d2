import type { Side } from "../calculus/side.ts";
import { COMPARISON_LEVEL, LEVEL_OF } from "./parse-expression.ts";
import {
  type CellStatement,
  type Expr,
  type Head,
  type NetExpr,
  OPERATOR_LEVELS,
  type PortsStatement,
} from "./syntax.ts";

const CHOICE_LEVEL = -1;
const POWER_LEVEL = OPERATOR_LEVELS.length - 1;
const UNARY_LEVEL = POWER_LEVEL - 0.5;
const ATOM_LEVEL = POWER_LEVEL + 1;

function levelOf(expr: Expr): number {
  if (expr.kind === "chain") return LEVEL_OF.get(expr.rest[0].operator) ?? 0;
  if (expr.kind === "unary" || (expr.kind === "integer" && expr.value < 0n)) return UNARY_LEVEL;
  return expr.kind === "choice" ? CHOICE_LEVEL : ATOM_LEVEL;
}

function printOperand(expr: Expr, loosest: number): string {
  return levelOf(expr) < loosest ? `(${printExpr(expr)})` : printExpr(expr);
}

const SHIFT_LEVEL = LEVEL_OF.get("<<") ?? 0;

/** Few readers know how tightly the bitwise operators bind, so `n & (n - 1)` keeps its brackets. */
function loosestBare(level: number, operand: Expr, needed: number): number {
  const isBitwise = level > COMPARISON_LEVEL && level <= SHIFT_LEVEL;
  return isBitwise && levelOf(operand) > SHIFT_LEVEL ? UNARY_LEVEL : needed;
}

function printArguments(args: readonly Expr[]): string {
  return args.length > 0 ? `[${args.map(printExpr).join(", ")}]` : "";
}

export function printExpr(expr: Expr): string {
  switch (expr.kind) {
    case "integer":
      return String(expr.value);
    case "name":
      return expr.name + printArguments(expr.args);
    case "call":
      return `${expr.name}(${expr.args.map(printExpr).join(", ")})`;
    case "side":
      return `${expr.side}(${printNet(expr.net)})`;
    case "port":
      return `port(${expr.net.kind === "compose" ? `(${printNet(expr.net)})` : printNet(expr.net)}, ${expr.port})`;
    case "unary":
      return expr.operator + printOperand(expr.operand, UNARY_LEVEL);
    case "choice":
      return `${printOperand(expr.test, 0)} ? ${printExpr(expr.ifTrue)} : ${printExpr(expr.ifFalse)}`;
    case "chain": {
      const level = levelOf(expr);
      let text = printOperand(
        expr.first,
        loosestBare(level, expr.first, level === COMPARISON_LEVEL || level === POWER_LEVEL ? level + 1 : level),
      );
      for (const { operator, operand } of expr.rest) {
        text += operator === "/" || operator === "**" ? operator : ` ${operator} `;
        text += printOperand(operand, loosestBare(level, operand, Math.min(level + 0.5, UNARY_LEVEL)));
      }
      return text;
    }
  }
}

/** A composition of one part is that part. */
function unwrapped(net: NetExpr): NetExpr {
  return net.kind === "compose" && net.parts.length === 1 ? unwrapped(net.parts[0]) : net;
}

/** On one line, with `,` for ⊖ and `;` for ⊕. */
export function printNet(net: NetExpr): string {
  switch (net.kind) {
    case "reference":
      return net.name + printArguments(net.args);
    case "turn":
      return `${net.turn}(${printNet(net.part)})`;
    case "repeat":
      return `${net.axis}[${printExpr(net.count)}](${printNet(net.part)})`;
    case "range":
      return `${net.axis}[${net.index} in ${printExpr(net.from)}..${printExpr(net.to)}](${printNet(net.part)})`;
    case "compose": {
      if (net.parts.length === 0) return "|[0]";
      const parts: string[] = [];
      for (const part of net.parts.map(unwrapped)) {
        const bracketed =
          net.parts.length > 1 && part.kind === "compose" && (part.axis === "above" || net.axis === "beside");
        parts.push(bracketed ? `(${printNet(part)})` : printNet(part));
      }
      return parts.join(net.axis === "beside" ? ", " : " ; ");
    }
  }
}

export function printHead({ name, parameters, guard }: Head): string {
  const list = parameters.map((parameter) => (parameter.kind === "literal" ? String(parameter.value) : parameter.name));
  return name.text + (list.length > 0 ? `[${list.join(", ")}]` : "") + (guard ? ` if ${printExpr(guard)}` : "");
}

/** A line for each side, in the order in which the sides first occur. */
function printSides<Entry extends { side: Side }>(entries: readonly Entry[], print: (entry: Entry) => string): string {
  const lines = [...new Set(entries.map((entry) => entry.side))].map((side) => {
    const list = entries.filter((entry) => entry.side === side).map(print);
    return `  ${side.padEnd(5)} ${list.join(", ")}\n`;
  });
  return `{\n${lines.join("")}}`;
}

export function printPorts({ head, ports }: Pick<PortsStatement, "head" | "ports">): string {
  const sides = printSides(ports, ({ direction, name, width, reversed }) => {
    const size = width === undefined ? "" : `: ${width === "rest" ? "_" : printExpr(width)}`;
    return `${direction} ${name.text}${size}${reversed ? " reversed" : ""}`;
  });
  return `ports ${printHead(head)} ${sides}`;
}

export function printCell({ name, pins, size }: Pick<CellStatement, "name" | "pins" | "size">): string {
  const sides = printSides(pins, ({ name, type, formula }) => {
    const typed = type ? `${name.text}: ${printExpr(type)}` : name.text;
    return formula ? `out ${typed} = ${printExpr(formula)}` : `in ${typed}`;
  });
  return `cell ${name.text} ${size ? `${sides.slice(0, -1)}  size  ${size.width}, ${size.height}\n}` : sides}`;
}
