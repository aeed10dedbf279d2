import * as Menu from "@radix-ui/react-dropdown-menu";
import { Fragment, type ReactNode, useRef } from "react";
import { type Command, isEnabled, runCommand } from "../commands/command.ts";
import { chordLabel } from "../commands/keys.ts";

interface Props {
  readonly commands: readonly Command[];
  /** The button that opens it. */
  readonly children: ReactNode;
}

export function CommandMenu({ commands, children }: Props): ReactNode {
  // A command runs once the menu has gone, so that it may put the focus where it likes.
  const chosen = useRef<Command>(undefined);
  const byKey = useRef(false);
  const trigger = useRef<HTMLButtonElement>(null);
  const runChosen = (event: Event): void => {
    if (!chosen.current) return;
    event.preventDefault();
    if (byKey.current) trigger.current?.focus();
    runCommand(chosen.current);
    chosen.current = undefined;
  };
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild ref={trigger}>
        {children}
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
    </Menu.Root>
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
