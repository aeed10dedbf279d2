import { carryOver } from "../figure/carry-over.ts";
import type { Design, Importer, Scope } from "./design.ts";
import { type Diagnostic, InputError } from "./diagnostic.ts";
import { parseDocument } from "./parse.ts";
import { FileScope } from "./scope.ts";
import { type Source, sourceOf } from "./source.ts";
import type { Document, ImportStatement } from "./syntax.ts";

function openScope(document: Document, problems: Diagnostic[]): FileScope {
  problems.push(...document.problems);
  return new FileScope(document, problems);
}

function importsOf({ document }: Scope): ImportStatement[] {
  return document.statements.filter((statement) => statement.kind === "import");
}

/** Reads a file and all that it imports, each once. What is wrong with them is in the design's `problems`. */
export async function loadDesign(source: Source, importer: Importer): Promise<Design> {
  const problems: Diagnostic[] = [];
  const main = openScope(parseDocument(source), problems);
  const files = new Map([[source.id, main]]);
  for (const file of files.values()) {
    for (const { path, span } of importsOf(file)) {
      const imported = await importer(path, file.document.source).catch((error: unknown) => {
        problems.push({ message: `cannot import "${path}": ${error instanceof Error ? error.message : error}`, span });
      });
      if (!imported) continue;
      const scope = files.get(imported.id) ?? openScope(parseDocument(imported), problems);
      files.set(imported.id, scope);
      file.imports.push(scope);
    }
  }
  return { main, scopes: [...files.values()], problems };
}

/**
 * The design after an edit of its main file, with the imported files as they were, and all that has been worked out for
 * them. Nothing where the edit may bear on those files: the design must then be loaded again.
 */
export function editedDesign(design: Design, document: Document): Design | undefined {
  const scopes = design.scopes.filter((scope) => scope instanceof FileScope);
  const [old] = scopes;
  const problems: Diagnostic[] = [];
  const main = openScope(document, problems);
  const paths = (scope: Scope): string => JSON.stringify(importsOf(scope).map(({ path }) => path));
  const areAllRead = old.imports.length === importsOf(old).length;
  if (!areAllRead || paths(main) !== paths(old) || scopes.some(({ imports }) => imports.includes(old)))
    return undefined;
  for (const imported of old.imports) main.imports.push(imported);
  carryOver(old, main);
  const elsewhere = design.problems.filter(({ span }) => span?.source.id !== document.source.id);
  return { main, scopes: [main, ...scopes.slice(1)], problems: [...problems, ...elsewhere] };
}

/** A design of one file, which has nothing to import from. */
export function designFromText(text: string, name = "design.ltn"): Design {
  const problems: Diagnostic[] = [];
  const main = openScope(parseDocument(sourceOf(name, text)), problems);
  for (const { path, span } of importsOf(main)) {
    problems.push({ message: `cannot import "${path}": this design is not in a folder`, span });
  }
  return { main, scopes: [main], problems };
}

/** The design itself, or its first problem thrown. */
export function requireSound(design: Design): Design {
  if (design.problems.length > 0) throw new InputError(design.problems[0]);
  return design;
}
