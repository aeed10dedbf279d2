import type { Layout, Rectangle } from "../../layout/geometry.ts";
import { positionAt } from "../../layout/rows.ts";
import { pathAt } from "../place.ts";
import { topPorts } from "../port-shapes.ts";
import { pointOnSide } from "./continuity.ts";
import type { Course, PlacedPin, Terminal } from "./tracer.ts";

export type End = PlacedPin | Terminal;

/** What drives a signal and what reads it. An undirected port drives one that nothing else does, as in a netlist. */
export function endsOf(layout: Layout, { pins, terminals, complete }: Course): { driver?: End; readers: End[] } {
  const directed = (direction: string): Terminal | undefined =>
    terminals.find(
      ({ side, index }) =>
        (layout.ports?.find((port) => port.side === side && holds(port, index))?.direction ?? "inout") === direction,
    );
  const driver =
    pins.find(({ place: { block }, pin }) => block.kind === "cell" && block.pins[pin].output) ??
    directed("in") ??
    (complete ? directed("inout") : undefined);
  return { driver, readers: [...terminals, ...pins].filter((end) => end !== driver) };
}

function holds({ offset, width }: { offset: number; width: number }, index: number): boolean {
  return index >= offset && index < offset + width;
}

/** `a[3]`, or `Add[2]/Ripple[2]/Ripple[1]:2/FA.cin`. */
export function nameOfEnd(layout: Layout, end: End): string {
  if ("place" in end) {
    const { block } = end.place;
    return `${pathAt(layout, end.place).filter(Boolean).join("/")}.${block.kind === "cell" ? block.pins[end.pin].name : ""}`;
  }
  const port = topPorts(layout).find((each) => each.side === end.side && holds(each, end.index));
  if (!port || port.width === 1) return port?.name ?? end.side;
  const wire = end.index - port.offset;
  return `${port.name}[${port.reversed ? wire : port.width - 1 - wire}]`;
}

export function terminalPoint({ blocks, top, terminals }: Layout, { side, index }: Terminal): Rectangle {
  const [x, y] = pointOnSide(blocks[top], side, positionAt(terminals[side], index));
  return { x, y, width: 0, height: 0 };
}
