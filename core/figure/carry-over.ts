import type { Scope } from "../language/design.ts";
import type { Source, Span } from "../language/source.ts";
import type { Document, NetEquation } from "../language/syntax.ts";
import { walk } from "../language/walk.ts";
import { syntaxOf } from "./integer-parameters.ts";
import { definitionOf } from "./reach.ts";
import { conversions } from "./to-expression.ts";

/**
 * Where two versions of a file differ only within one equation's right side, gives the new one's figures the expressions
 * that were worked out for the old one's, unless the edit may bear on them. Converting takes most of a preview's time.
 */
export function carryOver(old: Scope, scope: Scope): void {
  const edit = editBetween(old.document, scope.document);
  if (!edit) return;
  const { name } = edit.equation.head;
  const family = definitionOf({ kind: "reference", name: name.text, args: [], span: name.span }, scope);
  // Other figures know a family that has ports by those alone.
  const isHidden = family?.kind === "family" && family.ports !== undefined;
  const move = mover(edit.before, scope.document.source);
  for (const [index, equation] of scope.document.statements.entries()) {
    const known = conversions.get(old.document.statements[index]);
    // Tidying tells the items by their identity, so it cannot be done on a copy.
    if (known?.scope !== old || !known.tidied || equation.kind !== "net" || equation.head.name.text === name.text)
      continue;
    if (isHidden || !looksIntoFamilies(equation, scope))
      conversions.set(equation, { scope, sliced: move(known.sliced), tidied: move(known.tidied) });
  }
}

/** The one equation that differs, and where its right side was. */
function editBetween(old: Document, now: Document): { equation: NetEquation; before: Span } | undefined {
  if (old.problems.length + now.problems.length > 0 || old.statements.length !== now.statements.length) return;
  const [was, is] = [old.source.text, now.source.text];
  let first = 0;
  while (first < was.length && was[first] === is[first]) first++;
  const index = old.statements.findLastIndex(({ span }) => span.start <= first);
  const [former, equation] = [old.statements[index], now.statements[index]];
  if (former?.kind !== "net" || equation.kind !== "net") return;
  const [before, after] = [former.body.span, equation.body.span];
  const isInside =
    first >= before.start && after.start === before.start && was.slice(before.end) === is.slice(after.end);
  return isInside ? { equation, before } : undefined;
}

function looksIntoFamilies(equation: NetEquation, scope: Scope): boolean {
  let found = false;
  for (const root of syntaxOf(equation)) {
    walk(root, [], (node) => {
      const used = node.kind === "reference" ? definitionOf(node, scope) : undefined;
      found ||= used?.kind === "family" && used.scope === scope && !used.ports;
    });
  }
  return found;
}

/** Copies syntax, with its places in the text that `edited` is part of moved to where they are in `source`. */
function mover(edited: Span, source: Source): <T>(syntax: T) => T {
  const growth = source.text.length - edited.source.text.length;
  const copies = new Map<object, unknown>();
  const copyOf = (part: object): unknown => {
    if (Array.isArray(part)) return part.map(move);
    if (!("source" in part)) {
      const copy: Record<string, unknown> = { ...part };
      for (const key in copy) copy[key] = move(copy[key]);
      return copy;
    }
    const span = part as Span;
    const shift = span.start >= edited.end ? growth : 0;
    return span.source === edited.source ? { ...span, source, start: span.start + shift, end: span.end + shift } : span;
  };
  const move = <T>(part: T): T => {
    if (typeof part !== "object" || part === null) return part;
    if (!copies.has(part)) copies.set(part, copyOf(part));
    return copies.get(part) as T;
  };
  return move;
}
