import { BIT } from "../calculus/width.ts";
import { isSamePlace, type Mention, mentionsIn } from "./definitions.ts";
import type { Design, Scope } from "./design.ts";
import { fail } from "./diagnostic.ts";
import type { Meaning } from "./meaning.ts";
import { parseDocument } from "./parse.ts";
import { FileScope } from "./scope.ts";
import { placeOf, positionOf, type Span } from "./source.ts";
import { isName, RESERVED } from "./tokens.ts";

/** Where a name that the design may change is declared. It fails with the reason for any other name. */
export function requireRenamable({ main, scopes }: Design, { name, home }: Meaning): Span {
  if (!home) fail(`${name} is built in, and keeps its name`);
  const { source, problems } = main.document;
  if (home.source.id !== source.id) fail(`${name} belongs to ${home.source.name}; open that file to rename it`);
  const [unread] = problems;
  if (unread?.span)
    fail(`line ${positionOf(unread.span).line} cannot be read, and may use ${name}; mend it first`, unread.span);
  // An import can import this file in its turn.
  const [outside] = scopes.slice(1).flatMap((scope) => usesOf(home, scope));
  if (outside) fail(`${name} is also used at ${placeOf(outside)}, which a rename here cannot change`, outside);
  return home;
}

/** The main file's text with `name` wherever `meaning` is meant. It fails if any name would change its meaning. */
export function rename(design: Design, meaning: Meaning, name: string): string {
  const home = requireRenamable(design, meaning);
  const isReserved = RESERVED.has(name) || name === "_" || (name === BIT.name && meaning.kind === "type");
  if (isReserved) fail(`${name} is a reserved word`);
  if (!isName(name)) fail("a name begins with a letter or _, and goes on with letters, digits and _");
  const { source } = design.main.document;
  let text = "";
  let copied = 0;
  for (const { start, end } of usesOf(home, design.main)) {
    text += source.text.slice(copied, start) + name;
    copied = end;
  }
  text += source.text.slice(copied);
  requireSameMeanings(design.main, text, name);
  return text;
}

/** The scope of a file with another text and the same imports. */
export function rescoped(old: Scope, text: string): Scope {
  const scope = new FileScope(parseDocument({ ...old.document.source, text }), []);
  if (old instanceof FileScope) scope.imports.push(...old.imports);
  return scope;
}

function usesOf(home: Span, scope: Scope): Span[] {
  return mentionsIn(scope).flatMap(({ span, meaning }) => (isSamePlace(meaning?.home, home) ? [span] : []));
}

/** For each mention, what it means, in a form that does not depend on how long the file's names are. */
function bindings(mentions: readonly Mention[]): (number | string | undefined)[] {
  const ordinals = new Map(mentions.map(({ span }, index) => [span.start, index]));
  return mentions.map(({ span, meaning }) => {
    const home = meaning?.home;
    if (!home) return meaning?.name;
    return home.source.id === span.source.id ? ordinals.get(home.start) : `${home.source.id} ${home.start}`;
  });
}

/** Reading the new text again finds every kind of clash and capture by the language's own rules of scope. */
function requireSameMeanings(old: Scope, text: string, name: string): void {
  const renamed = rescoped(old, text);
  const [unread] = renamed.document.problems;
  if (unread) fail(`${name} cannot be used here: ${unread.message}`);
  const before = mentionsIn(old);
  const [was, is] = [bindings(before), bindings(mentionsIn(renamed))];
  const changed = was.findIndex((binding, index) => binding !== is[index]);
  if (changed < 0) return;
  const winner = is[changed];
  const rival = [before[changed], typeof winner === "number" ? before[winner] : undefined]
    .map((mention) => mention?.meaning)
    .find((meaning) => meaning?.name === name);
  const { span } = before[changed];
  if (!rival) fail(`${name} is already used on line ${positionOf(span).line}, and would change its meaning`, span);
  const where = rival.home ? `at ${placeOf(rival.home)}` : "that is built in";
  fail(`${name} would clash on line ${positionOf(span).line} with the ${rival.kind} ${name} ${where}`, span);
}
