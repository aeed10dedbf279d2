import { fail } from "../../language/diagnostic.ts";
import { LIMITS } from "../../language/limits.ts";
import { requireMemory } from "../../language/memory.ts";
import type { Source, Span } from "../../language/source.ts";
import type { Word } from "../lines.ts";

export interface Token extends Word {
  /** An escaped name is a `name` whatever it spells. Punctuation and keywords are `fixed`. */
  readonly kind: "name" | "number" | "fixed" | "end";
}

const SKIPPED =
  /\s+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/|\(\*(?!\s*\))(?:"(?:[^"\\\n]|\\.)*"|[^"])*?\*\)|`(?:timescale|default_nettype)[^\r\n]*|`(?:(?:end)?celldefine|resetall)\b/y;
const TOKEN =
  /\\(\S+)|([a-zA-Z_$][\w$]*)|((?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\w?]+|\d[\d_]*(?:\.\d+)?)|`\w+|\/\*|[=!]==?|[<>]=|<<<?|>>>?|&&|\|\||~[&|^]|\^~|[+-]:|[\s\S]/uy;

/** The reserved words that a netlist may meet. Others, like `bit` or `cell`, are common as names. */
const STATEMENT_WORDS =
  /^(always|always_ff|always_comb|always_latch|and|assign|begin|buf|bufif[01]|case[xz]?|r?[cnp]mos|defparam|else|end|endmodule|endspecify|for|function|generate|genvar|if|initial|inout|input|integer|localparam|module|nand|negedge|nor|not|notif[01]|or|output|parameter|posedge|primitive|pullup|pulldown|real|reg|signed|specify|supply[01]|task|r?tran(if[01])?|tri([01]|and|or|reg)?|wand|wire|wor|xnor|xor)$/;

/** The tokens of a Verilog file, one at a time, without comments, attributes and harmless directives. */
export class Tokens {
  next: Token;
  /** The outermost expression lies within nothing. */
  private depth = -1;

  constructor(private readonly source: Source) {
    this.next = this.scan(0);
  }

  take(): Token {
    const token = this.next;
    this.next = this.scan(token.span.end);
    return token;
  }

  at(...texts: string[]): boolean {
    return this.next.kind === "fixed" && texts.includes(this.next.text);
  }

  accept(...texts: string[]): Token | undefined {
    return this.at(...texts) ? this.take() : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.expected(`"${text}"`);
  }

  name(): Token {
    return this.next.kind === "name" ? this.take() : this.expected("a name");
  }

  expected(what: string): never {
    const { kind, text, span } = this.next;
    return fail(`expected ${what}, but found ${kind === "end" ? "the end of the file" : `"${text}"`}`, span);
  }

  /** One or more items, with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Reads something that lies within something else, which is limited so that the call stack is enough. */
  nested<T>(read: () => T, levels = 1): T {
    this.depth += levels;
    if (this.depth > LIMITS.nesting) fail(`this is nested more than ${LIMITS.nesting} deep`, this.next.span);
    const value = read();
    this.depth -= levels;
    return value;
  }

  private scan(from: number): Token {
    const { source } = this;
    let start = from;
    for (SKIPPED.lastIndex = start; SKIPPED.test(source.text); ) start = SKIPPED.lastIndex;
    TOKEN.lastIndex = start;
    const [text = "", escaped, word, number] = TOKEN.exec(source.text) ?? [];
    const span: Span = { source, start, end: start + text.length };
    requireMemory(span);
    if (text === "/*") fail("this comment is never closed", span);
    if (text.startsWith("`")) fail(`the directive ${text} is not supported`, span);
    if (escaped || (word && !STATEMENT_WORDS.test(word)))
      return { kind: "name", text: escaped?.normalize() ?? word, span };
    return { kind: number ? "number" : text ? "fixed" : "end", text, span };
  }
}
