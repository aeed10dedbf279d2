import { combine, isTurn, type Orientation, TURNS, UPRIGHT } from "../calculus/orientation.ts";
import { isSide } from "../calculus/side.ts";
import { fail } from "../language/diagnostic.ts";
import { parseExpr, parseNet } from "../language/parse-expression.ts";
import type { Expr } from "../language/syntax.ts";
import type { Tokens } from "../language/tokens.ts";
import type { End, Figure, Frame, Item, ItemBody, Junction, Line, Point, Size, Terminal, Wire } from "./model.ts";

const COORDINATE_LIMIT = 1_000_000;

const COMMENT = /#[^\r\n]*/g;

/** Reads from just after `figure {` up to the closing brace, which it leaves. */
export function parseFigure(tokens: Tokens): Figure {
  const { text } = tokens.source;
  const items: Item[] = [];
  const junctions: Junction[] = [];
  const terminals: Terminal[] = [];
  const wires: Wire[] = [];
  let frame: Frame | undefined;
  // The parser's tokens leave comments out, so they are read from the text. Those before `taken` have an owner.
  let taken = tokens.since(tokens.peek()).end;
  const commentsUpTo = (end: number): string[] | undefined =>
    text
      .slice(taken, end)
      .match(COMMENT)
      ?.map((comment) => comment.trimEnd());

  function line<T>(parse: (tokens: Tokens) => T): T & Line {
    const first = tokens.next();
    const element = parse(tokens);
    const span = tokens.since(first);
    const comments = commentsUpTo(span.end);
    const remark = /^[^\S\r\n]*#[^\r\n]*/.exec(text.slice(span.end, tokens.peek().start))?.[0];
    taken = span.end + (remark?.length ?? 0);
    return { ...element, span, comments, remark: remark?.trim() };
  }

  while (!tokens.at("}")) {
    if (tokens.at("item")) items.push(line(parseItem));
    else if (tokens.at("split")) items.push(line(parseSplit));
    else if (tokens.at("junction")) junctions.push(line(parseJunction));
    else if (tokens.at("terminal")) terminals.push(line(parseTerminal));
    else if (tokens.at("wire")) wires.push(line(parseWire));
    else if (!tokens.at("frame")) tokens.unexpected("'item', 'split', 'junction', 'terminal', 'wire', 'frame' or '}'");
    else if (frame) fail("a figure has only one frame", tokens.peek());
    else frame = line(parseFrame);
  }
  return { frame, items, junctions, terminals, wires, comments: commentsUpTo(tokens.peek().start) };
}

function parseFrame(tokens: Tokens): Frame {
  const at = tokens.accept("at") ? parsePoint(tokens) : { x: 0, y: 0 };
  tokens.expect("size", "and the frame's width and height");
  return { ...at, ...parseSize(tokens) };
}

function parseItem(tokens: Tokens): Item {
  const id = tokens.name("the item's name").text;
  tokens.expect("=", "after the item's name");
  return parsePlace(tokens, id, { kind: "net", net: parseNet(tokens) });
}

function parseSplit(tokens: Tokens): Item {
  const id = tokens.name("the split's name").text;
  tokens.expect("into", "and the widths of the parts");
  const parts = tokens.list((): Expr | null => (tokens.accept("_") ? null : parseExpr(tokens)));
  return parsePlace(tokens, id, { kind: "split", parts });
}

function parsePlace(tokens: Tokens, id: string, body: ItemBody): Item {
  tokens.expect("at", `and the place of ${id}`);
  const at = parsePoint(tokens);
  let size: Size | undefined;
  let orientation: Orientation = UPRIGHT;
  for (;;) {
    const word = tokens.peek().text;
    if (tokens.accept("size")) size = parseSize(tokens);
    else if (isTurn(word) && tokens.accept(word)) orientation = combine(TURNS[word], orientation);
    else return { id, body, at, size, orientation };
  }
}

function parseJunction(tokens: Tokens): Junction {
  const id = tokens.name("the junction's name").text;
  tokens.expect("at", `and the place of ${id}`);
  return { id, at: parsePoint(tokens) };
}

function parseTerminal(tokens: Tokens): Terminal {
  const id = tokens.name("the terminal's name").text;
  const side = tokens.peek().text;
  if (!isSide(side)) return tokens.unexpected("the terminal's side: north, west, east or south");
  tokens.next();
  tokens.expect("at", `and the place of ${id} along its side`);
  let terminal: Terminal = { id, side, at: parseCoordinate(tokens) };
  for (;;) {
    if (tokens.accept("port")) terminal = { ...terminal, port: tokens.name("a port's name").text };
    else if (tokens.accept("width")) terminal = { ...terminal, width: parseExpr(tokens) };
    else return terminal;
  }
}

function parseWire(tokens: Tokens): Wire {
  const from = parseEnd(tokens);
  tokens.expect("to", "between the ends of the wire");
  let wire: Wire = { from, to: parseEnd(tokens), order: "kept", via: [], shaped: false };
  for (;;) {
    if (tokens.accept("reversed")) wire = { ...wire, order: "reversed" };
    else if (tokens.accept("flat")) wire = { ...wire, order: "flat" };
    else if (tokens.accept("width")) wire = { ...wire, width: parseExpr(tokens) };
    else if (tokens.accept("shaped")) wire = { ...wire, shaped: true };
    else if (tokens.accept("via")) wire = { ...wire, via: parseCorners(tokens) };
    else return wire;
  }
}

function parseEnd(tokens: Tokens): End {
  const node = tokens.name("the name of an item, a junction or a terminal").text;
  if (!tokens.accept(".")) return { node };
  return { node, pin: isSide(tokens.peek().text) ? tokens.next().text : tokens.name("a pin's name").text };
}

function parseCorners(tokens: Tokens): Point[] {
  const corners = [parsePoint(tokens)];
  while (tokens.peek().kind === "integer" || tokens.at("-")) corners.push(parsePoint(tokens));
  return corners;
}

function parseSize(tokens: Tokens): Size {
  const first = tokens.peek();
  const { x: width, y: height } = parsePoint(tokens);
  if (width < 1 || height < 1) fail("a size is at least 1,1", tokens.since(first));
  return { width, height };
}

function parsePoint(tokens: Tokens): Point {
  const x = parseCoordinate(tokens);
  tokens.expect(",", "between the two grid numbers");
  return { x, y: parseCoordinate(tokens) };
}

function parseCoordinate(tokens: Tokens): number {
  const negative = tokens.accept("-");
  if (!/^\d+$/.test(tokens.peek().text)) tokens.unexpected("a whole grid number");
  const token = tokens.next();
  const value = Number(token.text);
  if (value > COORDINATE_LIMIT) fail(`a grid number is at most ${COORDINATE_LIMIT.toLocaleString("en")}`, token);
  return negative ? 0 - value : value;
}
