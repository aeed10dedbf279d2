import { isTurn } from "../calculus/orientation.ts";
import { type Axis, isSide } from "../calculus/side.ts";
import { GLYPHS } from "../calculus/wiring.ts";
import { bitLength, grouped } from "../integers.ts";
import { fail } from "./diagnostic.ts";
import { LIMITS } from "./limits.ts";
import type { Source } from "./source.ts";
import {
  type BinaryOperator,
  type Expr,
  type NetExpr,
  OPERATOR_LEVELS,
  type Operation,
  type Reference,
} from "./syntax.ts";
import { type Token, Tokens } from "./tokens.ts";

// The functions here call one another directly, with no callbacks between them, so that 1,000 brackets fit the stack.

export const LEVEL_OF: ReadonlyMap<string, number> = new Map(
  OPERATOR_LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);
export const COMPARISON_LEVEL = 2;

export function parseExpr(tokens: Tokens): Expr {
  const first = tokens.peek();
  const test = parseOperators(tokens);
  if (!tokens.accept("?")) return test;
  tokens.enter("operators");
  const ifTrue = parseExpr(tokens);
  tokens.expect(":", "between the two choices of '?'");
  const ifFalse = parseExpr(tokens);
  tokens.leave("operators");
  return above([test, ifTrue, ifFalse], { kind: "choice", test, ifTrue, ifFalse, span: tokens.since(first) });
}

const heights = new WeakMap<Expr, number>();

/** Keeps every later walk of the tree within the call stack. */
function above(operands: readonly Expr[], node: Expr): Expr {
  const height = 1 + operands.reduce((most, operand) => Math.max(most, heights.get(operand) ?? 0), 0);
  if (height > LIMITS.operatorDepth)
    fail(`operators are nested more than ${grouped(LIMITS.operatorDepth)} deep in all`, node.span);
  heights.set(node, height);
  return node;
}

/** A chain of one level, whose latest operator waits for its operand. */
interface OpenChain {
  readonly level: number;
  readonly start: Token;
  readonly first: Expr;
  readonly rest: Operation[];
  readonly operator: BinaryOperator;
}

/** The open chains have a stack of their own, so that a bracket costs the same calls whatever stands before it. */
function parseOperators(tokens: Tokens): Expr {
  const open: OpenChain[] = [];
  for (;;) {
    let start = tokens.peek();
    let operand = parseUnary(tokens);
    const level = LEVEL_OF.get(tokens.peek().text) ?? -1;
    for (let chain = open.at(-1); chain && chain.level > level; chain = open.at(-1)) {
      [start, operand] = [chain.start, closed(chain, operand, tokens)];
      open.pop();
    }
    if (level < 0) return operand;
    const same = open.at(-1)?.level === level ? open.pop() : undefined;
    if (same && level === COMPARISON_LEVEL) fail("comparisons do not chain; join them with &&", tokens.peek());
    same?.rest.push({ operator: same.operator, operand });
    open.push({ level, start, first: operand, rest: [], ...same, operator: tokens.next().text as BinaryOperator });
  }
}

function closed({ start, first, rest, operator }: OpenChain, last: Expr, tokens: Tokens): Expr {
  rest.push({ operator, operand: last });
  return above([first, ...rest.map(({ operand }) => operand)], {
    kind: "chain",
    first,
    rest,
    span: tokens.since(start),
  });
}

function parseUnary(tokens: Tokens): Expr {
  const start = tokens.peek();
  const operator = start.text;
  if (operator === "-" || operator === "~" || operator === "!") {
    tokens.enter("operators");
    tokens.next();
    const operand = parseUnary(tokens);
    tokens.leave("operators");
    return above([operand], { kind: "unary", operator, operand, span: tokens.since(start) });
  }
  const first = parseAtom(tokens);
  if (!tokens.accept("**")) return first;
  tokens.enter("operators");
  const operand = parseUnary(tokens);
  tokens.leave("operators");
  return above([first, operand], {
    kind: "chain",
    first,
    rest: [{ operator: "**", operand }],
    span: tokens.since(start),
  });
}

function parseAtom(tokens: Tokens): Expr {
  const start = tokens.peek();
  const name = start.text;
  if (start.kind === "integer") return { kind: "integer", value: parseInteger(tokens), span: tokens.since(start) };
  if (name === "(") {
    tokens.open("(");
    const inner = parseExpr(tokens);
    tokens.close(")", "to close the bracket");
    return inner;
  }
  if (start.kind !== "name" && !isSide(name)) tokens.unexpected("a value");
  tokens.next();
  if (!tokens.at("(")) return { kind: "name", name, args: parseArguments(tokens), span: tokens.since(start) };
  if (isSide(name)) return { kind: "side", side: name, net: parseBracketedNet(tokens), span: tokens.since(start) };
  tokens.open("(");
  if (name === "port") {
    const net = parseNetAtom(tokens);
    tokens.expect(",", "between the net and its port, as in port(Add[n], sum)");
    const port = tokens.name("a port's name").text;
    tokens.close(")", "after the port's name");
    return { kind: "port", port, net, span: tokens.since(start) };
  }
  const args = [parseExpr(tokens)];
  while (tokens.accept(",")) args.push(parseExpr(tokens));
  tokens.close(")", `to close the arguments of ${name}`);
  return above(args, { kind: "call", name, args, span: tokens.since(start) });
}

export function parseInteger(tokens: Tokens): bigint {
  const token = tokens.peek();
  if (token.kind !== "integer") tokens.unexpected("an integer");
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(token.text)) {
    fail(`'${token.text.slice(0, 40)}' is not an integer; write 12, 0x0c or 0b1100, and 2 * n for a product`, token);
  }
  const value = token.text.length <= LIMITS.integerBits + 2 ? BigInt(token.text) : undefined;
  if (value === undefined || bitLength(value) > LIMITS.integerBits) {
    fail(`this integer is past the limit of ${grouped(LIMITS.integerBits)} bits`, token);
  }
  tokens.next();
  return value;
}

function parseArguments(tokens: Tokens): Expr[] {
  if (!tokens.at("[")) return [];
  tokens.open("[");
  const args = [parseExpr(tokens)];
  while (tokens.accept(",")) args.push(parseExpr(tokens));
  tokens.close("]", "to close the arguments");
  return args;
}

export function parseNet(tokens: Tokens): NetExpr {
  const start = tokens.peek();
  const rows: NetExpr[] = [];
  do {
    const rowStart = tokens.peek();
    const row = [parseNetAtom(tokens)];
    while (tokens.accept(",") || tokens.accept("⊖")) row.push(parseNetAtom(tokens));
    rows.push(row.length > 1 ? { kind: "compose", axis: "beside", parts: row, span: tokens.since(rowStart) } : row[0]);
  } while (tokens.accept(";") || tokens.accept("⊕"));
  return rows.length > 1 ? { kind: "compose", axis: "above", parts: rows, span: tokens.since(start) } : rows[0];
}

function parseBracketedNet(tokens: Tokens): NetExpr {
  tokens.open("(", "and a net");
  const net = parseNet(tokens);
  tokens.close(")", "to close the bracket, or ',' or ';' before the next net");
  return net;
}

function parseNetAtom(tokens: Tokens): NetExpr {
  const start = tokens.peek();
  const word = start.text;
  if (word === "(") return parseBracketedNet(tokens);
  if (word === "beside" || word === "above") return parseCopies(tokens, word);
  if (!isTurn(word)) return parseReference(tokens);
  tokens.next();
  return { kind: "turn", turn: word, part: parseBracketedNet(tokens), span: tokens.since(start) };
}

export function parseReference(tokens: Tokens): Reference {
  const start = tokens.peek();
  if (start.kind !== "name" && !GLYPHS.has(start.text)) tokens.unexpected("a net");
  return { kind: "reference", name: tokens.next().text, args: parseArguments(tokens), span: tokens.since(start) };
}

function parseCopies(tokens: Tokens, axis: Axis): NetExpr {
  const start = tokens.next();
  tokens.open("[", `and a count after ${axis}`);
  if (tokens.peek(1).text !== "in") {
    const count = parseExpr(tokens);
    tokens.close("]", "after the count");
    return { kind: "repeat", axis, count, part: parseBracketedNet(tokens), span: tokens.since(start) };
  }
  const index = tokens.name("a name for the index").text;
  tokens.next();
  const from = parseExpr(tokens);
  tokens.expect("..", "between the ends of the range");
  const to = parseExpr(tokens);
  tokens.close("]", "after the range");
  return { kind: "range", axis, index, from, to, part: parseBracketedNet(tokens), span: tokens.since(start) };
}

/** Parses a whole source, such as a command's argument or a form's field, with one of the parsers. */
export function parseAll<T>(source: Source, parse: (tokens: Tokens) => T): T {
  const tokens = new Tokens(source);
  const parsed = parse(tokens);
  if (tokens.peek().kind !== "end") tokens.unexpected("nothing more");
  return parsed;
}
