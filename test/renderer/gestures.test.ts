import "./support/window.ts";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { printFigure } from "../../core/figure/print.ts";
import { figureToExpression } from "../../core/figure/to-expression.ts";
import { attempt, InputError } from "../../core/language/diagnostic.ts";
import { Random } from "../../core/random.ts";
import { currentDrawing } from "../../renderer/editor/drawing.ts";
import { libraryNets } from "../../renderer/editor/library.ts";
import { sampleSource } from "../../renderer/samples.ts";
import { currentDocument, redo, undo, useDesign } from "../../renderer/state/design.ts";
import { openDesign, save } from "../../renderer/state/files.ts";
import { showStatement } from "../../renderer/state/view.ts";
import { Hand } from "./support/hand.ts";
import { connectHost } from "./support/window.ts";

const GESTURES = 250;
const FIRST_SEED = Number(process.env.NETLOOM_SEED ?? 1);

const RIPPLE = sampleSource("ripple.ltn")?.text ?? "";
const WRITTEN = `# Größe: kept as typed.
netloom 1

net Pair   =   and beside  or   # odd spacing
net Row[1] = xor
net Row[n] if n > 1 = Row[n/2] beside Row[n - n/2]`.replaceAll("beside", "⊖");
const DESIGNS = [RIPPLE, RIPPLE.replaceAll("\n", "\r\n"), WRITTEN, "netloom 1\n\nnet Blank[n] = figure {\n}\n"];

const textNow = (): string => currentDocument().source.text;

/** Each equation as the editor shows it. */
function figuresNow(): string[] {
  return currentDocument().statements.flatMap(({ span }) => {
    showStatement(span);
    const drawing = currentDrawing();
    return drawing ? [printFigure(drawing.figure)] : [];
  });
}

/** The figure that is read back from the text is the one that was written, and its meaning can be looked for. */
function expectReadAsWritten(): void {
  const drawing = currentDrawing();
  if (drawing?.equation.body.kind !== "figure" || drawing.figure.items.length === 0) return;
  const words = (text: string): string => text.replace(/\s+/g, " ");
  expect(words(textNow())).toContain(words(printFigure(drawing.figure)));
  attempt([], () => figureToExpression(drawing.equation, drawing.context.scope));
}

const ROUNDS = [...DESIGNS, ...DESIGNS].map((first, index) => ({ first, seed: FIRST_SEED + index }));

test.each(ROUNDS)(`${GESTURES} random gestures lose nothing, with seed $seed`, async ({ first, seed }) => {
  useDesign.setState({ document: undefined });
  const desk = await connectHost();
  desk.picked = join(desk.folder, "design.ltn");
  await writeFile(desk.picked, first);
  await openDesign();
  expect(currentDocument().problems).toEqual([]);

  const hand = new Hand(new Random(seed), await libraryNets());
  for (let gesture = 0; gesture < GESTURES; gesture++) {
    const before = textNow();
    await hand.play(currentDrawing()).catch((error: unknown) => {
      // The editor may refuse with a reason, but then it changes nothing.
      if (!(error instanceof InputError)) throw error;
      expect(textNow()).toBe(before);
    });
    await setImmediate();
    expect(currentDocument().problems.map(({ message }) => `${message} in\n${textNow()}`)).toEqual([]);
    if (textNow() !== before) expectReadAsWritten();
  }

  const [last, { done }] = [textNow(), useDesign.getState().history];
  expect(done).toBeGreaterThan(GESTURES / 10);
  if (first.includes("\r\n")) expect(last).not.toMatch(/[^\r]\n/);
  for (let step = 0; step < done; step++) undo();
  await save();
  expect(await readFile(desk.picked)).toEqual(Buffer.from(first));

  for (let step = 0; step < done; step++) redo();
  await save();
  const figures = figuresNow();
  await openDesign();
  expect(useDesign.getState().history.steps).toEqual([]);
  expect([textNow(), figuresNow()]).toEqual([last, figures]);
});
