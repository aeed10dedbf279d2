import { alignItems, type Coordinate, distributeItems } from "../../core/figure/edit-arrange.ts";
import type { Command } from "../commands/command.ts";
import { type Action, onSelection, selectedItems } from "./actions.ts";

const aligning = (axis: Coordinate, share: number): Action =>
  onSelection("align", (figure, context, ids) => alignItems(figure, context, ids, axis, share), selectedItems, 2);

const distributing = (axis: Coordinate): Action =>
  onSelection("align", (figure, context, ids) => distributeItems(figure, context, ids, axis), selectedItems, 3);

export const ARRANGING = {
  alignLeft: { label: "Align left", keys: ["Shift+ArrowLeft"], ...aligning("x", 0) },
  alignRight: { label: "Align right", keys: ["Shift+ArrowRight"], ...aligning("x", 1) },
  alignTop: { label: "Align top", keys: ["Shift+ArrowUp"], ...aligning("y", 0) },
  alignBottom: { label: "Align bottom", keys: ["Shift+ArrowDown"], ...aligning("y", 1) },
  alignRow: { label: "Centre in a row", keys: ["H"], ...aligning("y", 0.5) },
  alignColumn: { label: "Centre in a column", keys: ["V"], ...aligning("x", 0.5) },
  spreadRow: { label: "Distribute across", keys: ["Shift+H"], ...distributing("x") },
  spreadColumn: { label: "Distribute down", keys: ["Shift+V"], ...distributing("y") },
} satisfies Record<string, Command>;
