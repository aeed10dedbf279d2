import * as Menu from "@radix-ui/react-menubar";
import { Fragment, type ReactNode, useRef } from "react";
import { type Command, isEnabled, MENUS, runCommand } from "../commands/command.ts";
import { chordLabel } from "../commands/keys.ts";
import { COMMANDS } from "../commands/table.ts";
import { useView } from "../state/view.ts";

/** For a browser. The desktop has native menus from the same table. */
export function MenuBar(): ReactNode {
  const mode = useView((view) => view.mode);
  return (
    <Menu.Root className="menu-bar">
      {MENUS.map((menu) => {
        const commands = COMMANDS.filter((command) => command.menu === menu && (command.mode ?? mode) === mode);
        return commands.length > 0 && <CommandMenu key={menu} title={menu} commands={commands} />;
      })}
    </Menu.Root>
  );
}

function CommandMenu({
  title,
  commands,
}: {
  readonly title: string;
  readonly commands: readonly Command[];
}): ReactNode {
  // A command runs once the menu has gone, so that it may put the focus where it likes.
  const chosen = useRef<Command>(undefined);
  const byKey = useRef(false);
  const trigger = useRef<HTMLButtonElement>(null);
  const runChosen = (event: Event): void => {
    if (!chosen.current) return;
    if (byKey.current) trigger.current?.focus();
    event.preventDefault();
    runCommand(chosen.current);
    chosen.current = undefined;
  };
  return (
    <Menu.Menu value={title}>
      <Menu.Trigger ref={trigger} className="button quiet">
        {title}
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content
          className="menu"
          align="start"
          sideOffset={4}
          loop
          onCloseAutoFocus={runChosen}
          onKeyDownCapture={() => (byKey.current = true)}
          onPointerMove={() => (byKey.current = false)}
        >
          {commands.map((command, index) => (
            <Fragment key={command.label}>
              {index > 0 && command.section !== commands[index - 1].section && <Menu.Separator className="menu-line" />}
              <Item command={command} onSelect={() => (chosen.current = command)} />
            </Fragment>
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Menu>
  );
}

function Item({ command, onSelect }: { readonly command: Command; onSelect(): void }): ReactNode {
  const { label, icon: Icon, keys } = command;
  return (
    <Menu.Item className="menu-item" disabled={!isEnabled(command)} onSelect={onSelect}>
      <span className="menu-icon">{Icon && <Icon />}</span>
      {label}
      {keys && <kbd aria-hidden>{chordLabel(keys[0])}</kbd>}
    </Menu.Item>
  );
}
