import { grouped } from "../../integers.ts";
import { fail } from "../../language/diagnostic.ts";
import type { Span } from "../../language/source.ts";
import type { Range } from "../../netlist/netlist.ts";
import type { Token, Tokens } from "./verilog-tokens.ts";

/** `[4+:2]` gives only its ends, and is `directionless`: it runs the way its vector does. */
interface Select {
  readonly range: Range;
  readonly directionless: boolean;
}

export type Expression = { readonly span: Span } & (
  | { readonly kind: "name"; readonly name: string; readonly select?: Select }
  // Its digits are 0, 1 and z, from the least significant.
  | { readonly kind: "number"; readonly digits: string; readonly signed: boolean }
  | { readonly kind: "concatenation"; readonly parts: readonly Expression[]; readonly copies: number }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly operands: readonly Expression[] }
  | { readonly kind: "choice"; readonly test: Expression; readonly ifOne: Expression; readonly ifZero: Expression }
);

const MOST_BITS = 2 ** 20;
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^ ~^ ^~", "&", "== != === !=="].flatMap((level, rank) =>
    level.split(" ").map((operator) => [operator, rank] as const),
  ),
);
const ASSOCIATIVE = ["||", "&&", "|", "^", "&"];
const ARITHMETIC = ["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "<<", ">>", "<<<", ">>>"];

export function checkedWidth(width: number, span: Span): number {
  return width <= MOST_BITS ? width : fail(`this is wider than ${grouped(MOST_BITS)} bits`, span);
}

export function parseExpression(tokens: Tokens): Expression {
  return tokens.nested(() => {
    const test = parseBinary(tokens, 0);
    refuseArithmetic(tokens);
    if (!tokens.accept("?")) return test;
    const ifOne = parseExpression(tokens);
    tokens.expect(":");
    return { kind: "choice", test, ifOne, ifZero: parseExpression(tokens), span: test.span };
  });
}

function refuseArithmetic(tokens: Tokens): void {
  if (tokens.at(...ARITHMETIC))
    fail(`the operator ${tokens.next.text} is not supported`, tokens.next.span, [
      "synthesise the design to gates first",
    ]);
}

function parseBinary(tokens: Tokens, least: number): Expression {
  let left = parseOperand(tokens);
  for (let levels = 0; tokens.next.kind === "fixed"; levels++) {
    const { text: operator, span } = tokens.next;
    const rank = PRECEDENCE.get(operator) ?? -1;
    if (rank < least) break;
    const operands = [left];
    do {
      tokens.take();
      operands.push(tokens.nested(() => parseBinary(tokens, rank + 1), levels));
    } while (ASSOCIATIVE.includes(operator) && tokens.at(operator));
    left = { kind: "binary", operator, operands, span };
  }
  return left;
}

/** A name, a number, something in brackets, or one of these after unary operators. */
export function parseOperand(tokens: Tokens): Expression {
  const { kind, text, span } = tokens.next;
  if (kind === "number") return numberOf(tokens.take());
  if (kind === "name") {
    tokens.take();
    if (tokens.at("(")) fail(`the function ${text} is not supported`, span);
    return { kind: "name", name: text, select: parseSelect(tokens), span };
  }
  if (tokens.accept("~", "!", "&", "|", "^", "~&", "~|", "~^", "^~"))
    return { kind: "unary", operator: text, operand: tokens.nested(() => parseOperand(tokens)), span };
  if (tokens.accept("(")) {
    const inner = parseExpression(tokens);
    tokens.expect(")");
    return inner;
  }
  refuseArithmetic(tokens);
  if (!tokens.accept("{")) tokens.expected("an expression");
  const parts = tokens.list(() => parseExpression(tokens));
  const isReplication = parts.length === 1 && tokens.at("{");
  const copies = isReplication ? integerOf(parts[0]) : 1;
  const copied = isReplication ? [tokens.nested(() => parseOperand(tokens))] : parts;
  tokens.expect("}");
  return { kind: "concatenation", parts: copied, copies, span };
}

/** `[7:0]`, `[4+:2]` or `[3]`, if one comes next. */
export function parseSelect(tokens: Tokens): Select | undefined {
  const open = tokens.accept("[");
  if (!open) return undefined;
  const bound = (): number => (tokens.accept("-") ? -1 : 1) * integerOf(tokens.nested(() => parseOperand(tokens)));
  const left = bound();
  const separator = tokens.accept(":", "+:", "-:")?.text;
  const right = separator ? bound() : left;
  refuseArithmetic(tokens);
  tokens.expect("]");
  if (separator !== "+:" && separator !== "-:") return { range: [left, right], directionless: false };
  if (right < 1) fail("a selection needs at least one bit", open.span);
  return { range: separator === "+:" ? [left + right - 1, left] : [left, left - right + 1], directionless: true };
}

function integerOf(expression: Expression): number {
  if (expression.kind !== "number") fail("only a plain number is supported here", expression.span);
  const value = Number(`0b${[...expression.digits].reverse().join("")}`);
  return Number.isSafeInteger(value) ? value : fail("this cannot be an index or a count", expression.span);
}

const BASES: Readonly<Record<string, { bits: number; valid: RegExp }>> = {
  b: { bits: 1, valid: /^[01xz]+$/ },
  o: { bits: 3, valid: /^[0-7xz]+$/ },
  h: { bits: 4, valid: /^[\da-fxz]+$/ },
  d: { bits: 1, valid: /^(\d+|x|z)$/ },
};

/** An x may be anything, so it is 0. */
function numberOf({ text, span }: Token): Expression {
  const plain = text.toLowerCase().replace(/[\s_]/g, "").replaceAll("?", "z");
  const [, size, sign, base, figures] = /^(\d*)'(s?)(.)(.*)$/.exec(plain) ?? ["", "", "s", "d", plain];
  const { bits, valid } = BASES[base];
  if (!valid.test(figures) || /^0+$/.test(size)) fail(`${text} is not a valid number`, span);
  const binaryOf = (figure: string): string =>
    figure === "z" ? "z".repeat(bits) : (Number.parseInt(figure, 16) || 0).toString(2).padStart(bits, "0");
  const binary = base === "d" && /\d/.test(figures) ? BigInt(figures).toString(2) : [...figures].map(binaryOf).join("");
  const width = checkedWidth(size ? Number(size) : Math.max(32, binary.length), span);
  const digits = [...binary]
    .reverse()
    .join("")
    .padEnd(width, binary[0] === "z" ? "z" : "0")
    .slice(0, width);
  return { kind: "number", digits, signed: sign === "s", span };
}
