import { X } from "lucide-react";
import type { ReactNode } from "react";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { TEST } from "./commands.ts";
import { dropPicked, usePicked } from "./constraining.tsx";

/** The wires gathered for the next constraint. */
export function PickedPanel(): ReactNode {
  const { wires } = usePicked();
  if (wires.length === 0) return null;
  return (
    <Section
      title="Picked wires"
      actions={
        <button type="button" className="button icon" aria-label="Drop the picked wires" onClick={dropPicked}>
          <X />
        </button>
      }
    >
      <ul className="ends">
        {wires.map(({ name }) => (
          <li key={name} className="end" title={name}>
            <bdi>{name}</bdi>
          </li>
        ))}
      </ul>
      <div className="controls">
        <CommandButton command={TEST.constrain} look="primary" />
      </div>
    </Section>
  );
}
