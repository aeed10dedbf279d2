import { fail, InputError } from "../../core/language/diagnostic.ts";
import { parseHead } from "../../core/language/parse.ts";
import { parseAll, parseExpr, parseNet } from "../../core/language/parse-expression.ts";
import { resolveAll } from "../../core/language/resolve.ts";
import { sourceOf } from "../../core/language/source.ts";
import type { Expr, Head, Name, NetExpr } from "../../core/language/syntax.ts";
import type { Tokens } from "../../core/language/tokens.ts";
import type { Syntax } from "../../core/language/walk.ts";
import { useDesign } from "../state/design.ts";
import { inField } from "./fields.tsx";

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

/** `noun` is what a row of the form is called. */
export function requireDistinct(names: readonly Name[], noun: string): void {
  const again = names.findIndex(({ text }, index) => names.findIndex((other) => other.text === text) < index);
  if (again >= 0) inField(`Name of ${noun} ${again + 1}`, () => fail(`The name ${names[again].text} is used twice.`));
}

/** Every name in `syntax` must be one of `bound`, or one that the design knows. */
export function requireKnownNames(syntax: Syntax | undefined, bound: readonly string[]): void {
  const { design } = useDesign.getState();
  if (syntax && design) resolveAll(syntax, design.main, bound);
}
