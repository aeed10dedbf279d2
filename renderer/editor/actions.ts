import { type Figure, nodesOf, wireKey } from "../../core/figure/model.ts";
import type { FigureContext } from "../../core/figure/pins.ts";
import type { Command } from "../commands/command.ts";
import { currentDrawing, type Drawing, redraw } from "./drawing.ts";
import { useEditor } from "./store.ts";

// What the editor's commands are made of.

export type Action = Omit<Command, "label">;

export function keysOf(figure: Figure): string[] {
  return [...nodesOf(figure).map(({ id }) => id), ...figure.wires.map(wireKey)];
}

const selectedAmong = (keys: readonly string[]): string[] =>
  keys.filter((key) => useEditor.getState().selection.includes(key));

/** What is selected and still there. */
export const selectedIn = ({ figure }: Drawing): string[] => selectedAmong(keysOf(figure));
export const selectedItems = ({ figure }: Drawing): string[] => selectedAmong(figure.items.map(({ id }) => id));
export const selectedWires = ({ figure }: Drawing): string[] => selectedAmong(figure.wires.map(wireKey));

export const isIdle = (): boolean => useEditor.getState().gesture === undefined;

export function onDrawing(
  section: string,
  run: (drawing: Drawing) => unknown,
  applies = (_: Drawing): boolean => true,
): Action {
  return {
    menu: "Draw",
    section,
    mode: "editor",
    store: useEditor,
    enabled() {
      const drawing = currentDrawing();
      return drawing !== undefined && applies(drawing);
    },
    run: () => run(currentDrawing() as Drawing),
  };
}

/** An edit of the selected elements that `chosen` gives, offered where there are at least `least`. */
export function onSelection(
  section: string,
  edit: (figure: Figure, context: FigureContext, keys: string[]) => Figure,
  chosen = selectedIn,
  least = 1,
): Action {
  return onDrawing(
    section,
    (drawing) => redraw(drawing, edit(drawing.figure, drawing.context, chosen(drawing))),
    (drawing) => isIdle() && chosen(drawing).length >= least,
  );
}
