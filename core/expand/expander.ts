import { type Cell, cellOf, type Pin } from "../calculus/cell.ts";
import { SIDES } from "../calculus/side.ts";
import type { Box, Term } from "../calculus/term.ts";
import { BIT, typesOf, wires } from "../calculus/width.ts";
import { describeWidth } from "../calculus/width-text.ts";
import { figureToExpression } from "../figure/to-expression.ts";
import { bitLength, grouped } from "../integers.ts";
import type { CellDefinition, Design, NetFamily, TypeFamily } from "../language/design.ts";
import { fail } from "../language/diagnostic.ts";
import { formulaOf } from "../language/formula.ts";
import { LIMITS } from "../language/limits.ts";
import { requireMemory } from "../language/memory.ts";
import { resolveSoft } from "../language/resolve.ts";
import type { Span } from "../language/source.ts";
import type { NetExpr } from "../language/syntax.ts";
import { Agenda, type Task, WAITING } from "./agenda.ts";
import { buildTerm, type Parts } from "./build-term.ts";
import { bindParameters, chooseEquation } from "./choose.ts";
import { type Context, type Definitions, evaluate, evaluateAll } from "./evaluate.ts";
import { applyPorts } from "./ports.ts";
import { asWidth, instanceName, type Value, valueKey, widthValue } from "./value.ts";

type Tasks<Definition, Result> = Map<Definition, Map<string, Task<Result>>>;

const WHOLE_FAMILY = "*";
const SMALL = 1n << 256n;

function keyOf(args: readonly Value[]): string {
  return args.map(valueKey).join();
}

/** Turns the equations of one design into boxes, each made once however many nets ask for it. */
export class Expander implements Definitions, Parts {
  private readonly agenda = new Agenda();
  private readonly boxes: Tasks<NetFamily, Box> = new Map();
  private readonly types: Tasks<TypeFamily, Value> = new Map();
  private readonly cells: Tasks<CellDefinition, Cell> = new Map();
  private readonly softMembers = new Map<NetFamily, Set<string>>();
  private taskCount = 0;
  private heldBits = 0;
  private copies = 0n;

  constructor(readonly design: Design) {
    for (const scope of design.scopes) {
      const references = scope.document.statements.flatMap((statement) =>
        statement.kind === "soft" ? statement.nets : [],
      );
      for (const reference of references) {
        const family = resolveSoft(reference, scope);
        const args = this.settle(() => evaluateAll(reference.args, { ...this.context(), scope }));
        this.softMembers.set(
          family,
          (this.softMembers.get(family) ?? new Set<string>()).add(keyOf(args) || WHOLE_FAMILY),
        );
      }
    }
    // Any box made so far was made before it was known which are soft.
    this.boxes.clear();
  }

  /** For expressions in the main file. */
  context(variables: ReadonlyMap<string, Value> = new Map()): Context {
    return { scope: this.design.main, definitions: this, variables };
  }

  /** Every evaluation in one of this expander's contexts runs inside `settle`, which may repeat it. */
  settle<T>(action: () => T): T {
    return this.agenda.settle(() => this.forgettingUnfinishedCopies(action));
  }

  term(net: NetExpr, context: Context): Term {
    return buildTerm(net, context, this);
  }

  box(family: NetFamily, args: readonly Value[], span: Span): Box | undefined {
    return this.need(this.boxes, family, args, span, (task) =>
      this.forgettingUnfinishedCopies(() => this.makeBox(family, args, task)),
    );
  }

  cell(definition: CellDefinition, span: Span): Cell | undefined {
    return this.need(this.cells, definition, [], span, () => this.makeCell(definition));
  }

  type(family: TypeFamily, args: readonly Value[], span: Span): Value {
    const value = this.need(this.types, family, args, span, (task) => this.makeType(family, args, task));
    if (value === undefined) throw WAITING;
    return value;
  }

  willCopy(count: bigint, span: Span): void {
    this.copies += count;
    if (this.copies > LIMITS.indexedCopies) {
      fail(`this range is past the limit of ${grouped(LIMITS.indexedCopies)} copies that depend on their index`, span);
    }
  }

  /** Work that waits is done again from its start, and its copies must count only once. */
  private forgettingUnfinishedCopies<T>(action: () => T): T {
    let { copies } = this;
    try {
      const result = action();
      copies = this.copies;
      return result;
    } finally {
      this.copies = copies;
    }
  }

  private need<Definition extends { readonly name: string }, Result>(
    tasks: Tasks<Definition, Result>,
    definition: Definition,
    args: readonly Value[],
    use: Span,
    work: Task<Result>["work"],
  ): Result | undefined {
    const members = tasks.get(definition) ?? new Map<string, Task<Result>>();
    const key = keyOf(args);
    let task = members.get(key);
    if (!task) {
      if (++this.taskCount > LIMITS.boxes)
        fail(`the net is past the limit of ${grouped(LIMITS.boxes)} distinct boxes`, use);
      requireMemory(use);
      for (const arg of args) this.hold(typeof arg === "bigint" ? arg : arg.length, use);
      task = { name: instanceName(definition.name, args), work, use, depth: 0, open: false };
      tasks.set(definition, members.set(key, task));
    }
    return this.agenda.need(task, use);
  }

  private hold(value: bigint, span: Span): void {
    if (value < SMALL && -value < SMALL) return;
    this.heldBits += bitLength(value);
    if (this.heldBits > LIMITS.heldBits) {
      fail(
        `the recursion does not end, or its integers grow past the limit of ${grouped(LIMITS.heldBits)} bits in all`,
        span,
      );
    }
  }

  private makeBox(family: NetFamily, args: readonly Value[], task: Task): Box {
    const { equation, context } = chooseEquation(family, args, this, task.use);
    const origin = equation.head.span;
    task.origin = origin;
    task.parameters = context.variables;
    requireMemory(origin);
    const body = this.term(figureToExpression(equation, family.scope), context);
    const { ports, sides } = family.ports
      ? applyPorts(family.ports, body.sides, task.name, {
          ...context,
          variables: bindParameters(family.ports.head, args),
        })
      : { ports: undefined, sides: body.sides };
    this.hold(
      SIDES.reduce((sum, side) => sum + sides[side].length, body.cellCount),
      origin,
    );
    const softMembers = this.softMembers.get(family);
    const soft = softMembers !== undefined && (softMembers.has(WHOLE_FAMILY) || softMembers.has(keyOf(args)));
    return { name: task.name, family: family.name, body, sides, ports, soft, origin };
  }

  private makeType(family: TypeFamily, args: readonly Value[], task: Task): Value {
    const { equation, context } = chooseEquation(family, args, this, task.use);
    task.origin = equation.head.span;
    task.parameters = context.variables;
    if (!equation.body)
      return wires(1n, { name: family.name, id: `${family.scope.document.source.id}#${family.name}` });
    const width = asWidth(evaluate(equation.body, context), equation.body.span);
    this.hold(width.length, equation.span);
    return widthValue(width);
  }

  private makeCell({ name, statement, scope }: CellDefinition): Cell {
    const pins = statement.pins.map(({ name, side, type, formula }): Pin => {
      const width = type ? asWidth(evaluate(type, { ...this.context(), scope }), type.span) : wires(1n, BIT);
      if (width.length !== 1n)
        fail(`a cell's pin is a single wire, but ${name.text} has ${describeWidth(width)}`, type?.span);
      return { name: name.text, side, type: typesOf(width)[0], formula: formula && formulaOf(formula, statement) };
    });
    const size = statement.size && { width: statement.size.width, height: statement.size.height };
    return cellOf({ name, pins, size, origin: statement.name.span });
  }
}
