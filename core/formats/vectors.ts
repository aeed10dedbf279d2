import { grouped } from "../integers.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { readNumber } from "../netlist/radix.ts";
import type { PortValues } from "../netlist/simulate.ts";
import type { Word } from "./lines.ts";

/** `name=value`. From the command line it has no place. */
export type Assignment = Pick<Word, "text"> & Partial<Word>;

const NAMES_SHOWN = 12;

function listed(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${grouped(names.length - NAMES_SHOWN)} more` : "";
  return names.slice(0, NAMES_SHOWN).join(", ") + more;
}

/** One warning for the inputs that were left out, if there are any. */
export function missingInputs(names: readonly string[]): Diagnostic[] {
  return names.length > 0 ? [{ message: `no value is given for ${listed(names)}, so 0 is used` }] : [];
}

export function assignedName({ text }: Assignment): string {
  return text.replace(/=[^=]*$/, "");
}

/** Reads one vector of input values from each list of assignments. */
export function readVectors(
  lines: readonly (readonly Assignment[])[],
  netlist: Netlist,
  warnings: Diagnostic[] = [],
): PortValues[] {
  const widths = new Map(netlist.inputs.map(({ name, signals }) => [name, signals.length]));

  function unknown(name: string, { span }: Assignment): never {
    const names = [...widths.keys()];
    const isOutput = netlist.outputs.some((port) => port.name === name);
    return fail(
      isOutput ? `${name} is an output, not an input` : `there is no input ${name}${didYouMean(name, names)}`,
      span,
      [names.length > 0 ? `the inputs are ${listed(names)}` : "the circuit has no inputs"],
    );
  }

  const vectors = lines.map((assignments) => {
    const values = new Map<string, bigint>();
    for (const assignment of assignments) {
      const { text, span } = assignment;
      const name = assignedName(assignment);
      if (name === text || name === "") fail(`expected name=value, but found ${text}`, span);
      const width = widths.get(name) ?? unknown(name, assignment);
      if (values.has(name)) fail(`${name} is given twice`, span);
      values.set(name, readNumber(text.slice(name.length + 1), name, width, span));
    }
    return values;
  });
  const isLeftOut = (name: string): boolean => widths.get(name) !== 0 && vectors.some((vector) => !vector.has(name));
  warnings.push(...missingInputs([...widths.keys()].filter(isLeftOut)));
  return vectors;
}
