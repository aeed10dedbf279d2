import { SPELLINGS } from "../calculus/orientation.ts";
import { printExpr, printNet } from "../language/print.ts";
import {
  type Figure,
  type Item,
  type Line,
  type Point,
  type Size,
  type Terminal,
  type Wire,
  wireKey,
} from "./model.ts";

/** The whole `figure { … }`. Elements keep their order, so that an edit changes only its own lines. */
export function printFigure(figure: Figure): string {
  const { frame, items, junctions, terminals, wires, comments = [] } = figure;
  const lines = [
    ...(frame ? annotated(frame, `frame at ${printPoint(frame)} size ${printSize(frame)}`) : []),
    ...items.flatMap((item) => annotated(item, printItem(item))),
    ...junctions.flatMap((junction) => annotated(junction, `junction ${junction.id} at ${printPoint(junction.at)}`)),
    ...terminals.flatMap((terminal) => annotated(terminal, printTerminal(terminal))),
    ...wires.flatMap((wire) => annotated(wire, printWire(wire))),
    ...comments,
  ];
  return `figure {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}

function annotated({ comments = [], remark }: Line, text: string): string[] {
  return [...comments, remark ? `${text}  ${remark}` : text];
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

function printPoint({ x, y }: Point): string {
  return `${x},${y}`;
}

function printSize({ width, height }: Size): string {
  return `${width},${height}`;
}

function printItem({ id, body, at, size, orientation }: Item): string {
  const head =
    body.kind === "net"
      ? `item ${id} = ${printNet(body.net).replace(/\s*\n\s*/g, " ")}`
      : `split ${id} into ${body.parts.map((part) => (part ? printExpr(part) : "_")).join(", ")}`;
  return words(head, `at ${printPoint(at)}`, size && `size ${printSize(size)}`, ...SPELLINGS[orientation]);
}

function printTerminal({ id, side, at, port, width }: Terminal): string {
  return words(`terminal ${id} ${side} at ${at}`, port && `port ${port}`, width && `width ${printExpr(width)}`);
}

function printWire(wire: Wire): string {
  const { order, width, shaped, via } = wire;
  return words(
    `wire ${wireKey(wire)}`,
    order !== "kept" && order,
    width && `width ${printExpr(width)}`,
    shaped && "shaped",
    via.length > 0 && `via ${via.map(printPoint).join(" ")}`,
  );
}
