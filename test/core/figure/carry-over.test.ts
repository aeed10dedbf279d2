import { expect, test } from "vitest";
import { fileImporter } from "../../../app/files/index.ts";
import { deleteElements } from "../../../core/figure/edit.ts";
import { turnItems } from "../../../core/figure/edit-items.ts";
import { printFigure } from "../../../core/figure/print.ts";
import { conversions, figureToExpression } from "../../../core/figure/to-expression.ts";
import { attempt } from "../../../core/language/diagnostic.ts";
import { rewrite } from "../../../core/language/edit.ts";
import { editedDesign, loadDesign } from "../../../core/language/load.ts";
import { parseDocument } from "../../../core/language/parse.ts";
import { loadSample } from "../../support/designs.ts";

const figuresOf = ({ main }) => main.document.statements.filter(({ body }) => body?.kind === "figure");

/** Every figure's expression with all its places, or nothing for a broken one. */
function meaningOf(design): string {
  const isOwn = (source) => source === design.main.document.source;
  return JSON.stringify(
    figuresOf(design).map((equation) => attempt([], () => figureToExpression(equation, design.main))),
    (key, value) => (key === "source" ? [value.id, isOwn(value)] : typeof value === "bigint" ? `${value}` : value),
  );
}

test.each(["tree-multiplier.ltn", "sorter.ltn", "ripple.ltn", "lib/adders.ltn"])(
  "after an edit of any figure of %s, each figure means what it would if the file were read afresh",
  async (file) => {
    const design = await loadSample(file);
    meaningOf(design);
    let carried = 0;
    for (const { head, body } of figuresOf(design)) {
      const context = { head, scope: design.main };
      const ids = body.figure.items.slice(0, 1).map(({ id }) => id);
      const terminals = body.figure.terminals.slice(0, 1).map(({ id }) => id);
      for (const figure of [
        turnItems(body.figure, context, ids, "rot90"),
        deleteElements(body.figure, context, terminals),
      ]) {
        const source = { ...body.span.source, text: rewrite(body.span, printFigure(figure)) };
        const edited = editedDesign(design, parseDocument(source));
        carried += figuresOf(edited).filter((equation) => conversions.has(equation)).length;
        expect(meaningOf(edited)).toBe(meaningOf(await loadDesign(source, fileImporter)));
      }
    }
    expect(carried).toBeGreaterThan(0);
  },
);
