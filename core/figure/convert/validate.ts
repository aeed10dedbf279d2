import { isSide, SIDES } from "../../calculus/side.ts";
import { fail } from "../../language/diagnostic.ts";
import { resolveAll } from "../../language/resolve.ts";
import type { Span } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import { type End, endKey, type Figure, nodesOf } from "../model.ts";
import { parametersOf, pinsOf } from "../pins.ts";
import type { Placement } from "../placement.ts";
import { portTerminals } from "../terminals.ts";
import type { Drawing } from "./item-block.ts";

/** Fails at the first thing that keeps the figure from meaning one net. */
export function validate(figure: Figure, placement: Placement, drawing: Drawing): void {
  const { span, scope, head, signals } = drawing;
  const nodes = nodesOf(figure);
  if (nodes.length === 0 && figure.wires.length === 0) fail("the figure is empty: place an item or draw a wire", span);
  const ids = new Set<string>();
  for (const node of nodes) {
    if (ids.has(node.id)) fail(`the figure uses the name ${node.id} twice: rename one of them`, node.span ?? span);
    ids.add(node.id);
  }
  const written = [
    ...figure.items.flatMap(({ body }) => (body.kind === "net" ? [body.net] : [])),
    ...figure.items.flatMap(({ body }) => (body.kind === "split" ? body.parts : [])),
    ...[...figure.terminals, ...figure.wires].map(({ width }) => width),
  ];
  for (const syntax of written) if (syntax) resolveAll(syntax, scope, [...parametersOf(head)]);
  for (const wire of placement.broken)
    for (const end of [wire.from, wire.to])
      if (!placement.anchors.has(endKey(end))) failEnd(end, figure, drawing, wire.span ?? span);
  for (const wire of signals.contrary)
    fail("this wire closes a loop that joins a bundle to its own reverse: delete it or reverse it", wire.span ?? span);
  validateTerminals(placement, drawing);
}

function failEnd({ node, pin }: End, figure: Figure, drawing: Drawing, span: Span): never {
  const item = figure.items.find(({ id }) => id === node);
  const ids = nodesOf(figure).map(({ id }) => id);
  if (!ids.includes(node)) fail(`this wire leads to ${node}, which is not in the figure${didYouMean(node, ids)}`, span);
  if (!item) fail(`${node} is not an item and has no pins: write just ${node}`, span);
  const pins = pinsOf(item.body, drawing);
  const names = pins.map(({ name }) => name);
  const notes = [names.length > 0 ? `its pins are ${names.join(", ")}` : "it has no pins"];
  if (pin === undefined) fail(`this wire must name one of the pins of ${node}`, span, notes);
  const side = isSide(pin) ? undefined : pins.find(({ name }) => name === pin)?.side;
  if (side) fail(`${node}.${pin} is part of ${node}.${side}, which is wired as a whole: delete one of the wires`, span);
  return fail(`${node} has no pin ${pin}${didYouMean(pin, names)}`, span, notes);
}

function validateTerminals(placement: Placement, drawing: Drawing): void {
  const ports = portTerminals(placement.terminals, drawing);
  for (const side of SIDES) {
    const terminals = placement.terminals.map(({ terminal }) => terminal).filter((terminal) => terminal.side === side);
    const names = ports?.filter(({ port }) => port.side === side).map(({ port }) => port.name.text);
    let latest = 0;
    for (const [index, { id, at, port, span = drawing.span }] of terminals.entries()) {
      if (terminals[index - 1]?.at === at)
        fail(`the terminals ${terminals[index - 1].id} and ${id} are in one place: move one of them`, span);
      if (!names || port === undefined) continue;
      const place = names.indexOf(port);
      if (place < 0)
        fail(`${drawing.head.name.text} has no port ${port} on its ${side} side${didYouMean(port, names)}`, span);
      if (place < latest)
        fail(`the port ${port} comes before ${names[latest]} on the ${side} side: move this terminal`, span);
      latest = place;
    }
  }
}
