import * as Menu from "@radix-ui/react-context-menu";
import { Fragment, type ReactNode, useRef } from "react";
import { type Command, isEnabled, runCommand } from "../commands/command.ts";
import { chordLabel } from "../commands/keys.ts";
import { selectedIn } from "./actions.ts";
import { DRAW } from "./commands.ts";
import { currentDrawing } from "./drawing.ts";

/** The commands that apply to what was clicked. Those of the whole figure come only where nothing is selected. */
function offered(): Command[] {
  const drawing = currentDrawing();
  const general: Command[] = [DRAW.place, DRAW.selectAll, DRAW.toText, DRAW.toFigure, DRAW.fit];
  const hidden = [DRAW.cancel, DRAW.zoomIn, DRAW.zoomOut, ...(drawing && selectedIn(drawing).length ? general : [])];
  const all: Command[] = Object.values(DRAW);
  return all.filter((command) => command.section !== "nudge" && !hidden.includes(command) && isEnabled(command));
}

function Items({ onChoose }: { onChoose(command: Command): void }): ReactNode {
  return offered().map((command, index, commands) => {
    const { label, icon: Icon, keys = [], section } = command;
    return (
      <Fragment key={label}>
        {section !== (commands[index - 1] ?? command).section && <Menu.Separator className="menu-line" />}
        <Menu.Item className="menu-item" onSelect={() => onChoose(command)}>
          <span className="menu-icon">{Icon && <Icon />}</span>
          {label}
          <kbd aria-hidden>{chordLabel(keys[0])}</kbd>
        </Menu.Item>
      </Fragment>
    );
  });
}

export function CanvasMenu({ children }: { readonly children: ReactNode }): ReactNode {
  // The command waits for the menu to close, since it may move the focus.
  const chosen = useRef<Command[]>([]);
  return (
    <Menu.Root>
      <Menu.Trigger asChild>{children}</Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className="menu" loop onCloseAutoFocus={() => chosen.current.splice(0).forEach(runCommand)}>
          <Items onChoose={(command) => chosen.current.push(command)} />
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
