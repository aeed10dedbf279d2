import * as Dialog from "@radix-ui/react-dialog";
import { Command as Palette } from "cmdk";
import { CornerDownRight } from "lucide-react";
import type { ReactNode } from "react";
import { type Command, isEnabled, runCommand } from "../commands/command.ts";
import { chordLabel } from "../commands/keys.ts";
import { labelOf } from "../panels/outline.ts";
import { useDesign } from "../state/design.ts";
import { showStatement } from "../state/view.ts";
import { ask } from "./dialog.tsx";

interface Entry {
  readonly command: Command;
  /** Its menu, or the kind of statement that it goes to. */
  readonly group: string;
}

function jumps(): Entry[] {
  const statements = useDesign.getState().document?.statements ?? [];
  return statements.flatMap((statement): Entry[] => {
    const { kind, span } = statement;
    if (kind === "version" || kind === "import") return [];
    const run = (): void => showStatement(span);
    return [{ group: kind, command: { label: labelOf(statement), menu: "View", icon: CornerDownRight, run } }];
  });
}

/** Offers the commands that apply now, and the design's statements. */
export async function openPalette(commands: readonly Command[]): Promise<void> {
  const entries = [...commands.filter(isEnabled).map((command) => ({ command, group: command.menu })), ...jumps()];
  const chosen = await ask<Command>((choose) => <CommandPalette entries={entries} choose={choose} />);
  // It runs once the palette has gone, so that it may put the focus where it likes.
  if (chosen) setTimeout(() => runCommand(chosen));
}

/** Every typed word must occur. A label that begins with the search comes first. */
function score(_: string, search: string, [label, group]: string[] = []): number {
  const wanted = search.trim().toLowerCase();
  const text = `${label} ${group}`.toLowerCase();
  if (!wanted.split(/\s+/).every((word) => text.includes(word))) return 0;
  return text.startsWith(wanted) ? 1 : 0.5;
}

function CommandPalette({
  entries,
  choose,
}: {
  readonly entries: readonly Entry[];
  choose(command: Command): void;
}): ReactNode {
  return (
    <Dialog.Portal>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content className="dialog command-palette" aria-describedby={undefined}>
        <Dialog.Title className="unseen">Command palette</Dialog.Title>
        <Palette label="Command or equation" filter={score} loop vimBindings={false}>
          <Palette.Input placeholder="Type a command or an equation’s name" />
          <Palette.List>
            <Palette.Empty className="hint">Nothing matches.</Palette.Empty>
            {[...entries.entries()].map(([index, { command, group }]) => (
              <Palette.Item
                key={index}
                className="menu-item"
                value={String(index)}
                keywords={[command.label, group]}
                onSelect={() => choose(command)}
              >
                <span className="menu-icon">{command.icon && <command.icon />}</span>
                {command.label}
                <span className="hint">{group}</span>
                {command.keys && <kbd>{chordLabel(command.keys[0])}</kbd>}
              </Palette.Item>
            ))}
          </Palette.List>
        </Palette>
      </Dialog.Content>
    </Dialog.Portal>
  );
}
