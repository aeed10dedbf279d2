import type { ReactNode } from "react";
import { type Command, runCommand, useEnabled } from "../commands/command.ts";
import { chordLabel } from "../commands/keys.ts";

interface Props {
  readonly command: Command;
  /** `icon` shows the icon alone; the others add the label. */
  readonly look?: "icon" | "plain" | "primary" | "tab";
  readonly pressed?: boolean;
}

export function CommandButton({ command, look = "icon", pressed }: Props): ReactNode {
  const { label, icon: Icon, keys } = command;
  return (
    <button
      type="button"
      className={`button ${look}`}
      aria-label={label}
      aria-pressed={pressed}
      title={keys ? `${label} (${chordLabel(keys[0])})` : label}
      disabled={!useEnabled(command)}
      onClick={() => runCommand(command)}
    >
      {Icon && <Icon />}
      {look !== "icon" && label}
    </button>
  );
}
