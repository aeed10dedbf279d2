import { BUILT_IN_CELLS } from "../calculus/cell.ts";
import { GLYPHS, PIECE_NAMES } from "../calculus/wiring.ts";
import { counted } from "../integers.ts";
import type { CellDefinition, NetDefinition, Scope, TypeFamily } from "./design.ts";
import { attempt, type Diagnostic, fail } from "./diagnostic.ts";
import { LIMITS } from "./limits.ts";
import { placeOf, type Span } from "./source.ts";
import { didYouMean } from "./suggest.ts";
import type { CellStatement, Document, Head, Name, NetEquation, PortsStatement, TypeEquation } from "./syntax.ts";

const BUILT_INS = new Map<string, NetDefinition>();
for (const [name, cell] of BUILT_IN_CELLS) BUILT_INS.set(name, { kind: "gate", name, cell });
for (const piece of PIECE_NAMES) BUILT_INS.set(piece, { kind: "wiring", name: piece, piece });
for (const [name, piece] of GLYPHS) BUILT_INS.set(name, { kind: "wiring", name, piece });

interface GrowingFamily<Equation> {
  readonly name: string;
  readonly parameterCount: number;
  readonly equations: Equation[];
  readonly scope: Scope;
}

type OwnNet = CellDefinition | (GrowingFamily<NetEquation> & { readonly kind: "family"; ports?: PortsStatement });

/** The names that a file declares, and its view of those that it imports. */
export class FileScope implements Scope {
  /** The files that it imports directly. */
  readonly imports: FileScope[] = [];
  private readonly ownNets = new Map<string, OwnNet>();
  private readonly ownTypes = new Map<string, GrowingFamily<TypeEquation>>();
  private reached?: FileScope[];

  /** A declaration that contradicts an earlier one goes to `problems` and is left out. */
  constructor(
    readonly document: Document,
    problems: Diagnostic[],
  ) {
    for (const statement of document.statements) {
      if (statement.kind === "cell") attempt(problems, () => this.declareCell(statement));
      if (statement.kind === "net") attempt(problems, () => this.declareNet(statement));
      if (statement.kind === "type") attempt(problems, () => this.declareType(statement));
    }
    for (const statement of document.statements) {
      if (statement.kind === "ports" && problems.length < LIMITS.problems)
        attempt(problems, () => this.declarePorts(statement));
    }
  }

  net(name: string, span: Span): NetDefinition {
    const found = this.find(name, span, (file) => file.ownNets) ?? BUILT_INS.get(name);
    if (found) return found;
    const isType = this.types().some((type) => type.name === name);
    const hint = isType
      ? `; ${name} is a type, and a wire of it is |[${name}]`
      : didYouMean(
          name,
          this.nets().map((net) => net.name),
        );
    return fail(`unknown net or cell ${name}${hint}`, span);
  }

  type(name: string, span: Span): TypeFamily | undefined {
    return this.find(name, span, (file) => file.ownTypes);
  }

  nets(): NetDefinition[] {
    const builtIns = [...BUILT_INS.values()].filter(({ name }) => !GLYPHS.has(name));
    return nearestOfEachName([
      ...[this, ...this.imported()].flatMap((file) => [...file.ownNets.values()]),
      ...builtIns,
    ]);
  }

  types(): TypeFamily[] {
    return nearestOfEachName([this, ...this.imported()].flatMap((file) => [...file.ownTypes.values()]));
  }

  private imported(): FileScope[] {
    if (!this.reached) {
      const files = new Set<FileScope>([this]);
      for (const file of files) for (const next of file.imports) files.add(next);
      this.reached = [...files].slice(1);
    }
    return this.reached;
  }

  private find<T>(name: string, span: Span, table: (file: FileScope) => ReadonlyMap<string, T>): T | undefined {
    const own = table(this).get(name);
    if (own) return own;
    const [first, second] = this.imported().filter((file) => table(file).has(name));
    if (second) {
      fail(
        `${name} is ambiguous: two imports define it, ${first.document.source.name} and ${second.document.source.name}`,
        span,
      );
    }
    return first && table(first).get(name);
  }

  private declareCell(statement: CellStatement): void {
    const { text: name } = statement.name;
    const earlier = this.ownNets.get(name);
    if (earlier) failTaken(statement.name, earlier);
    this.ownNets.set(name, { kind: "cell", name, statement, scope: this });
    requireDistinct(statement.pins, `the cell ${name} has two pins`);
  }

  private declareNet(equation: NetEquation): void {
    const { name } = equation.head;
    const family = this.ownNets.get(name.text) ?? { kind: "family", ...this.newFamily<NetEquation>(equation.head) };
    if (family.kind === "cell") failTaken(name, family);
    requireParameterCount(equation.head, family);
    family.equations.push(equation);
    this.ownNets.set(name.text, family);
  }

  private declareType(equation: TypeEquation): void {
    const { name } = equation.head;
    const family = this.ownTypes.get(name.text) ?? this.newFamily<TypeEquation>(equation.head);
    const [earlier] = family.equations;
    if (earlier && !(earlier.body && equation.body)) {
      fail(`the type ${name.text} is already declared at ${placeOf(earlier.span)}`, name.span);
    }
    requireParameterCount(equation.head, family);
    family.equations.push(equation);
    this.ownTypes.set(name.text, family);
  }

  private declarePorts(statement: PortsStatement): void {
    const { text: name, span } = statement.head.name;
    const family = this.ownNets.get(name);
    if (!family) {
      // The family's equations may be the very statements that did not parse.
      if (this.document.problems.length > 0) return;
      fail(
        `these ports belong to no net: this file has no equation for ${name}${didYouMean(name, this.ownNets.keys())}`,
        span,
      );
    }
    if (family.kind === "cell") fail(`${name} is a cell, whose pins are its ports`, span);
    if (family.ports) fail(`${name} already has ports, at ${placeOf(family.ports.span)}`, span);
    requireParameterCount(statement.head, family);
    requireDistinct(statement.ports, `${name} has two ports`);
    const rests = statement.ports.filter((port) => port.width === "rest");
    const again = rests.find((port, index) => rests.findIndex((other) => other.side === port.side) < index);
    if (again) fail(`only one port of the ${again.side} side may have the width _`, again.span);
    family.ports = statement;
  }

  private newFamily<Equation>(head: Head): GrowingFamily<Equation> {
    return { name: head.name.text, parameterCount: head.parameters.length, equations: [], scope: this };
  }
}

function nearestOfEachName<T extends { name: string }>(definitions: readonly T[]): T[] {
  const nearest = new Map<string, T>();
  for (const definition of definitions) if (!nearest.has(definition.name)) nearest.set(definition.name, definition);
  return [...nearest.values()];
}

function failTaken(name: Name, earlier: OwnNet): never {
  const [what, { span }] = earlier.kind === "cell" ? ["cell", earlier.statement] : ["net", earlier.equations[0]];
  return fail(`${name.text} is already a ${what}, at ${placeOf(span)}`, name.span);
}

function requireParameterCount(head: Head, family: GrowingFamily<NetEquation | TypeEquation>): void {
  if (head.parameters.length === family.parameterCount) return;
  const here = counted(head.parameters.length, "parameter");
  fail(
    `${family.name} has ${here} here, but ${family.parameterCount} at ${placeOf(family.equations[0].span)}`,
    head.span,
  );
}

function requireDistinct(entries: readonly { name: Name }[], complaint: string): void {
  const seen = new Set<string>();
  for (const { name } of entries) {
    if (seen.has(name.text)) fail(`${complaint} named ${name.text}`, name.span);
    seen.add(name.text);
  }
}
