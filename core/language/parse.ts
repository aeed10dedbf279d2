import { isSide, type Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";
import { parseFigure } from "../figure/parse.ts";
import { atSize, parseSize, requireRoom } from "./cell-size.ts";
import { attempt, type Diagnostic, fail } from "./diagnostic.ts";
import { LIMITS } from "./limits.ts";
import { parseExpr, parseInteger, parseNet, parseReference } from "./parse-expression.ts";
import { parseDerivation, parseRule } from "./parse-rules.ts";
import type { Source } from "./source.ts";
import type {
  Document,
  FigureBody,
  Head,
  NetExpr,
  Parameter,
  PinDeclaration,
  PortDeclaration,
  SizeDeclaration,
  Statement,
  Sweep,
} from "./syntax.ts";
import { CONTEXTUAL_STATEMENTS, type Token, Tokens } from "./tokens.ts";

export const FORMAT_VERSION = 1n;

export function parseDocument(source: Source): Document {
  const tokens = new Tokens(source);
  const statements: Statement[] = [];
  const problems: Diagnostic[] = [];
  while (tokens.peek().kind !== "end" && problems.length < LIMITS.problems) {
    const first = tokens.peek();
    const statement = attempt(problems, () => parseWholeStatement(tokens));
    if (statement?.kind === "version" && statement.version > FORMAT_VERSION) {
      const message = `this file has format version ${statement.version}, and this Netloom reads up to version ${FORMAT_VERSION}; it needs a newer Netloom`;
      return { source, statements: [], problems: [{ message, span: statement.span }] };
    }
    if (statement) statements.push(statement);
    else tokens.recover(first);
  }
  return { source, statements, problems };
}

function atStatement(tokens: Tokens): boolean {
  return tokens.atStatement() || CONTEXTUAL_STATEMENTS.has(tokens.peek().text);
}

function parseWholeStatement(tokens: Tokens): Statement {
  const statement = parseStatement(tokens);
  if (statement.kind === "version" || atStatement(tokens)) return statement;
  const unfinishedNet = statement.kind === "net" && statement.body.kind !== "figure";
  return tokens.unexpected(unfinishedNet ? "',' or ';' between two nets, or the next statement" : "the next statement");
}

function parseStatement(tokens: Tokens): Statement {
  const first = tokens.peek();
  if (!atStatement(tokens))
    tokens.unexpected("a statement (import, type, cell, net, ports, soft, check, rule or derivation)");
  switch (tokens.next().text) {
    case "netloom": {
      const version = parseInteger(tokens);
      if (version === 0n) fail("format versions start at 1", tokens.since(first));
      return { kind: "version", version, span: tokens.since(first) };
    }
    case "import":
      if (tokens.peek().kind !== "string") tokens.unexpected("a path in double quotes");
      return { kind: "import", path: tokens.next().text.slice(1, -1), span: tokens.since(first) };
    case "type": {
      const head = parseHead(tokens);
      const isWire = head.parameters.length === 0 && !head.guard && !tokens.at("=");
      if (isWire) return { kind: "type", head, span: tokens.since(first) };
      tokens.expect("=", "and the bundle's width");
      return { kind: "type", head, body: parseExpr(tokens), span: tokens.since(first) };
    }
    case "cell": {
      const name = tokens.name("the cell's name");
      if (tokens.at("[")) fail("a cell has no parameters; write a net for a family", tokens.peek());
      let size: SizeDeclaration | undefined;
      const pins = parseSides(tokens, parsePin, () => {
        if (size) fail(`${name.text} has a size already`, tokens.peek());
        size = parseSize(tokens);
      });
      if (size) requireRoom(size, pins);
      return { kind: "cell", name, pins, size, span: tokens.since(first) };
    }
    case "net": {
      const head = parseHead(tokens);
      tokens.expect("=", "after the equation's head");
      const body = parseBody(tokens);
      return { kind: "net", head, body, span: tokens.since(first) };
    }
    case "ports":
      return {
        kind: "ports",
        head: parsePortsHead(tokens),
        ports: parseSides(tokens, parsePort),
        span: tokens.since(first),
      };
    case "soft":
      return { kind: "soft", nets: tokens.list(() => parseReference(tokens)), span: tokens.since(first) };
    case "rule":
      return parseRule(tokens, first);
    case "derivation":
      return parseDerivation(tokens, first);
    default:
      return parseCheck(tokens, first);
  }
}

export function parseHead(tokens: Tokens): Head {
  const name = tokens.name("a name");
  let parameters: Parameter[] = [];
  if (tokens.accept("[")) {
    const seen = new Set<string>();
    parameters = tokens.list(() => parseParameter(tokens, seen));
    tokens.expect("]", "after the parameters, each of which is a name or an integer");
  }
  const guard = tokens.accept("if") ? parseExpr(tokens) : undefined;
  return { name, parameters, guard, span: tokens.since(name.span) };
}

function parseParameter(tokens: Tokens, seen: Set<string>): Parameter {
  const first = tokens.peek();
  if (tokens.accept("-")) return { kind: "literal", value: -parseInteger(tokens), span: tokens.since(first) };
  if (first.kind === "integer") return { kind: "literal", value: parseInteger(tokens), span: tokens.since(first) };
  const { text, span } = tokens.name("a parameter (a name or an integer)");
  if (seen.has(text)) fail(`the parameter ${text} is named twice; use another name and a guard to compare them`, span);
  seen.add(text);
  return { kind: "variable", name: text, span };
}

function parsePortsHead(tokens: Tokens): Head {
  const head = parseHead(tokens);
  const special = head.guard ?? head.parameters.find((parameter) => parameter.kind === "literal");
  if (special)
    fail("ports hold for the whole family, so their parameters are plain names, with no guard", special.span);
  return head;
}

export function parseBody(tokens: Tokens): NetExpr | FigureBody {
  if (!tokens.at("figure")) return parseNet(tokens);
  const first = tokens.next();
  tokens.expect("{", "after figure");
  const figure = parseFigure(tokens);
  tokens.expect("}", "to close the figure");
  return { kind: "figure", figure, span: tokens.since(first) };
}

type EntryParser<Entry> = (tokens: Tokens, side: Side, direction: Direction | undefined) => Entry;

/** `{ north in a, b  south out y }` */
function parseSides<Entry>(tokens: Tokens, parseEntry: EntryParser<Entry>, onSize?: () => void): Entry[] {
  const entries: Entry[] = [];
  tokens.expect("{");
  while (!tokens.accept("}")) {
    const side = tokens.peek().text;
    if (onSize && side === "size") {
      onSize();
      continue;
    }
    if (!isSide(side)) return tokens.unexpected("a side (north, south, west or east) or '}'");
    tokens.next();
    let direction: Direction | undefined;
    do {
      direction = (["in", "out", "inout"] as const).find((word) => tokens.accept(word)) ?? direction;
      entries.push(parseEntry(tokens, side, direction));
    } while (tokens.accept(",") && !tokens.at("}") && !isSide(tokens.peek().text) && !atSize(tokens));
  }
  return entries;
}

function parsePin(tokens: Tokens, side: Side, direction: Direction | undefined): PinDeclaration {
  const name = tokens.name("a pin's name");
  const type = tokens.accept(":") ? parseExpr(tokens) : undefined;
  const formula = tokens.accept("=") ? parseExpr(tokens) : undefined;
  const span = tokens.since(name.span);
  if (direction === "inout") fail(`the pin ${name.text} must be in or out; a cell has no inout pins`, span);
  if (direction === "in" && formula) fail(`the input ${name.text} cannot have a formula; is it an out?`, span);
  if (direction === "out" && !formula)
    fail(`the output ${name.text} needs a formula, as in ${name.text} = a & b`, span);
  return { name, side, type, formula, span };
}

function parsePort(tokens: Tokens, side: Side, direction: Direction = "inout"): PortDeclaration {
  const name = tokens.name("a port's name");
  let width: PortDeclaration["width"];
  if (tokens.accept(":")) width = tokens.accept("_") ? "rest" : parseExpr(tokens);
  return { name, side, direction, width, reversed: tokens.accept("reversed"), span: tokens.since(name.span) };
}

export function parseSweep(tokens: Tokens): Sweep {
  const name = tokens.name("a parameter's name");
  tokens.expect("in", "and the parameter's values");
  const ranges = tokens.list(() => ({
    from: parseExpr(tokens),
    to: tokens.accept("..") ? parseExpr(tokens) : undefined,
  }));
  return { name, ranges };
}

function parseCheck(tokens: Tokens, first: Token): Statement {
  const net = parseNet(tokens);
  const sweeps: Sweep[] = [];
  while (tokens.accept("for")) sweeps.push(parseSweep(tokens));
  tokens.expect("{", "and the claim");
  const claim = parseExpr(tokens);
  tokens.expect("}", tokens.at("=") ? "to close the claim (equality is written ==)" : "to close the claim");
  return { kind: "check", net, sweeps, claim, span: tokens.since(first) };
}
