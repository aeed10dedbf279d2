import { type Span, textOf } from "../../core/language/source.ts";
import type { Document, Statement } from "../../core/language/syntax.ts";

export interface OutlineEntry {
  readonly label: string;
  readonly statement: Statement;
}

export interface Outline {
  /** Each family's equations, ports and derivations, in the order of the text. */
  readonly families: ReadonlyMap<string, readonly OutlineEntry[]>;
  readonly cells: readonly OutlineEntry[];
  readonly types: readonly OutlineEntry[];
  readonly checks: readonly OutlineEntry[];
  readonly rules: readonly OutlineEntry[];
}

const oneLine = (span: Span): string => textOf(span).replace(/\s+/g, " ");

/** What a statement is called in lists and titles. */
export function labelOf(statement: Statement): string {
  switch (statement.kind) {
    case "net":
    case "type":
      return oneLine(statement.head.span);
    case "ports":
    case "derivation":
      return `${statement.kind} ${oneLine(statement.head.span)}`;
    case "cell":
    case "rule":
      return statement.name.text;
    case "check":
      return oneLine(statement.net.span);
    default:
      return oneLine(statement.span);
  }
}

export function outlineOf({ statements }: Document): Outline {
  const entry = (statement: Statement): OutlineEntry => ({ label: labelOf(statement), statement });
  const all = (kind: Statement["kind"]): OutlineEntry[] => statements.filter((s) => s.kind === kind).map(entry);
  const families = new Map<string, OutlineEntry[]>();
  for (const statement of statements) {
    if (statement.kind !== "net" && statement.kind !== "ports" && statement.kind !== "derivation") continue;
    const name = statement.head.name.text;
    families.set(name, [...(families.get(name) ?? []), entry(statement)]);
  }
  return { families, cells: all("cell"), types: all("type"), checks: all("check"), rules: all("rule") };
}
