import type { Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { create } from "zustand";
import { type Mention, mentionAt } from "../../core/language/definitions.ts";
import type { Meaning } from "../../core/language/meaning.ts";
import { placeOf, type Source } from "../../core/language/source.ts";
import { askToRename } from "../dialogs/RenameForm.tsx";
import { useDesign } from "../state/design.ts";
import { reveal } from "../state/focus.ts";
import { notify, reporting, useView } from "../state/view.ts";
import type { Excerpt } from "./excerpt.ts";

/** Where the cursor last was in a text pane, for commands that come from a menu. */
export const useCaret = create<{ readonly source?: Source; readonly offset: number }>(() => ({ offset: 0 }));

function mentionIn(source: Source | undefined, offset: number): Mention | undefined {
  const scope = useDesign.getState().design?.scopes.find(({ document }) => document.source.id === source?.id);
  return scope && scope.document.source.text === source?.text ? mentionAt(scope, offset) : undefined;
}

export function meaningAtCaret(): Meaning | undefined {
  const { source, offset } = useCaret.getState();
  return mentionIn(source, offset)?.meaning;
}

export function goToDefinition(meaning: Meaning | undefined): void {
  if (!meaning) notify("There is no known name at the cursor.");
  else if (!meaning.home) notify(`“${meaning.name}” is built in.`);
  else if (useView.getState().mode === "text") useView.setState({ revealed: { ...meaning.home } });
  else reveal(meaning.home);
}

function card({ kind, home, summary }: Meaning): HTMLElement {
  const dom = Object.assign(document.createElement("div"), { className: "name-card" });
  const origin = home ? `${kind}, ${placeOf(home)}` : `built-in ${kind}`;
  dom.append(
    Object.assign(document.createElement("pre"), { className: "code", textContent: summary() }),
    Object.assign(document.createElement("p"), { className: "hint", textContent: origin }),
  );
  return dom;
}

/** Hover, go to definition and rename. */
export function names(current: () => Excerpt): Extension {
  const at = (position: number): Mention | undefined => mentionIn(current().source, current().toSource(position));
  const atCursor = ({ state }: EditorView): Meaning | undefined => at(state.selection.main.from)?.meaning;

  function hover(_: EditorView, position: number): Tooltip | null {
    const { span, meaning } = at(position) ?? {};
    if (!span || !meaning) return null;
    return {
      pos: current().toShown(span.start),
      end: current().toShown(span.end),
      create: () => ({ dom: card(meaning) }),
    };
  }

  function define(view: EditorView): boolean {
    goToDefinition(atCursor(view));
    return true;
  }

  function rename(view: EditorView): boolean {
    const meaning = atCursor(view);
    if (meaning) void reporting(() => askToRename([meaning]));
    else notify("There is no known name at the cursor.");
    return true;
  }

  function mousedown(event: MouseEvent, view: EditorView): boolean {
    const position = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
    const meaning = position === null ? undefined : at(position)?.meaning;
    if (meaning) goToDefinition(meaning);
    return meaning !== undefined;
  }

  return [
    hoverTooltip(hover, { hideOnChange: true }),
    keymap.of([
      { key: "F12", run: define },
      { key: "F2", run: rename },
    ]),
    EditorView.domEventHandlers({ mousedown }),
  ];
}
