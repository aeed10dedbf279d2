import { fail, InputError } from "../../core/language/diagnostic.ts";
import { parseHead } from "../../core/language/parse.ts";
import { parseAll, parseExpr, parseNet } from "../../core/language/parse-expression.ts";
import { sourceOf } from "../../core/language/source.ts";
import type { Expr, Head, Name, NetExpr } from "../../core/language/syntax.ts";
import type { Tokens } from "../../core/language/tokens.ts";

// What is typed into a field is parsed and printed again, so it can never break the statement round it.

export function parseField<T>(what: string, text: string, parse: (tokens: Tokens) => T): T {
  if (text.trim() === "") fail(`${what} is missing.`);
  try {
    return parseAll(sourceOf(what, text), parse);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return fail(`${what}: ${error.message}.`);
  }
}

export const typedName = (what: string, text: string): Name => parseField(what, text, (t) => t.name("a name"));
export const typedHead = (text: string): Head => parseField("The head", text, parseHead);
export const typedNet = (text: string): NetExpr => parseField("The expression", text, parseNet);
export const typedExpr = (what: string, text: string): Expr => parseField(what, text, parseExpr);

export function optionalExpr(what: string, text: string): Expr | undefined {
  return text.trim() === "" ? undefined : typedExpr(what, text);
}

export function requireDistinct(names: readonly Name[]): void {
  const twice = names.find(({ text }, index) => names.findIndex((other) => other.text === text) < index);
  if (twice) fail(`The name ${twice.text} is used twice.`);
}
