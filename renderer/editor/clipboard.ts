import { ClipboardPaste, Copy, CopyPlus, Scissors } from "lucide-react";
import { useEffect } from "react";
import { deleteElements } from "../../core/figure/edit.ts";
import { excerptOf, figureIn, paste } from "../../core/figure/edit-clipboard.ts";
import type { Figure } from "../../core/figure/model.ts";
import { printFigure } from "../../core/figure/print.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { type Command, isEnabled } from "../commands/command.ts";
import { chordOf } from "../commands/keys.ts";
import { reporting } from "../state/view.ts";
import { type Action, isIdle, onDrawing, selectedIn, selectedItems } from "./actions.ts";
import { currentDrawing, type Drawing, redraw } from "./drawing.ts";
import { select } from "./store.ts";

const selectedPart = (drawing: Drawing): Figure => excerptOf(drawing.figure, drawing.context, selectedIn(drawing));

function remove(drawing: Drawing): void {
  redraw(drawing, deleteElements(drawing.figure, drawing.context, selectedIn(drawing)));
}

function insert(drawing: Drawing, clip: Figure | undefined): void {
  const { figure, ids } = paste(drawing.figure, drawing.context, clip ?? fail("The clipboard holds no figure."));
  redraw(drawing, figure);
  select(ids);
}

const copy = (drawing: Drawing): Promise<void> => navigator.clipboard.writeText(printFigure(selectedPart(drawing)));

/** The drawing is looked up afterwards, since the browser may first ask the user. */
async function pasteFromMenu(): Promise<void> {
  const clip = figureIn(await navigator.clipboard.readText());
  const drawing = currentDrawing();
  if (drawing) insert(drawing, clip);
}

const onItems = (run: (drawing: Drawing) => unknown): Action => ({
  ...onDrawing("clipboard", run, (drawing) => isIdle() && selectedItems(drawing).length > 0),
  menu: "Edit",
});

export const CLIPBOARD = {
  cut: { label: "Cut", icon: Scissors, keys: ["Mod+X"], ...onItems((d) => copy(d).then(() => remove(d))) },
  copy: { label: "Copy", icon: Copy, keys: ["Mod+C"], ...onItems(copy) },
  paste: {
    label: "Paste",
    icon: ClipboardPaste,
    keys: ["Mod+V"],
    ...onDrawing("clipboard", pasteFromMenu, isIdle),
    menu: "Edit",
  },
  duplicate: { label: "Duplicate", icon: CopyPlus, keys: ["Mod+D"], ...onItems((d) => insert(d, selectedPart(d))) },
} satisfies Record<string, Command>;

const isInText = ({ target }: Event): boolean =>
  target instanceof Element && target.closest("input, textarea, [contenteditable], [role=dialog]") !== null;

function onClipboardEvent(event: ClipboardEvent): void {
  const { clipboardData } = event;
  const type = event.type as "cut" | "copy" | "paste";
  const drawing = currentDrawing();
  const isOfText = isInText(event) || (type !== "paste" && String(getSelection()) !== "");
  if (!drawing || !clipboardData || isOfText || !isEnabled(CLIPBOARD[type])) return;
  event.preventDefault();
  void reporting(() => {
    if (type === "paste") return insert(drawing, figureIn(clipboardData.getData("text/plain")));
    clipboardData.setData("text/plain", printFigure(selectedPart(drawing)));
    if (type === "cut") remove(drawing);
  });
}

/** Leaves the three keys to the browser, whose own clipboard events need no permission. */
export function useClipboardKeys(): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const chords = [CLIPBOARD.cut, CLIPBOARD.copy, CLIPBOARD.paste].flatMap(({ keys }) => keys);
    const hide = (event: KeyboardEvent): void => {
      if (!isInText(event) && chords.includes(chordOf(event))) event.stopImmediatePropagation();
    };
    addEventListener("keydown", hide, options);
    for (const type of ["cut", "copy", "paste"] as const) addEventListener(type, onClipboardEvent, options);
    return () => listening.abort();
  }, []);
}
