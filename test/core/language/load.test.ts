import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { editedDesign } from "../../../core/language/load.ts";
import { parseDocument } from "../../../core/language/parse.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { loadFiles } from "../../support/designs.ts";

const LIB = "net Inv = not\nnet Broken = (";

const edited = async (files: Record<string, string>, text: string) =>
  editedDesign(await loadFiles(files), parseDocument(sourceOf("main", text)));

test("an edited design is the design that loading gives", async () => {
  const main = 'import "lib"\nnet Top = Inv ; Inv ; Inv\nnet New = )';
  const design = await edited({ main: 'import "lib"\nnet Top = Inv\nnet Old = ]', lib: LIB }, main);
  const loaded = await loadFiles({ main, lib: LIB });
  expect(design.problems.map(formatDiagnostic)).toEqual(loaded.problems.map(formatDiagnostic));
  expect(design.problems).toHaveLength(2);
  expect(expandNet(design, "Top").top.body.cellCount).toBe(3n);
});

test.each([
  ["a new import", { main: "net A = and", lib: LIB }, 'import "lib"'],
  ["another import", { main: 'import "lib"', lib: LIB, other: LIB }, 'import "other"'],
  ["an import that failed", { main: 'import "gone"' }, 'import "gone"\nnet A = and'],
  ["a file that imports the main one", { main: 'import "lib"', lib: 'import "main"' }, 'import "lib"\nnet A = and'],
])("a design must be loaded again with %s", async (_, files, text) => {
  expect(await edited(files, text)).toBeUndefined();
});
