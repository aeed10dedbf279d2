import {
  Expand,
  FlipHorizontal2,
  FlipVertical2,
  RotateCcw,
  RotateCw,
  Scan,
  TextCursorInput,
  Trash2,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import type { Turn } from "../../core/calculus/orientation.ts";
import type { Side } from "../../core/calculus/side.ts";
import { deleteElements } from "../../core/figure/edit.ts";
import { moveElements, turnItems } from "../../core/figure/edit-items.ts";
import { runToFrame } from "../../core/figure/edit-wires.ts";
import { type Figure, nodesOf, wireKey } from "../../core/figure/model.ts";
import type { FigureContext } from "../../core/figure/pins.ts";
import { STEPS } from "../../core/figure/plane.ts";
import type { Command } from "../commands/command.ts";
import { currentDrawing, type Drawing, redraw } from "./drawing.ts";
import { select, setGesture, useEditor, zoom } from "./store.ts";

export const PALETTE_FIELD_ID = "palette-field";

const ZOOM_STEP = 1.25;

type Action = Omit<Command, "label">;

function keysOf(figure: Figure): string[] {
  return [...nodesOf(figure).map(({ id }) => id), ...figure.wires.map(wireKey)];
}

/** What is selected and still there. */
export function selectedIn({ figure }: Drawing): string[] {
  return keysOf(figure).filter((key) => useEditor.getState().selection.includes(key));
}

const selectedItems = (drawing: Drawing): string[] =>
  selectedIn(drawing).filter((key) => drawing.figure.items.some(({ id }) => id === key));

const isIdle = (): boolean => useEditor.getState().gesture === undefined;

function onDrawing(section: string, run: (drawing: Drawing) => void, applies = (_: Drawing): boolean => true): Action {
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

function onSelection(
  section: string,
  edit: (figure: Figure, context: FigureContext, keys: string[]) => Figure,
): Action {
  return onDrawing(
    section,
    (drawing) => redraw(drawing, edit(drawing.figure, drawing.context, selectedIn(drawing))),
    (drawing) => isIdle() && selectedIn(drawing).length > 0,
  );
}

/** Turns the part that is being placed, or else the selection. */
function turning(turn: Turn): Action {
  return onDrawing(
    "turn",
    (drawing) => {
      const { gesture } = useEditor.getState();
      if (gesture) setGesture(gesture.turn?.(turn));
      else redraw(drawing, turnItems(drawing.figure, drawing.context, selectedIn(drawing), turn));
    },
    (drawing) => (isIdle() ? selectedItems(drawing).length > 0 : useEditor.getState().gesture?.turn !== undefined),
  );
}

const nudging = (side: Side): Action =>
  onSelection("nudge", (figure, context, keys) => moveElements(figure, context, keys, STEPS[side]));

function cancel(): void {
  const { gesture } = useEditor.getState();
  if (!gesture) select([]);
  gesture?.cancel?.();
  setGesture(undefined);
}

/** With no item selected, those of all items. */
function wireLoosePins(drawing: Drawing): void {
  const ids = selectedItems(drawing);
  redraw(drawing, runToFrame(drawing.figure, drawing.context, ids.length > 0 ? ids : undefined));
}

const hasLoosePins = ({ geometry }: Drawing): boolean =>
  isIdle() && geometry.items.some(({ pins }) => pins.some(({ wired }) => !wired));

/** What can be done to the figure in the editor. */
export const DRAW = {
  place: {
    label: "Place by name or expression",
    keys: ["B"],
    ...onDrawing("edit", () => document.getElementById(PALETTE_FIELD_ID)?.focus()),
  },
  retype: {
    label: "Change the expression",
    icon: TextCursorInput,
    keys: ["Enter", "F2"],
    ...onDrawing(
      "edit",
      (drawing) => useEditor.setState({ typingOn: selectedItems(drawing)[0] }),
      (drawing) => isIdle() && selectedItems(drawing).length === 1,
    ),
  },
  toFrame: {
    label: "Wire loose pins to the frame",
    icon: Expand,
    keys: ["W"],
    ...onDrawing("edit", wireLoosePins, hasLoosePins),
  },
  delete: { label: "Delete", icon: Trash2, keys: ["Delete", "Backspace"], ...onSelection("edit", deleteElements) },
  turnLeft: { label: "Turn left", icon: RotateCcw, keys: ["R"], ...turning("rot90") },
  turnRight: { label: "Turn right", icon: RotateCw, keys: ["Shift+R"], ...turning("rot270") },
  mirror: { label: "Mirror", icon: FlipVertical2, keys: ["M"], ...turning("mirror") },
  flip: { label: "Flip", icon: FlipHorizontal2, keys: ["Shift+M"], ...turning("flip") },
  left: { label: "Nudge left", keys: ["ArrowLeft"], ...nudging("west") },
  right: { label: "Nudge right", keys: ["ArrowRight"], ...nudging("east") },
  up: { label: "Nudge up", keys: ["ArrowUp"], ...nudging("north") },
  down: { label: "Nudge down", keys: ["ArrowDown"], ...nudging("south") },
  selectAll: { label: "Select all", keys: ["Mod+A"], ...onDrawing("select", ({ figure }) => select(keysOf(figure))) },
  cancel: { label: "Cancel or deselect", keys: ["Escape"], ...onDrawing("select", cancel) },
  zoomIn: {
    label: "Zoom in",
    icon: ZoomIn,
    keys: ["+", "="],
    ...onDrawing("zoom", (d) => zoom(d, ZOOM_STEP)),
    menu: "View",
  },
  zoomOut: {
    label: "Zoom out",
    icon: ZoomOut,
    keys: ["-"],
    ...onDrawing("zoom", (d) => zoom(d, 1 / ZOOM_STEP)),
    menu: "View",
  },
  fit: {
    label: "Zoom to fit",
    icon: Scan,
    keys: ["F", "0"],
    ...onDrawing("zoom", () => useEditor.setState({ camera: undefined })),
    menu: "View",
  },
} satisfies Record<string, Command>;
