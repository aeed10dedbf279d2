import type { Design, Importer } from "./design.ts";
import { type Diagnostic, InputError } from "./diagnostic.ts";
import { parseDocument } from "./parse.ts";
import { FileScope } from "./scope.ts";
import { type Source, sourceOf } from "./source.ts";
import type { ImportStatement } from "./syntax.ts";

function openScope(source: Source, problems: Diagnostic[]): FileScope {
  const document = parseDocument(source);
  problems.push(...document.problems);
  return new FileScope(document, problems);
}

function importsOf(scope: FileScope): ImportStatement[] {
  return scope.document.statements.filter((statement) => statement.kind === "import");
}

/** Reads a file and all that it imports, each once. What is wrong with them is in the design's `problems`. */
export async function loadDesign(source: Source, importer: Importer): Promise<Design> {
  const problems: Diagnostic[] = [];
  const main = openScope(source, problems);
  const files = new Map([[source.id, main]]);
  for (const file of files.values()) {
    for (const { path, span } of importsOf(file)) {
      const imported = await importer(path, file.document.source).catch((error: unknown) => {
        problems.push({ message: `cannot import "${path}": ${error instanceof Error ? error.message : error}`, span });
      });
      if (!imported) continue;
      const scope = files.get(imported.id) ?? openScope(imported, problems);
      files.set(imported.id, scope);
      file.imports.push(scope);
    }
  }
  return { main, scopes: [...files.values()], problems };
}

/** A design of one file, which has nothing to import from. */
export function designFromText(text: string, name = "design.ltn"): Design {
  const problems: Diagnostic[] = [];
  const main = openScope(sourceOf(name, text), problems);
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
