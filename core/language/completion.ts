import { isTurn, TURNS } from "../calculus/orientation.ts";
import { isSide, SIDES } from "../calculus/side.ts";
import { BIT } from "../calculus/width.ts";
import { GLYPHS } from "../calculus/wiring.ts";
import { partName, WHOLE } from "../figure/pins.ts";
import type { Scope } from "./design.ts";
import { attempt } from "./diagnostic.ts";
import {
  glyphsOf,
  type Meaning,
  type NameKind,
  netMeaning,
  parametersIn,
  parametersOf,
  pinMeanings,
  typeMeaning,
} from "./meaning.ts";
import { FUNCTIONS } from "./resolve.ts";
import { rulesIn } from "./rules.ts";
import type { Source } from "./source.ts";
import { beginsStatement, CONTEXTUAL_STATEMENTS, STATEMENT_KEYWORDS, type Token, tokenize } from "./tokens.ts";

export interface Suggestion {
  readonly name: string;
  readonly kind: NameKind | "keyword" | "function";
  /** The arguments that it must be given. */
  readonly parameters?: readonly string[];
  /** To be written in place of the name. */
  readonly glyph?: string;
  summary?(): string;
}

/** The words that begin a figure's lines, each with those that may follow on its line. */
export const FIGURE_WORDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["frame", ["at", "size"]],
  ["item", ["at", "size", ...Object.keys(TURNS)]],
  ["split", ["into", "at", "size", ...Object.keys(TURNS)]],
  ["junction", ["at"]],
  ["terminal", [...SIDES, "at", "port", "width"]],
  ["wire", ["to", "reversed", "flat", "width", "shaped", "via"]],
]);

/** The statement round the cursor, as tokens, since what is being typed seldom parses. */
interface Place {
  readonly scope: Scope;
  readonly whole: readonly Token[];
  /** Those before the word that is being typed. */
  readonly before: readonly Token[];
  readonly startsLine: boolean;
}

const all = (kind: Suggestion["kind"], names: Iterable<string>): Suggestion[] =>
  [...new Set(names)].map((name) => ({ name, kind }));
const keywords = (...words: string[]): Suggestion[] => all("keyword", words);
const STATEMENTS = keywords(...STATEMENT_KEYWORDS, ...CONTEXTUAL_STATEMENTS);

/** What may be written at `offset`, in place of the word that begins at `start`. `scope` may be of an older text. */
export function completionsAt(
  scope: Scope,
  source: Source,
  offset: number,
): { start: number; suggestions: Suggestion[] } {
  const tokens = tokenize(source);
  const touched = tokens.find(({ start, end }) => start < offset && offset <= end);
  if (touched && ["comment", "string", "integer"].includes(touched.kind)) return { start: offset, suggestions: [] };
  const word = touched?.kind === "name" || touched?.kind === "keyword" ? touched : undefined;
  const start = word?.start ?? offset;
  const others = tokens.filter((token) => token !== word && token.kind !== "comment");
  const first = others.findLastIndex((token, index) => token.start < start && beginsStatement(others, index));
  if (first < 0) return { start, suggestions: STATEMENTS };
  const next = others.findIndex((_, index) => index > first && beginsStatement(others, index));
  const whole = others.slice(first, next < 0 ? undefined : next);
  const before = whole.filter((token) => token.start < start);
  const startsLine = /[\r\n]/.test(source.text.slice(before[before.length - 1].end, start));
  return { start, suggestions: suggest({ scope, whole, before, startsLine }) };
}

function suggest(place: Place): Suggestion[] {
  const words = place.before.map(({ text }) => text);
  if (words[0] === "derivation") return inDerivation(place, words);
  if (words.includes("}")) return STATEMENTS;
  const isInBlock = words.includes("{");
  switch (words[0]) {
    case "net":
      if (isInBlock) return inFigure(place);
      if (words.at(-1) === "=") return [...inExpression(place, "net"), ...keywords("figure")];
      return words.includes("=") ? inExpression(place, "net", STATEMENTS) : inHead(place);
    case "type":
      return words.includes("=") ? inExpression(place, "value", STATEMENTS) : inHead(place);
    case "soft":
      return inExpression(place, "net", STATEMENTS);
    case "ports":
    case "cell":
      if (isInBlock) return inSides(place);
      return words.join() === "ports" ? nets(place.scope).filter(({ kind }) => kind === "net") : [];
    case "rule":
      return isInBlock ? inExpression(place, "net") : inExpression(place, "value", keywords("for", "any", "in", "if"));
    case "check":
      if (isInBlock) return inExpression(place, "value", [], portsOf(place.scope, place.whole[1], true));
      if (words.at(-1) === "for") return [];
      return inExpression(
        place,
        words.includes("for") ? "value" : "net",
        keywords(words.at(-2) === "for" ? "in" : "for"),
      );
    default:
      return words.length > 1 ? STATEMENTS : [];
  }
}

function inDerivation(place: Place, words: readonly string[]): Suggestion[] {
  const block = words.lastIndexOf("{");
  const last = words[words.length - 1];
  if (block < 0 || ["with", "open", "close"].includes(last)) return inExpression(place, "net");
  const isStart = words[block - 1] === "figure";
  if (words.includes("}", block)) return isStart ? [] : STATEMENTS;
  if (isStart) return inFigure(place);
  if (last === "apply")
    return all(
      "rule",
      rulesIn(place.scope.document).map(({ name }) => name.text),
    );
  return place.startsLine ? keywords("apply", "open", "close") : keywords("with", "backwards", "at", "giving");
}

function inHead(place: Place): Suggestion[] {
  const { before, startsLine } = place;
  if (before.some(({ text }) => text === "if")) return inExpression(place, "value");
  if (before.at(-1)?.text === "]") return keywords("if");
  return before.length === 2 && startsLine ? STATEMENTS : [];
}

/** What belongs inside the innermost bracket that is still open. */
function wanted(before: readonly Token[], outermost: "net" | "value"): "net" | "value" {
  const open = [outermost];
  for (const [index, { text }] of before.entries()) {
    const lead = before[index - 1]?.text;
    if (text === "[") open.push("value");
    else if (text === "(") open.push(isSide(lead) || isTurn(lead) || lead === "port" ? "net" : open[open.length - 1]);
    else if ((text === ")" || text === "]") && open.length > 1) open.pop();
  }
  return open[open.length - 1];
}

/** `following` may come after a whole operand, and `extra` are further values. */
function inExpression(
  place: Place,
  outermost: "net" | "value",
  following: Suggestion[] = [],
  extra: Suggestion[] = [],
): Suggestion[] {
  const { scope, before } = place;
  const kind = wanted(before, outermost);
  const last = before[before.length - 1];
  const isOperand = (last.kind === "name" && !["width", "into"].includes(last.text)) || last.kind === "integer";
  if (isOperand || last.text === ")" || last.text === "]" || (kind === "net" && GLYPHS.has(last.text)))
    return following;
  if (kind === "net") return [...nets(scope), ...keywords("beside", "above", ...Object.keys(TURNS))];
  const near = [...extra, ...all("parameter", parameters(place))];
  const visible = types(scope).filter(({ name }) => !near.some((hiding) => hiding.name === name));
  return [...near, ...visible, ...all("function", [...Object.keys(FUNCTIONS), ...SIDES, "port"])];
}

/** Those of the head, of the sweeps and of the ranges. */
function parameters({ whole, before }: Place): string[] {
  const hasHead = whole[0].text !== "check" && whole[0].text !== "soft" && whole[2]?.text === "[";
  const head = hasHead
    ? whole.slice(
        3,
        whole.findIndex(({ text }) => text === "]"),
      )
    : [];
  const sweeps = whole.filter((_, index) => whole[index - 1]?.text === "for");
  const indices = before.filter((_, index) => before[index - 1]?.text === "[" && before[index + 1]?.text === "in");
  return [...head, ...sweeps, ...indices].flatMap(({ kind, text }) => (kind === "name" ? [text] : []));
}

function nets(scope: Scope): Suggestion[] {
  return scope.nets().flatMap((definition): Suggestion[] => {
    const meaning = netMeaning(definition);
    if (definition.kind !== "wiring") return [{ ...meaning, parameters: parametersOf(definition) }];
    return [
      meaning,
      ...glyphsOf(definition.piece)
        .slice(0, 1)
        .map((glyph) => ({ ...meaning, glyph })),
    ];
  });
}

function types(scope: Scope): Suggestion[] {
  const declared = scope.types().map((type) => ({ ...typeMeaning(type), parameters: parametersIn(type.equations) }));
  return [...declared, ...all("type", [BIT.name])];
}

/** With `orSides`, a net that names no ports has one for each side. */
function portsOf(scope: Scope, net: Token | undefined, orSides = false): Suggestion[] {
  const pins: Meaning[] = pinMeanings(net && attempt([], () => scope.net(net.text, net)));
  return pins.length === 0 && orSides ? all("port", SIDES) : pins;
}

function inSides(place: Place): Suggestion[] {
  const { scope, whole, before } = place;
  const isCell = whole[0].text === "cell";
  const layout = keywords(...SIDES, "in", "out", ...(isCell ? ["size"] : ["inout", "reversed"]));
  const last = before[before.length - 1].text;
  if (["in", "out", "inout"].includes(last)) return [];
  const entry = before.slice(before.findLastIndex(({ text }) => [",", "{", "in", "out", "inout"].includes(text)));
  const has = (sign: string): boolean => entry.some(({ text }) => text === sign);
  if (!isCell) return has(":") || wanted(before, "net") === "value" ? inExpression(place, "value", layout) : layout;
  if (!has("=")) return last === ":" ? types(scope) : layout;
  return /^[\p{L}\p{N}_)]/u.test(last) ? layout : all("pin", inputsIn(whole));
}

/** The pins of a cell that have no formula. */
function inputsIn(cell: readonly Token[]): string[] {
  const isDeclared = (index: number): boolean => cell[index - 1].kind === "keyword" || cell[index - 1].text === ",";
  const isOutput = (index: number): boolean => cell[index + (cell[index + 1]?.text === ":" ? 3 : 1)]?.text === "=";
  return cell.flatMap(({ kind, text }, index) =>
    index > 2 && kind === "name" && isDeclared(index) && !isOutput(index) ? [text] : [],
  );
}

function inFigure(place: Place): Suggestion[] {
  const { scope, whole, before, startsLine } = place;
  const heads = whole.flatMap(({ text, source, start }, index) => {
    const lead = whole[index - 1];
    return FIGURE_WORDS.has(text) && (lead.text === "{" || /[\r\n]/.test(source.text.slice(lead.end, start)))
      ? [index]
      : [];
  });
  const head = heads.findLast((index) => index < before.length);
  if (startsLine || head === undefined) return keywords(...FIGURE_WORDS.keys());
  const line = before.slice(head).map(({ text }) => text);
  const last = line[line.length - 1];
  const following = keywords(...(FIGURE_WORDS.get(line[0]) ?? []));
  const nodes = heads.filter((index) => whole[index].text !== "wire" && whole[index].text !== "frame");
  if (line[0] === "wire" && last === ".") {
    const node = nodes.find((index) => whole[index + 1]?.text === line.at(-2));
    if (node === undefined) return [];
    if (whole[node].text === "split") return all("pin", splitPins(whole.slice(node)));
    return whole[node].text === "item" ? [...portsOf(scope, whole[node + 3]), ...all("pin", SIDES)] : [];
  }
  if (line[0] === "wire" && (line.length === 1 || last === "to"))
    return all(
      "element",
      nodes.flatMap((index) => whole[index + 1]?.text ?? []),
    );
  if (line.length === 1) return [];
  if (line[0] === "terminal" && last === "port") return portsOf(scope, whole[1]);
  if (line[0] === "item" && !line.includes("at")) return inExpression(place, "net", following);
  const isWidth = line.includes("width") || (line.includes("into") && !line.includes("at"));
  return isWidth ? inExpression(place, "value", following) : following;
}

function splitPins(line: readonly Token[]): string[] {
  const pins = [WHOLE, partName(0)];
  let depth = 0;
  for (const { text } of line) {
    if (text === "at") break;
    if (text === "(" || text === "[") depth++;
    if (text === ")" || text === "]") depth--;
    if (text === "," && depth === 0) pins.push(partName(pins.length - 1));
  }
  return pins;
}
