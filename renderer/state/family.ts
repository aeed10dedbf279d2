import type { Document, Head, NetEquation, Parameter, PortsStatement } from "../../core/language/syntax.ts";

/** What a file says about one name. At least one of the two is there. */
export interface FamilyStatements {
  readonly equations: readonly NetEquation[];
  readonly ports?: PortsStatement;
}

const SPARE_NAMES = ["n", "m", "k", "i", "j"];

export function familyNamed({ statements }: Document, name: string): FamilyStatements {
  const own = statements.filter((statement) => "head" in statement && statement.head.name.text === name);
  return { equations: own.filter((s) => s.kind === "net"), ports: own.find((s) => s.kind === "ports") };
}

/** The head that stands for all members: `Ripple[n]`, even where only `Ripple[1]` is written. */
export function familyHead({ equations, ports }: FamilyStatements): Head {
  if (ports) return ports.head;
  const { head } = equations[0];
  const taken = new Set<string>();
  const parameters = head.parameters.map(({ span }, index): Parameter => {
    const written = equations.map((equation) => equation.head.parameters.at(index));
    const candidates = [...written.flatMap((p) => (p?.kind === "variable" ? [p.name] : [])), ...SPARE_NAMES];
    const name = candidates.find((candidate) => !taken.has(candidate)) ?? `p${index}`;
    taken.add(name);
    return { kind: "variable", name, span };
  });
  return { ...head, parameters, guard: undefined };
}

/** The case that a family most likely lacks: the general one above its base cases, or else a base case. */
export function nextCase(family: FamilyStatements): string {
  const { name, parameters } = familyHead(family);
  const names = parameters.flatMap((parameter) => (parameter.kind === "variable" ? [parameter.name] : []));
  if (names.length === 0) return name.text;
  const firsts = family.equations.map(({ head }) => head.parameters.at(0));
  const bases = firsts.flatMap((first) => (first?.kind === "literal" ? [Number(first.value)] : []));
  const largest = Math.max(0, ...bases);
  if (bases.length === firsts.length) return `${name.text}[${names.join(", ")}] if ${names[0]} > ${largest}`;
  return `${name.text}[${[largest + 1, ...names.slice(1)].join(", ")}]`;
}
