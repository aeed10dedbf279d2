import { type ReactNode, useState } from "react";
import { SIDES, type Side } from "../../core/calculus/side.ts";
import type { Direction } from "../../core/calculus/term.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { printExpr, printHead, printPorts } from "../../core/language/print.ts";
import { parameterNames } from "../../core/language/resolve.ts";
import type { Head, Name, PortDeclaration } from "../../core/language/syntax.ts";
import { CheckField, ChoiceField, inField, TextField } from "../controls/fields.tsx";
import { optionalExpr, requireDistinct, requireKnownNames, typedName } from "../controls/parsing.ts";
import { RowsField } from "../controls/RowsField.tsx";
import { type FamilyStatements, familyHead } from "../state/family.ts";
import { renamedRows, rewriteRenaming } from "../state/renaming.ts";
import { addStatement, deleteStatement } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

interface PortRow {
  /** Its name when the form opened. */
  readonly old?: Name;
  readonly side: Side;
  readonly direction: Direction;
  readonly name: string;
  readonly width: string;
  readonly reversed: boolean;
}

const DIRECTIONS: readonly Direction[] = ["in", "out", "inout"];
const FIRST_ROW: PortRow = { side: "north", direction: "in", name: "", width: "", reversed: false };

export function widthText({ width }: PortDeclaration): string {
  if (width === "rest") return "_";
  return width ? printExpr(width) : "";
}

function typedWidth(text: string, head: Head): PortDeclaration["width"] {
  if (text.trim() === "_") return "rest";
  const width = optionalExpr("The width", text);
  requireKnownNames(width, parameterNames(head));
  return width;
}

function portsFrom(rows: readonly PortRow[], head: Head): PortDeclaration[] {
  const sidesWithRest = new Set<Side>();
  const ports = rows.map((row, index): PortDeclaration => {
    const port = `port ${index + 1}`;
    const name = inField(`Name of ${port}`, () => typedName(`The name of ${port}`, row.name));
    const width = inField(`Width of ${port}`, () => {
      const typed = typedWidth(row.width, head);
      if (typed === "rest" && sidesWithRest.has(row.side)) fail("Only one port of a side may take the rest.");
      return typed;
    });
    if (width === "rest") sidesWithRest.add(row.side);
    return { ...row, name, width, span: name.span };
  });
  requireDistinct(
    ports.map(({ name }) => name),
    "port",
  );
  return ports;
}

export function editPorts(family: FamilyStatements): Promise<void> {
  return ask<void>((close) => <PortsForm family={family} close={close} />);
}

function PortsForm({ family, close }: { readonly family: FamilyStatements; close(): void }): ReactNode {
  const old = family.ports;
  const head = familyHead(family);
  const [rows, setRows] = useState<readonly PortRow[]>(
    old?.ports.map((port) => ({ ...port, old: port.name, name: port.name.text, width: widthText(port) })) ?? [
      FIRST_ROW,
    ],
  );
  const apply = (): void => {
    const ports = portsFrom(rows, head);
    if (ports.length === 0) {
      if (old) deleteStatement(old);
    } else if (old) {
      rewriteRenaming(old, printPorts({ head, ports }), renamedRows(rows, old.ports, "port"));
    } else {
      addStatement(printPorts({ head, ports }), { after: family.equations.at(-1), show: false });
    }
  };
  return (
    <EditForm
      wide
      title={`The ports of ${printHead(head)}`}
      description="Ports name the wires of each side, left to right or top to bottom, in every case of the family. They must cover each side; a width of _ takes the rest."
      action="Apply"
      {...{ apply, close }}
    >
      <RowsField
        noun="port"
        headings={["Side", "Direction", "Name", "Width", "Reversed"]}
        columns="76px 76px 1fr 1.5fr auto"
        rows={rows}
        fresh={(last = FIRST_ROW) => ({ ...FIRST_ROW, side: last.side, direction: last.direction })}
        onChange={setRows}
        fields={(bind) => (
          <>
            <ChoiceField {...bind("side", "Side")} options={SIDES} />
            <ChoiceField {...bind("direction", "Direction")} options={DIRECTIONS} />
            <TextField {...bind("name", "Name")} />
            <TextField {...bind("width", "Width")} placeholder="1" />
            <CheckField {...bind("reversed", "Reversed order")} />
          </>
        )}
      />
    </EditForm>
  );
}
