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
import { withoutIdlePorts } from "../../core/figure/edit-ports.ts";
import { runToFrame } from "../../core/figure/edit-wires.ts";
import { STEPS } from "../../core/figure/plane.ts";
import type { Command } from "../commands/command.ts";
import { type Action, isIdle, keysOf, onDrawing, onSelection, selectedIn, selectedItems } from "./actions.ts";
import { ARRANGING } from "./arranging.ts";
import { BUNDLES } from "./bundles.ts";
import { CLIPBOARD } from "./clipboard.ts";
import { type Drawing, redraw } from "./drawing.ts";
import { EQUATION } from "./equation.tsx";
import { select, setGesture, useEditor, zoom } from "./store.ts";

export const PALETTE_FIELD_ID = "palette-field";

const ZOOM_STEP = 1.25;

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
  const { figure, context } = drawing;
  const selected = selectedItems(drawing);
  const ids = selected.length > 0 ? selected : undefined;
  redraw(drawing, runToFrame(withoutIdlePorts(figure, context, ids), context, ids));
}

/** The one selected item or terminal. */
function typable(drawing: Drawing): string | undefined {
  const { items, terminals } = drawing.figure;
  const found = [...items, ...terminals].filter(({ id }) => selectedIn(drawing).includes(id));
  return found.length === 1 ? found[0].id : undefined;
}

const hasLoosePins = ({ geometry }: Drawing): boolean =>
  isIdle() && geometry.items.some(({ pins }) => pins.some(({ wired }) => !wired));

/** What can be done to the figure in the editor. */
export const DRAW = {
  ...CLIPBOARD,
  place: {
    label: "Place by name or expression",
    keys: ["B"],
    ...onDrawing("edit", () => document.getElementById(PALETTE_FIELD_ID)?.focus()),
  },
  retype: {
    label: "Change the expression or port",
    icon: TextCursorInput,
    keys: ["Enter"],
    ...onDrawing(
      "edit",
      (drawing) => useEditor.setState({ typingOn: typable(drawing) }),
      (drawing) => isIdle() && typable(drawing) !== undefined,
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
  ...BUNDLES,
  ...EQUATION,
  ...ARRANGING,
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
