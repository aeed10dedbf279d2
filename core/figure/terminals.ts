import { SIDES } from "../calculus/side.ts";
import type { PortDeclaration } from "../language/syntax.ts";
import { argumentsOf, type FigureContext, portWidth } from "./pins.ts";
import type { PlacedTerminal } from "./placement.ts";
import { definitionOf } from "./reach.ts";
import type { SymbolicWidth } from "./widths.ts";

/** A port of the figure's own family and the terminals that make it. */
export interface PortTerminals {
  readonly port: PortDeclaration;
  readonly terminals: readonly PlacedTerminal[];
  /** Absent where it cannot be written in the figure's equation. */
  readonly width?: SymbolicWidth;
  /** The terminals name the port. Otherwise it is only the one that they appear to be. */
  readonly named: boolean;
}

/** Absent where the family has no `ports`. */
export function portTerminals(all: readonly PlacedTerminal[], context: FigureContext): PortTerminals[] | undefined {
  const { name, span } = context.head;
  const args = argumentsOf(context.head);
  const family = definitionOf({ kind: "reference", name: name.text, args, span }, context.scope);
  if (family?.kind !== "family" || !family.ports) return undefined;
  const declared = family.ports.ports;
  return SIDES.flatMap((side) => {
    const ports = declared.filter((port) => port.side === side);
    const here = all.filter(({ terminal }) => terminal.side === side);
    const named = here.some(({ terminal }) => terminal.port !== undefined);
    const belongs = ({ terminal }: PlacedTerminal, place: number, index: number): boolean => {
      if (ports.length === 1) return true;
      return named ? terminal.port === ports[index].name.text : here.length === ports.length && place === index;
    };
    return ports.map((port, index) => ({
      port,
      terminals: here.filter((terminal, place) => belongs(terminal, place, index)),
      width: portWidth(family, port, args, context),
      named,
    }));
  });
}
