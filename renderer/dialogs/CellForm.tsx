import { type ReactNode, useState } from "react";
import { SIDES, type Side } from "../../core/calculus/side.ts";
import { requireRoom } from "../../core/language/cell-size.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { formulaOf } from "../../core/language/formula.ts";
import { printCell, printExpr } from "../../core/language/print.ts";
import type { CellStatement, Name, PinDeclaration } from "../../core/language/syntax.ts";
import { ChoiceField, inField, TextField } from "../controls/fields.tsx";
import { optionalExpr, requireDistinct, typedName } from "../controls/parsing.ts";
import { RowsField } from "../controls/RowsField.tsx";
import { TruthTable } from "../controls/TruthTable.tsx";
import { currentDocument } from "../state/design.ts";
import { focusedStatement } from "../state/focus.ts";
import { renamedRows, rewriteRenaming } from "../state/renaming.ts";
import { addStatement } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

interface PinRow {
  /** Its name when the form opened. */
  readonly old?: Name;
  readonly side: Side;
  readonly name: string;
  readonly type: string;
  readonly formula: string;
}

interface CellDraft {
  readonly name: string;
  readonly pins: readonly PinRow[];
  /** `8, 6` */
  readonly size?: string;
}

const pin = (side: Side, name: string, formula = ""): PinRow => ({ side, name, type: "", formula });
const OPERANDS = [pin("north", "x"), pin("north", "y")];

const BLANK: CellDraft = { name: "", pins: [...OPERANDS, pin("south", "z", "x & y")] };

const TEMPLATES: Readonly<Record<string, CellDraft>> = {
  "Full adder": {
    name: "FA",
    pins: [
      ...OPERANDS,
      pin("east", "cin"),
      pin("west", "cout", "x & y | cin & (x ^ y)"),
      pin("south", "s", "x ^ y ^ cin"),
    ],
  },
  "Half adder": { name: "HA", pins: [...OPERANDS, pin("west", "c", "x & y"), pin("south", "s", "x ^ y")] },
  Multiplexer: { name: "MUX", pins: [...OPERANDS, pin("west", "select"), pin("south", "z", "select ? y : x")] },
  Comparator: { name: "CMP", pins: [...OPERANDS, pin("south", "low", "x & y"), pin("south", "high", "x | y")] },
};

function draftOf({ name, pins, size }: CellStatement): CellDraft {
  const rows = pins.map(({ side, name, type, formula }) => ({
    ...pin(side, name.text, formula && printExpr(formula)),
    old: name,
    type: type ? printExpr(type) : "",
  }));
  return { name: name.text, pins: rows, size: size && `${size.width}, ${size.height}` };
}

function cellName(text: string, old: CellStatement | undefined): Name {
  const name = typedName("The cell’s name", text);
  const isTaken = currentDocument().statements.some(
    (other) =>
      other !== old &&
      ((other.kind === "cell" && other.name.text === name.text) ||
        (other.kind === "net" && other.head.name.text === name.text)),
  );
  if (isTaken) fail(`The design already has something called ${name.text}.`);
  return name;
}

function cellFrom(name: Name, rows: readonly PinRow[]): CellStatement {
  const pins = rows.map((row, index): PinDeclaration => {
    const pin = `pin ${index + 1}`;
    const name = inField(`Name of ${pin}`, () => typedName(`The name of ${pin}`, row.name));
    const type = inField(`Type of ${pin}`, () => optionalExpr(`The type of ${name.text}`, row.type));
    const formula = inField(`Formula of ${pin}`, () => optionalExpr(`The formula of ${name.text}`, row.formula));
    return { name, side: row.side, type, formula, span: name.span };
  });
  requireDistinct(
    pins.map((declared) => declared.name),
    "pin",
  );
  const cell: CellStatement = { kind: "cell", name, pins, span: name.span };
  for (const [index, { formula }] of pins.entries())
    if (formula) inField(`Formula of pin ${index + 1}`, () => formulaOf(formula, cell));
  return cell;
}

function sizeFrom(text: string, { pins, span }: CellStatement): CellStatement["size"] {
  if (!text.trim()) return undefined;
  const [, width, height] =
    /^\s*(\d+)\s*[,x×]\s*(\d+)\s*$/.exec(text) ?? fail("The size is a width and a height, such as 8, 6.");
  const size = { width: Number(width), height: Number(height), span };
  requireRoom(size, pins);
  return size;
}

/** The truth table does not wait for the cell to have a name. */
const UNNAMED: Name = { ...typedName("", "unnamed"), text: "the cell" };

/** Opens the form on `cell`, or on a new one. */
export function editCell(cell?: CellStatement): Promise<void> {
  return ask<void>((close) => <CellForm cell={cell} close={close} />);
}

function CellForm({ cell, close }: { readonly cell?: CellStatement; close(): void }): ReactNode {
  const [draft, setDraft] = useState(cell ? draftOf(cell) : BLANK);
  const apply = (): void => {
    const name = inField("Name", () => cellName(draft.name, cell));
    const unsized = cellFrom(name, draft.pins);
    const text = printCell({ ...unsized, size: inField("Size", () => sizeFrom(draft.size ?? "", unsized)) });
    // Someone who is drawing wants the cell in the palette, and the figure still in front of them.
    const focused = focusedStatement();
    if (cell)
      rewriteRenaming(cell, text, [
        { field: "Name", old: cell.name, name: draft.name },
        ...renamedRows(draft.pins, cell.pins, "pin"),
      ]);
    else addStatement(text, { show: !(focused?.kind === "net" && focused.body.kind === "figure") });
  };
  return (
    <EditForm
      wide
      title={cell ? `The cell ${cell.name.text}` : "New cell"}
      description="A pin with a formula is an output. Formulas are made of the inputs, & | ^ ~ ?: 0 and 1. The pins of a side are read left to right, or top to bottom."
      action={cell ? "Apply" : "Create"}
      {...{ apply, close }}
    >
      <TextField label="Name" value={draft.name} onChange={(name) => setDraft({ ...draft, name })} />
      {!cell && (
        <div className="choices">
          <span className="hint">Start from</span>
          {Object.entries(TEMPLATES).map(([label, template]) => (
            <button key={label} type="button" className="button plain" onClick={() => setDraft(template)}>
              {label}
            </button>
          ))}
        </div>
      )}
      <div className="pins-and-table">
        <RowsField
          noun="pin"
          headings={["Side", "Name", "Type", "Formula"]}
          columns="76px 1fr 1fr 2.6fr"
          rows={draft.pins}
          fresh={(last) => pin(last?.side ?? "north", "")}
          onChange={(pins) => setDraft({ ...draft, pins })}
          fields={(bind) => (
            <>
              <ChoiceField {...bind("side", "Side")} options={SIDES} />
              <TextField {...bind("name", "Name")} />
              <TextField {...bind("type", "Type")} placeholder="bit" />
              <TextField {...bind("formula", "Formula")} placeholder="none: an input" />
            </>
          )}
        />
        <TruthTable cell={() => cellFrom(UNNAMED, draft.pins)} />
      </div>
      <TextField
        label="Size"
        placeholder="width, height in the layout; none: to fit"
        value={draft.size ?? ""}
        onChange={(size) => setDraft({ ...draft, size })}
      />
    </EditForm>
  );
}
