import { GLYPHS } from "../calculus/wiring.ts";
import { grouped } from "../integers.ts";
import { fail } from "./diagnostic.ts";
import { LIMITS } from "./limits.ts";
import { requireMemory } from "./memory.ts";
import type { Source, Span } from "./source.ts";
import type { Name } from "./syntax.ts";

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(
  "netloom import type cell net ports soft check".split(" "),
);

/** They begin a statement, and are names everywhere else. */
export const CONTEXTUAL_STATEMENTS: ReadonlySet<string> = new Set(["rule", "derivation"]);

export const RESERVED: ReadonlySet<string> = new Set([
  ...STATEMENT_KEYWORDS,
  ..."figure if for in out inout reversed beside above rot90 rot180 rot270 mirror flip north south west east".split(
    " ",
  ),
]);

export type TokenKind = "comment" | "name" | "keyword" | "integer" | "string" | "symbol" | "invalid" | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const SYMBOL = String.raw`\*\*|\.\.|<<|>>|<=|>=|==|!=|&&|\|\||[-+*/%&|^~!?:<>=,;.()[\]{}⊖⊕]`;
const TOKEN = new RegExp(String.raw`(#[^\r\n]*)|(${NAME})|(\d\w*)|("[^"\r\n]*")|(${SYMBOL})|\S`, "gu");
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");

/** Whether a design may use `text` as a name. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !RESERVED.has(text);
}

function kindOf([text, comment, word, integer, string, symbol]: RegExpMatchArray): TokenKind {
  if (word) return RESERVED.has(word) ? "keyword" : "name";
  if (symbol || GLYPHS.has(text)) return "symbol";
  if (integer) return "integer";
  if (comment) return "comment";
  return string ? "string" : "invalid";
}

/** Every token, comments too. What is no token comes back as `invalid`. */
export function tokenize(source: Source): Token[] {
  return Array.from(source.text.matchAll(TOKEN), (match) => {
    const [text] = match;
    const kind = kindOf(match);
    // An accent may be saved as a character of its own, and still makes the same name.
    const token = {
      kind,
      text: kind === "name" ? text.normalize() : text,
      source,
      start: match.index,
      end: match.index + text.length,
    };
    requireMemory(token);
    return token;
  });
}

/** Whether a statement begins at a token, for text that may not parse. */
export function beginsStatement(tokens: readonly Token[], index: number): boolean {
  const [word, name, next] = tokens.slice(index, index + 3);
  if (STATEMENT_KEYWORDS.has(word.text)) return true;
  return (
    CONTEXTUAL_STATEMENTS.has(word.text) &&
    name?.kind === "name" &&
    ["for", "if", "{", "[", "from"].includes(next?.text)
  );
}

function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the text";
  if (text === '"') return "a quotation mark that is not closed on its line";
  if (/^\p{C}$/u.test(text))
    return `the character U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}

type Nesting = "brackets" | "operators";

/** A parser's place in a source. */
export class Tokens {
  private readonly tokens: Token[];
  private index = 0;
  private depths: Record<Nesting, number> = { brackets: 0, operators: 0 };

  constructor(readonly source: Source) {
    this.tokens = tokenize(source).filter((token) => token.kind !== "comment");
    const end = this.tokens.at(-1)?.end ?? 0;
    this.tokens.push({ kind: "end", text: "", source, start: end, end });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    requireMemory(token);
    if (token.kind !== "end") this.index++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.index++;
    return found;
  }

  /** `purpose` completes the message: "expected ']' *to close the arguments*". */
  expect(text: string, purpose = ""): Token {
    return this.at(text) ? this.next() : this.unexpected(`'${text}' ${purpose}`.trim());
  }

  /** `what` completes the message: "expected *a port's name*". */
  name(what: string): Name {
    const token = this.peek();
    if (token.kind === "keyword") fail(`expected ${what}, found the reserved word '${token.text}'`, token);
    if (token.kind !== "name") this.unexpected(what);
    return { text: this.next().text, span: this.since(token) };
  }

  unexpected(expected: string): never {
    return fail(`expected ${expected}, found ${describe(this.peek())}`, this.peek());
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return { source: this.source, start: first.start, end: this.tokens[this.index - 1].end };
  }

  /** Goes one level deeper, until `leave`. The limit keeps every later walk of the tree within the call stack. */
  enter(kind: Nesting): void {
    if (++this.depths[kind] > LIMITS.nesting) {
      fail(`${kind} are nested more than ${grouped(LIMITS.nesting)} deep`, this.peek());
    }
  }

  leave(kind: Nesting): void {
    this.depths[kind]--;
  }

  open(bracket: "(" | "[", purpose = ""): void {
    this.enter("brackets");
    this.expect(bracket, purpose);
  }

  close(bracket: ")" | "]", purpose = ""): void {
    this.expect(bracket, purpose);
    this.leave("brackets");
  }

  atStatement(): boolean {
    return this.peek().kind === "end" || STATEMENT_KEYWORDS.has(this.peek().text);
  }

  /** After an error in the statement that began with `first`, goes on to the next one. */
  recover(first: Token): void {
    this.depths = { brackets: 0, operators: 0 };
    if (this.peek() === first) this.next();
    while (!this.atStatement() && !beginsStatement(this.tokens, this.index)) this.next();
  }

  /** One or more items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }
}
