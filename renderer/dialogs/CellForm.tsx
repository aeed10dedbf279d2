import { type ReactNode, useState } from "react";
import { SIDES, type Side } from "../../core/calculus/side.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { formulaOf } from "../../core/language/formula.ts";
import { printCell, printExpr } from "../../core/language/print.ts";
import type { CellStatement, PinDeclaration } from "../../core/language/syntax.ts";
import { ChoiceField, TextField } from "../controls/fields.tsx";
import { optionalExpr, requireDistinct, typedName } from "../controls/parsing.ts";
import { RowsField } from "../controls/RowsField.tsx";
import { currentDocument } from "../state/design.ts";
import { focusedStatement } from "../state/focus.ts";
import { addStatement, rewritePart } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

interface PinRow {
  readonly side: Side;
  readonly name: string;
  readonly type: string;
  readonly formula: string;
}

interface CellDraft {
  readonly name: string;
  readonly pins: readonly PinRow[];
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

function draftOf({ name, pins }: CellStatement): CellDraft {
  const rows = pins.map(({ side, name, type, formula }) => ({
    ...pin(side, name.text, formula && printExpr(formula)),
    type: type ? printExpr(type) : "",
  }));
  return { name: name.text, pins: rows };
}

function cellFrom(draft: CellDraft, old: CellStatement | undefined): CellStatement {
  const name = typedName("The cell’s name", draft.name);
  const isTaken = currentDocument().statements.some(
    (other) =>
      other !== old &&
      ((other.kind === "cell" && other.name.text === name.text) ||
        (other.kind === "net" && other.head.name.text === name.text)),
  );
  if (isTaken) fail(`The design already has something called ${name.text}.`);
  const pins = draft.pins.map((row, index): PinDeclaration => {
    const name = typedName(`The name of pin ${index + 1}`, row.name);
    const type = optionalExpr(`The type of ${name.text}`, row.type);
    const formula = optionalExpr(`The formula of ${name.text}`, row.formula);
    return { name, side: row.side, type, formula, span: name.span };
  });
  requireDistinct(pins.map((declared) => declared.name));
  const cell: CellStatement = { kind: "cell", name, pins, span: name.span };
  for (const { formula } of pins) if (formula) formulaOf(formula, cell);
  return cell;
}

/** Opens the form on `cell`, or on a new one. */
export function editCell(cell?: CellStatement): Promise<void> {
  return ask<void>((close) => <CellForm cell={cell} close={close} />);
}

function CellForm({ cell, close }: { readonly cell?: CellStatement; close(): void }): ReactNode {
  const [draft, setDraft] = useState(cell ? draftOf(cell) : BLANK);
  const apply = (): void => {
    const text = printCell(cellFrom(draft, cell));
    // Someone who is drawing wants the cell in the palette, and the figure still in front of them.
    const focused = focusedStatement();
    if (cell) rewritePart(cell.span, text);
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
      <RowsField
        noun="pin"
        headings={["Side", "Name", "Type", "Formula"]}
        columns="76px 1fr 1fr 2.6fr"
        rows={draft.pins}
        fresh={(last) => pin(last?.side ?? "north", "")}
        onChange={(pins) => setDraft({ ...draft, pins })}
        fields={(row, change, label) => (
          <>
            <ChoiceField
              bare
              label={label("Side")}
              value={row.side}
              options={SIDES}
              onChange={(side) => change({ side })}
            />
            <TextField bare label={label("Name")} value={row.name} onChange={(name) => change({ name })} />
            <TextField
              bare
              label={label("Type")}
              placeholder="bit"
              value={row.type}
              onChange={(type) => change({ type })}
            />
            <TextField
              bare
              label={label("Formula")}
              placeholder="none: an input"
              value={row.formula}
              onChange={(formula) => change({ formula })}
            />
          </>
        )}
      />
    </EditForm>
  );
}
