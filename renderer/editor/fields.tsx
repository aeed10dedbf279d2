import type { FocusEvent, ReactNode } from "react";
import { retypeItem } from "../../core/figure/edit-items.ts";
import type { DrawnTerminal } from "../../core/figure/geometry.ts";
import type { Item, ItemBody } from "../../core/figure/model.ts";
import { parseExpr } from "../../core/language/parse-expression.ts";
import { printExpr, printNet } from "../../core/language/print.ts";
import type { Expr } from "../../core/language/syntax.ts";
import { CommitField } from "../controls/fields.tsx";
import { optionalExpr, parseField, typedNet } from "../controls/parsing.ts";
import { type Drawing, redraw } from "./drawing.ts";
import { nameTerminal } from "./ports.ts";

function textOf(body: ItemBody): string {
  return body.kind === "net" ? printNet(body.net) : body.parts.map((part) => (part ? printExpr(part) : "_")).join(", ");
}

function typedBody(kind: ItemBody["kind"], text: string): ItemBody {
  if (kind === "net") return { kind, net: typedNet(text) };
  const parts = parseField("The list", text, (tokens) =>
    tokens.list(() => (tokens.accept("_") ? null : parseExpr(tokens))),
  );
  return { kind, parts };
}

/** Selects what is between the square brackets, since the arguments are what is most often changed. */
function selectArguments({ target }: FocusEvent<HTMLInputElement>): void {
  const match = /^([^[\]]+\[)([^[\]]*)\]$/.exec(target.value);
  if (match) target.setSelectionRange(match[1].length, match[1].length + match[2].length);
  else target.select();
}

interface BodyProps {
  readonly drawing: Drawing;
  readonly item: Item;
  /** Given where the field lies over the item. It then takes the focus at once. */
  onDone?(): void;
}

/** What an item is: a net's expression, or the widths of a split's parts. */
export function BodyField({ drawing, item: { id, body }, onDone }: BodyProps): ReactNode {
  const label = body.kind === "net" ? "Expression" : "Widths of the parts";
  return (
    <CommitField
      label={label}
      value={textOf(body)}
      onCommit={(text) => redraw(drawing, retypeItem(drawing.figure, drawing.context, id, typedBody(body.kind, text)))}
      {...(onDone && { onDone, bare: true, autoFocus: true, onFocus: selectArguments })}
    />
  );
}

/** Naming a terminal makes it a port of the family. */
export function PortField({
  drawing,
  terminal,
  onDone,
}: Omit<BodyProps, "item"> & { readonly terminal: DrawnTerminal }): ReactNode {
  return (
    <CommitField
      label="Port"
      placeholder="Name"
      value={terminal.label}
      onCommit={(text) => nameTerminal(drawing, terminal.end.node, text)}
      {...(onDone && { onDone, bare: true, autoFocus: true, onFocus: selectArguments })}
    />
  );
}

export function WidthField(props: { readonly width: Expr | undefined; onChange(width?: Expr): void }): ReactNode {
  return (
    <CommitField
      label="Width"
      placeholder="As its pins say"
      value={props.width ? printExpr(props.width) : ""}
      onCommit={(text) => props.onChange(optionalExpr("The width", text))}
    />
  );
}
