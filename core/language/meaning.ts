import { SIDES } from "../calculus/side.ts";
import { argumentCount, GLYPHS, strandsOn } from "../calculus/wiring.ts";
import type { NetDefinition, TypeFamily } from "./design.ts";
import { printHead } from "./print.ts";
import { type Span, textOf } from "./source.ts";
import type { NetEquation, TypeEquation } from "./syntax.ts";

export type NameKind = "net" | "cell" | "wiring" | "type" | "parameter" | "port" | "pin" | "element" | "rule";

/** What a name stands for. */
export interface Meaning {
  readonly kind: NameKind;
  readonly name: string;
  /** The name where it is first declared. Absent for what is built in. */
  readonly home?: Span;
  /** Its declaration in brief, worked out only when someone looks. */
  summary(): string;
}

const oneLine = (span: Span): string => textOf(span).replace(/#.*/g, "").replace(/\s+/g, " ");

export function netMeaning(definition: NetDefinition): Meaning {
  const { name } = definition;
  switch (definition.kind) {
    case "family": {
      const { equations, ports } = definition;
      const summary = (): string =>
        [...equations.map(({ head }) => `net ${printHead(head)}`), ...(ports ? [textOf(ports.span)] : [])].join("\n");
      return { kind: "net", name, home: equations[0].head.name.span, summary };
    }
    case "cell":
      return {
        kind: "cell",
        name,
        home: definition.statement.name.span,
        summary: () => textOf(definition.statement.span),
      };
    case "gate": {
      const summary = (): string =>
        `${name}: ${definition.cell.pins.map((pin) => `${pin.side} ${pin.name}`).join(", ")}`;
      return { kind: "cell", name, summary };
    }
    case "wiring": {
      const { piece } = definition;
      const sides = SIDES.filter((side) => strandsOn(piece, side).length > 0);
      const spellings = [`${piece}[${parametersOf(definition).join(", ")}]`, ...glyphsOf(piece)];
      return { kind: "wiring", name, summary: () => `${spellings.join(" ")}: wires on the ${sides.join(", ")}` };
    }
  }
}

export function typeMeaning({ name, equations }: TypeFamily): Meaning {
  const summary = (): string => equations.map(({ span }) => oneLine(span)).join("\n");
  return { kind: "type", name, home: equations[0].head.name.span, summary };
}

/** A cell's pins, or a family's ports. */
export function pinMeanings(definition: NetDefinition | undefined): Meaning[] {
  if (!definition || definition.kind === "wiring") return [];
  if (definition.kind === "gate")
    return definition.cell.pins.map(({ name, side }) => ({ kind: "pin", name, summary: () => `${side} ${name}` }));
  const declared = definition.kind === "cell" ? definition.statement.pins : (definition.ports?.ports ?? []);
  return declared.map((entry) => {
    const direction = "direction" in entry ? entry.direction : entry.formula ? "out" : "in";
    return {
      kind: definition.kind === "cell" ? "pin" : "port",
      name: entry.name.text,
      home: entry.name.span,
      summary: () => `${entry.side} ${direction} ${oneLine(entry.span)}`,
    };
  });
}

export function glyphsOf(piece: string): string[] {
  return [...GLYPHS].flatMap(([glyph, named]) => (named === piece ? [glyph] : []));
}

/** What to call each argument of a net. */
export function parametersOf(definition: NetDefinition): string[] {
  if (definition.kind === "wiring") return argumentCount(definition.piece) === 1 ? ["w"] : ["u", "v"];
  return definition.kind === "family" ? parametersIn(definition.equations) : [];
}

/** For each place, the name that some equation of the family gives it. */
export function parametersIn(equations: readonly (NetEquation | TypeEquation)[]): string[] {
  return equations[0].head.parameters.map((_, index) => {
    const written = equations.map(({ head }) => head.parameters[index]);
    return written.find((parameter) => parameter.kind === "variable")?.name ?? "n";
  });
}
