import { expandNet } from "../expand/expand.ts";
import type { Design, NetFamily, Scope } from "../language/design.ts";
import { attempt, fail } from "../language/diagnostic.ts";
import { appendStatement, removeStatement, rewrite } from "../language/edit.ts";
import { parseDocument } from "../language/parse.ts";
import { resolveSoft } from "../language/resolve.ts";
import { textOf } from "../language/source.ts";
import type { Reference, SoftStatement } from "../language/syntax.ts";

// `name` is a family, `Col`, or a member, `Col[8]`. Each edit gives the main file's new text.

function softStatements({ statements }: Scope["document"]): SoftStatement[] {
  return statements.filter((statement) => statement.kind === "soft");
}

const familyIn = (name: string): string => name.split("[")[0];

function visibleFamily({ main }: Design, name: string): NetFamily | undefined {
  const definition = main.nets().find((each) => each.name === familyIn(name));
  return definition?.kind === "family" ? definition : undefined;
}

export function softened(design: Design, name: string): string {
  const { document } = design.main;
  if (!visibleFamily(design, name))
    fail(`${name} cannot be softened from here, since this file does not import the one that defines it`);
  // A member's name holds the values of its arguments, and this file may have no way to spell them.
  if (name !== familyIn(name) && !attempt([], () => expandNet(design, name)))
    fail(`${name} cannot be named in this file: soften its family`);
  const last = softStatements(document).at(-1)?.nets.at(-1);
  if (!last) return appendStatement(document.source, `soft ${name}`);
  return rewrite({ ...last.span, start: last.span.end }, `, ${name}`);
}

export function hardened(design: Design, name: string): string {
  const family = familyIn(name);
  // An entry may spell its arguments in any way, such as `Col[2 * 4]`.
  const covers = (entry: Reference): boolean =>
    entry.name === family &&
    (name === family ||
      entry.args.length === 0 ||
      attempt([], () => expandNet(design, textOf(entry.span)).top.name) === name);
  const meant = visibleFamily(design, name);
  for (const scope of design.scopes) {
    for (const entry of softStatements(scope.document).flatMap(({ nets }) => nets.filter(covers))) {
      if (meant && resolveSoft(entry, scope) !== meant) continue;
      if (scope !== design.main)
        fail(`${name} cannot be hardened from here: the import ${entry.span.source.name} makes it soft`, entry.span);
      if (name !== family && entry.args.length === 0)
        fail(`${name} is soft because all of ${family} is: harden the family`, entry.span);
    }
  }
  let { document } = design.main;
  for (;;) {
    const statement = softStatements(document).find(({ nets }) => nets.some(covers));
    if (!statement) return document.source.text;
    const kept = statement.nets.filter((entry) => !covers(entry)).map(({ span }) => textOf(span));
    const text = kept.length > 0 ? rewrite(statement.span, `soft ${kept.join(", ")}`) : without(statement);
    document = parseDocument({ ...document.source, text });
  }
}

function without({ span }: SoftStatement): string {
  if (textOf(span).includes("#")) return rewrite(span, "");
  const text = removeStatement(span);
  // At the end of the file, the blank line that came with the statement goes too.
  return span.source.text.slice(span.end).trim() === "" ? text.replace(/(\r?\n)\r?\n$/, "$1") : text;
}
