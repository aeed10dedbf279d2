import { ArrowLeftRight, Merge, Split } from "lucide-react";
import type { Added } from "../../core/figure/edit.ts";
import { rejoin, reverseWires, splitPin, splitWire } from "../../core/figure/edit-bundles.ts";
import { changeWire, mergeEnds } from "../../core/figure/edit-wires.ts";
import type { End } from "../../core/figure/model.ts";
import { fail } from "../../core/language/diagnostic.ts";
import type { Command } from "../commands/command.ts";
import { type Action, isIdle, onDrawing, onSelection, selectedIn, selectedItems, selectedWires } from "./actions.ts";
import { type Drawing, redraw } from "./drawing.ts";
import { select, useEditor } from "./store.ts";

function show(drawing: Drawing, added: Added | undefined): void {
  if (!added) return;
  redraw(drawing, added.figure);
  select([added.id]);
}

/** The pin under the pointer, or else a selected terminal. */
function chosenEnd(drawing: Drawing): End | undefined {
  const { pointed } = useEditor.getState();
  if (pointed?.kind === "socket" && pointed.target.kind === "end") return pointed.target.end;
  return drawing.geometry.terminals.find(({ end }) => selectedIn(drawing).includes(end.node))?.end;
}

function split(drawing: Drawing): void {
  const { figure, context } = drawing;
  const end = chosenEnd(drawing);
  show(drawing, end ? splitPin(figure, context, end) : splitWire(figure, context, selectedWires(drawing)[0]));
}

/** The loose pins of the selection on the side of the pin under the pointer, or else on the side that has most. */
function looseRow(drawing: Drawing): End[] {
  const { items, terminals } = drawing.geometry;
  const pointed = chosenEnd(drawing);
  const ids = [...selectedIn(drawing), pointed?.node];
  const loose = [...items.flatMap(({ pins }) => pins), ...terminals].filter(
    (a) => !a.wired && ids.includes(a.end.node),
  );
  const leaders = loose.filter(({ end }) => end.node === pointed?.node && end.pin === pointed.pin);
  const rows = (leaders.length > 0 ? leaders : loose).map((a) => loose.filter(({ facing }) => facing === a.facing));
  return (rows.sort((a, b) => b.length - a.length).at(0) ?? []).map(({ end }) => end);
}

const selectedSplit = (drawing: Drawing): string | undefined =>
  drawing.figure.items.find(({ id, body }) => body.kind === "split" && selectedItems(drawing).includes(id))?.id;

function merge(drawing: Drawing): void {
  const { figure, context } = drawing;
  const [id, row] = [selectedSplit(drawing), looseRow(drawing)];
  const merged = (id && rejoin(figure, context, id)) || (row.length > 1 && mergeEnds(figure, context, row));
  show(drawing, merged || fail("These parts do not all run, in order, to one other split."));
}

const changing = (change: Parameters<typeof changeWire>[3]): Action =>
  onSelection(
    "bundle",
    (figure, context, keys) => keys.reduce((next, key) => changeWire(next, context, key, change), figure),
    selectedWires,
  );

export const BUNDLES = {
  split: {
    label: "Split into parts",
    icon: Split,
    keys: ["S"],
    ...onDrawing("bundle", split, (d) => isIdle() && (chosenEnd(d) !== undefined || selectedWires(d).length === 1)),
  },
  merge: {
    label: "Merge into a bundle",
    icon: Merge,
    keys: ["Shift+S"],
    ...onDrawing("bundle", merge, (d) => isIdle() && (selectedSplit(d) !== undefined || looseRow(d).length > 1)),
  },
  reverse: {
    label: "Reverse the order",
    icon: ArrowLeftRight,
    keys: ["X"],
    ...onSelection("bundle", reverseWires, selectedWires),
  },
  flatten: { label: "Make a flat ribbon", keys: ["Shift+X"], ...changing({ order: "flat" }) },
  reroute: { label: "Route afresh", keys: ["Shift+W"], ...changing({ shaped: false }) },
} satisfies Record<string, Command>;
