import { namePort } from "../../core/figure/edit-ports.ts";
import { printFigure } from "../../core/figure/print.ts";
import { portTerminals } from "../../core/figure/terminals.ts";
import { pinMeanings } from "../../core/language/meaning.ts";
import { printPorts } from "../../core/language/print.ts";
import { rename } from "../../core/language/rename.ts";
import type { Span } from "../../core/language/source.ts";
import { typedName } from "../controls/parsing.ts";
import { currentDocument, useDesign } from "../state/design.ts";
import { familyHead, familyNamed } from "../state/family.ts";
import { changeStatements } from "../state/statements.ts";
import { type Drawing, redraw, rewriteAll } from "./drawing.ts";

/** Where the terminal is a whole port and the name is new, the text with that port renamed in checks and figures too. */
function renamedPort({ geometry, context }: Drawing, id: string, name: string): string | undefined {
  const { design } = useDesign.getState();
  const ports = portTerminals(geometry.terminals, context) ?? [];
  const own = ports.find(({ terminals }) => terminals.length === 1 && terminals[0].terminal.id === id)?.port;
  if (!design || !own || ports.some(({ port }) => port.name.text === name)) return undefined;
  const family = context.head.name;
  const meaning = pinMeanings(context.scope.net(family.text, family.span)).find((pin) => pin.name === own.name.text);
  return meaning && rename(design, meaning, name);
}

function declarePort(drawing: Drawing, id: string, name: string): void {
  const { context, equation } = drawing;
  const document = currentDocument();
  const family = familyNamed(document, context.head.name.text);
  const head = familyHead(family);
  const { figure, ports } = namePort(drawing.figure, context, id, name, head);
  const body: [Span, string] = [equation.body.span, printFigure(figure)];
  const { span } = family.equations[0];
  if (!ports) redraw(drawing, figure);
  else if (family.ports) rewriteAll([body, [family.ports.span, printPorts({ head, ports })]]);
  else {
    const first: [Span, string] = [{ ...span, end: span.start }, `${printPorts({ head, ports })}\n`];
    rewriteAll([body, first], undefined, document.statements.indexOf(equation) + 1);
  }
}

/** Names a terminal, and writes the family's `ports` to match, as one undo step. */
export function nameTerminal(drawing: Drawing, id: string, typed: string): void {
  const name = typedName("The port", typed).text;
  const renamed = renamedPort(drawing, id, name);
  if (renamed === undefined) declarePort(drawing, id, name);
  else changeStatements(renamed);
}
