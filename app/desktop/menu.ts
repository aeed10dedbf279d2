import type { MenuItemConstructorOptions as Item } from "electron";
import type { MenuEntry, WindowState } from "../../core/shell.ts";

export interface MenuContext {
  readonly isMac: boolean;
  readonly recent: readonly string[];
  run(id: number): void;
  open(path: string): void;
  clearRecent(): void;
}

const LINE: Item = { type: "separator" };

const EDIT_ROLES: Readonly<Record<string, Item["role"]>> = {
  "Mod+Z": "undo",
  "Mod+Shift+Z": "redo",
  "Mod+X": "cut",
  "Mod+C": "copy",
  "Mod+V": "paste",
  "Mod+A": "selectAll",
};

/** Their roles raise the page's clipboard events, which serve figures as well as text. */
const CLIPBOARD_KEYS = ["Mod+X", "Mod+C", "Mod+V"];

/** A lone `&` would mark a mnemonic. */
const literal = (label: string): string => label.replaceAll("&", "&&");

function acceleratorOf(chord: string): string {
  return chord.replace("Mod+", "CommandOrControl+").replace("Arrow", "").replace(/\+$/, "Plus");
}

/**
 * The page handles every key, and menus only show them. macOS cannot show a key without binding it, and hands the menu
 * whatever the page lets pass, typed letters too. So there only ⌘ chords are bound, and other keys go into the label.
 */
function itemOf({ id, label, key, enabled }: MenuEntry, { isMac, run }: MenuContext): Item {
  const item = { label: literal(label), enabled, click: () => run(id) };
  if (!key) return item;
  if (isMac && !key.startsWith("Mod+")) return { ...item, label: `${item.label}  (${key.replace("Arrow", "")})` };
  return { ...item, accelerator: acceleratorOf(key), registerAccelerator: false };
}

function sectionsOf(entries: readonly MenuEntry[], context: MenuContext): Item[][] {
  const sections: Item[][] = [];
  for (const [index, entry] of entries.entries()) {
    if (entry.section !== entries[index - 1]?.section) sections.push([]);
    sections[sections.length - 1].push(itemOf(entry, context));
  }
  return sections;
}

/** Text fields on macOS get these keys only through the roles. */
function editItems({ entries, fieldKeys }: WindowState, context: MenuContext): Item[] {
  return Object.entries(EDIT_ROLES).map(([key, role]) => {
    const entry = entries.find((other) => other.key === key);
    const isOfPage = entry && !fieldKeys.includes(key) && !CLIPBOARD_KEYS.includes(key);
    return isOfPage ? itemOf(entry, context) : { role, registerAccelerator: false };
  });
}

function recentMenu({ recent, open, clearRecent }: MenuContext): Item {
  const files = recent.map((path) => ({ label: literal(path), click: () => open(path) }));
  const submenu = [...files, LINE, { label: "Clear this list", click: clearRecent }];
  return { label: "Open recent", enabled: recent.length > 0, submenu };
}

export function menuTemplate(state: WindowState, context: MenuContext): Item[] {
  const { isMac } = context;
  const entries = state.entries.filter(({ key }) => !Object.hasOwn(EDIT_ROLES, key));
  const menus = [...new Set(["File", "Edit", ...entries.map(({ menu }) => menu)])].map((name): Item => {
    const own = entries.filter(({ menu }) => menu === name);
    const sections = sectionsOf(own, context);
    if (name === "File") {
      sections.splice(1, 0, [recentMenu(context)]);
      sections.push([{ role: isMac ? "close" : "quit" }]);
    }
    if (name === "Edit") sections.unshift(editItems(state, context));
    if (name === "View") sections.push([{ role: "togglefullscreen" }]);
    return { label: isMac ? name : `&${name}`, submenu: sections.flatMap((items) => [LINE, ...items]).slice(1) };
  });
  return isMac ? [{ role: "appMenu" }, ...menus, { role: "windowMenu" }] : menus;
}
