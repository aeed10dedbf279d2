import { SIDES } from "../../calculus/side.ts";
import type { Term } from "../../calculus/term.ts";
import type { Variables } from "../../expand/check-cases.ts";
import { evaluate } from "../../expand/evaluate.ts";
import { expandExpression } from "../../expand/expand.ts";
import { Expander } from "../../expand/expander.ts";
import { asWidth } from "../../expand/value.ts";
import { type Connections, connectionsOf } from "../../figure/connections.ts";
import { expressionToFigure } from "../../figure/from-expression.ts";
import type { Figure, Item } from "../../figure/model.ts";
import { type FigureContext, parametersOf } from "../../figure/pins.ts";
import type { Design } from "../../language/design.ts";
import { attempt } from "../../language/diagnostic.ts";
import { printExpr, printNet } from "../../language/print.ts";
import type { Span } from "../../language/source.ts";
import type { NetExpr } from "../../language/syntax.ts";
import { freeNames, type Syntax } from "../../language/walk.ts";
import { flattenAttached } from "../../netlist/flatten.ts";
import type { Netlist } from "../../netlist/netlist.ts";

/** A net's gates, with a port for each side. */
export interface Circuit {
  readonly netlist: Netlist;
  /** The signal of each wire of the border, side by side. */
  readonly border: readonly number[];
  /** For each of those, whether it is an input. */
  readonly inward: readonly boolean[];
  /** `north 2, south 1` */
  readonly shape: string;
}

/** Larger items and wider bundles are taken to be unknown, as are those that depend on a parameter. */
const MOST_CELLS = 200_000n;
const MOST_WIRES = 4096n;

/** The nets of a design as its main file names them. */
export class Nets {
  readonly expander: Expander;
  private readonly drawings = new Map<string, Connections>();
  private readonly circuits = new Map<string, Circuit>();

  constructor(readonly design: Design) {
    this.expander = new Expander(design);
  }

  /** For a figure that belongs to no equation. */
  contextAt(span: Span): FigureContext {
    return { head: { name: { text: "", span }, parameters: [], span }, scope: this.design.main };
  }

  term(net: NetExpr, variables?: Variables): Term {
    return this.expander.settle(() => this.expander.term(net, this.expander.context(variables)));
  }

  circuit(net: NetExpr): Circuit {
    const key = printNet(net);
    const circuit = this.circuits.get(key) ?? this.flattened(net);
    this.circuits.set(key, circuit);
    return circuit;
  }

  /** An expression as a figure, whose items come in its order. */
  drawing(body: NetExpr): Connections {
    const { span } = body;
    const key = printNet(body);
    const context = this.contextAt(span);
    const drawn =
      this.drawings.get(key) ??
      this.connections(expressionToFigure({ kind: "net", head: context.head, body, span }, context.scope), context);
    this.drawings.set(key, drawn);
    return drawn;
  }

  /** An item's net, where that is the same at all values of the figure's parameters. */
  fixedNet({ body }: Item, context: FigureContext): NetExpr | undefined {
    if (body.kind !== "net" || !isFixed(body.net, context)) return undefined;
    const term = attempt([], () => this.term(body.net));
    return term && term.cellCount <= MOST_CELLS ? body.net : undefined;
  }

  /** Equal for items that are the same net: `Sort[2 + 2]` is `Sort[4]`. */
  keyOf(item: Item, context: FigureContext): string {
    const { body } = item;
    if (body.kind === "split") return `split into ${body.parts.map((part) => (part ? printExpr(part) : "_"))}`;
    const term = body.net.kind === "reference" && this.fixedNet(item, context) && this.term(body.net);
    return term && term.kind === "box" ? term.box.name : printNet(body.net);
  }

  connections(figure: Figure, context: FigureContext): Connections {
    const { expander } = this;
    return connectionsOf(figure, context, (width) => {
      if (!isFixed(width, context)) return undefined;
      const wires = attempt([], () => expander.settle(() => asWidth(evaluate(width, expander.context()), width.span)));
      return wires && wires.length <= MOST_WIRES ? Number(wires.length) : undefined;
    });
  }

  private flattened(net: NetExpr): Circuit {
    // Inside a composition a net has no ports of its own.
    const unnamed: NetExpr = { kind: "compose", axis: "above", parts: [net], span: net.span };
    const { netlist, attachments } = flattenAttached(expandExpression(this.expander, unnamed), { sidePorts: true });
    const { terminals, inward } = attachments;
    const sides = SIDES.filter((side) => terminals[side].length > 0);
    return {
      netlist,
      border: sides.flatMap((side) => [...terminals[side]]),
      inward: sides.flatMap((side) => Array.from(inward[side], Boolean)),
      shape: sides.map((side) => `${side} ${terminals[side].length}`).join(", ") || "no wires",
    };
  }
}

function isFixed(syntax: Syntax, { head }: FigureContext): boolean {
  const parameters = parametersOf(head);
  return ![...freeNames(syntax)].some((name) => parameters.has(name));
}
