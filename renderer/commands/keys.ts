import { type Command, isEnabled, runCommand } from "./command.ts";

const IS_MAC = /Mac/.test(globalThis.navigator?.platform ?? "");

/** What a field does with these itself is what the user means. */
const TEXT_CHORDS = ["Mod+A", "Mod+C", "Mod+X", "Mod+V"];

/** A field has a history of its own, but the text pane shares the design's. */
const FIELD_CHORDS = ["Mod+Z", "Mod+Shift+Z", "Mod+Y"];

type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** Spelt as in `Command.keys`. Shift is left out of a sign such as `+`, since keyboards differ on needing it. */
export function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const isSign = /^[^\p{L}]$/u.test(key);
  const name = key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && !isSign && "Shift", name]
    .filter(Boolean)
    .join("+");
}

export function chordLabel(chord: string): string {
  const label = chord.replace("Arrow", "").replace("Escape", "Esc");
  return IS_MAC ? label.replace("Mod+", "⌘").replace("Alt+", "⌥").replace("Shift+", "⇧") : label.replace("Mod", "Ctrl");
}

const isTextField = (element: Element): boolean => element.matches("input, textarea, select, [contenteditable]");

/** The chords with `Mod` that `element` keeps for itself while it has the focus. */
export function fieldChords(element: Element): string[] {
  return [...(isTextField(element) ? TEXT_CHORDS : []), ...(element.matches("input") ? FIELD_CHORDS : [])];
}

export function handleKey(commands: readonly Command[], event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || target.closest("[role=dialog], [role=menu]")) return;
  const chord = chordOf(event);
  if ((isTextField(target) && !/^Mod\+|F\d+$/.test(chord)) || fieldChords(target).includes(chord)) return;
  if (target.matches("button") && chord === "Enter") return;
  const bound = commands.filter(({ keys }) => keys?.includes(chord));
  // The table lists the commands of one mode after those of all, and the narrower one wins.
  const command = bound.findLast(isEnabled);
  // With nothing to undo or to go back to, the text pane must not run its own undo, nor the browser leave the page.
  if (command || bound.some(({ mode }) => mode === undefined || event.altKey)) event.preventDefault();
  if (command) runAtFocus(command);
}

/** For keys and native menus, which leave the focus where it is. */
export function runAtFocus(command: Command): void {
  // A field hands over its value on losing the focus, and saving must include it.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  runCommand(command);
}
