import { type End, type Figure, type Line, nodesOf } from "../figure/model.ts";
import { definitionOf } from "../figure/reach.ts";
import type { NetDefinition, Scope } from "./design.ts";
import { attempt } from "./diagnostic.ts";
import { type Meaning, netMeaning, pinMeanings, typeMeaning } from "./meaning.ts";
import { rulesIn } from "./rules.ts";
import { type Span, textOf } from "./source.ts";
import type { CheckStatement, DerivationStatement, Head, Name, RuleStatement, Statement, Sweep } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";
import { childrenOf, type Syntax } from "./walk.ts";

/** One name in the text. It has no meaning where it is unknown or ambiguous. */
export interface Mention {
  readonly span: Span;
  readonly meaning: Meaning | undefined;
}

/** The names that hide types in an expression. A later one hides an earlier one. */
type Bound = readonly Meaning[];

const named = (meanings: Bound, name: string): Meaning | undefined => meanings.findLast((m) => m.name === name);

function parameterAt(home: Span, context: Span): Meaning {
  return { kind: "parameter", name: textOf(home), home, summary: () => textOf(context) };
}

class MentionFinder {
  readonly mentions: Mention[] = [];
  private readonly tokens: readonly Token[];
  private readonly starts = new Map<number, number>();
  private readonly ends = new Map<number, number>();

  constructor(private readonly scope: Scope) {
    this.tokens = tokenize(scope.document.source).filter(({ kind }) => kind !== "comment");
    for (const [index, { start, end }] of this.tokens.entries()) {
      this.starts.set(start, index);
      this.ends.set(end, index);
    }
    for (const statement of scope.document.statements) this.statement(statement);
    this.mentions.sort((a, b) => a.span.start - b.span.start);
  }

  /** The syntax tree keeps no span for some names, so they are counted from the start of what holds them. */
  private token({ start }: Span, ahead = 0): Token {
    return this.tokens[(this.starts.get(start) ?? 0) + ahead];
  }

  private add(span: Span, meaning: Meaning | undefined): void {
    this.mentions.push({ span, meaning });
  }

  private net({ text, span }: Name): NetDefinition | undefined {
    const definition = attempt([], () => this.scope.net(text, span));
    this.add(span, definition && netMeaning(definition));
    return definition;
  }

  private type(name: string, span: Span): Meaning | undefined {
    const family = attempt([], () => this.scope.type(name, span));
    return family && typeMeaning(family);
  }

  private head(head: Head): Bound {
    const bound = head.parameters.flatMap(({ kind, span }) =>
      kind === "variable" ? parameterAt(span, head.span) : [],
    );
    for (const parameter of bound) this.add(parameter.home as Span, parameter);
    this.expression(head.guard, bound);
    return bound;
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case "type": {
        const { text, span } = statement.head.name;
        this.add(span, this.type(text, span));
        this.expression(statement.body, this.head(statement.head));
        break;
      }
      case "net": {
        const ports = pinMeanings(this.net(statement.head.name));
        const bound = this.head(statement.head);
        if (statement.body.kind === "figure") this.figure(statement.body.figure, bound, ports);
        else this.expression(statement.body, bound);
        break;
      }
      case "cell": {
        const pins = pinMeanings(this.net(statement.name));
        for (const { name, type, formula } of statement.pins) {
          this.add(name.span, named(pins, name.text));
          this.expression(type, []);
          this.expression(formula, pins);
        }
        break;
      }
      case "ports": {
        const ports = pinMeanings(this.net(statement.head.name));
        const bound = this.head(statement.head);
        for (const { name, width } of statement.ports) {
          this.add(name.span, named(ports, name.text));
          if (width !== "rest") this.expression(width, bound);
        }
        break;
      }
      case "soft":
        for (const reference of statement.nets) this.expression(reference, []);
        break;
      case "check":
        this.check(statement);
        break;
      case "rule":
        this.rule(statement);
        break;
      case "derivation":
        this.derivation(statement);
        break;
    }
  }

  private sweeps(sweeps: readonly Sweep[]): Bound {
    const bound: Meaning[] = [];
    for (const { name, ranges } of sweeps) {
      for (const end of ranges.flatMap(({ from, to }) => [from, to])) this.expression(end, bound);
      const last = ranges[ranges.length - 1];
      const parameter = parameterAt(name.span, { ...name.span, end: (last.to ?? last.from).span.end });
      this.add(name.span, parameter);
      bound.push(parameter);
    }
    return bound;
  }

  private ruleName(name: string, span: Span): void {
    const rule = rulesIn(this.scope.document).find((each) => each.name.text === name);
    this.add(span, rule && { kind: "rule", name, home: rule.name.span, summary: () => textOf(rule.span) });
  }

  private rule({ name, sweeps, any, assumption, left, right }: RuleStatement): void {
    this.ruleName(name.text, name.span);
    const bound = this.sweeps(sweeps);
    const variable = any && parameterAt(any.name.span, any.name.span);
    if (any) this.add(any.name.span, variable);
    for (const example of any?.examples ?? []) this.expression(example, bound);
    for (const part of [assumption, left, right]) this.expression(part, bound, variable);
  }

  private derivation({ head, start, steps }: DerivationStatement): void {
    const ports = pinMeanings(this.net(head.name));
    const bound = this.head(head);
    if (start.kind === "figure") this.figure(start.figure, bound, ports);
    else this.expression(start, bound);
    for (const step of steps) {
      if (step.kind === "rule") this.ruleName(step.rule.name, this.token(step.rule.span));
      for (const part of [...(step.kind === "rule" ? step.rule.args : []), step.net]) this.expression(part, bound);
    }
  }

  private check({ net, sweeps, claim }: CheckStatement): void {
    const bound = this.sweeps(sweeps);
    this.expression(net, bound);
    this.expression(claim, [...bound, ...pinMeanings(definitionOf(net, this.scope))]);
  }

  private expression(root: Syntax | null | undefined, outer: Bound, anyNet?: Meaning): void {
    const pending = root ? [{ node: root, bound: outer }] : [];
    for (const { node, bound } of pending) {
      let inner = bound;
      if (node.kind === "reference" && node.name === anyNet?.name) {
        this.add(this.token(node.span), anyNet);
      } else if (node.kind === "reference") {
        this.net({ text: node.name, span: this.token(node.span) });
      } else if (node.kind === "name") {
        this.add(this.token(node.span), named(bound, node.name) ?? this.type(node.name, node.span));
      } else if (node.kind === "port") {
        const name = this.tokens[(this.ends.get(node.span.end) ?? 0) - 1];
        this.add(name, named(pinMeanings(definitionOf(node.net, this.scope)), node.port));
      } else if (node.kind === "range") {
        const name = this.token(node.span, 2);
        const index = parameterAt(name, { ...name, end: node.to.span.end });
        this.add(name, index);
        inner = [...bound, index];
      }
      for (const child of childrenOf(node))
        pending.push({ node: child, bound: node.kind === "range" && child === node.part ? inner : bound });
    }
  }

  private figure(figure: Figure, bound: Bound, ports: Bound): void {
    // Every element of a parsed figure has its line.
    const word = ({ span }: Line, index: number): Token => this.token(span as Span, index);
    const elements = new Map<string, Meaning>();
    const pins = new Map<string, Bound>();
    for (const node of nodesOf(figure)) {
      const home = word(node, 1);
      const summary = (): string => textOf(node.span as Span);
      if (!elements.has(node.id)) elements.set(node.id, { kind: "element", name: node.id, home, summary });
      this.add(home, elements.get(node.id));
    }
    for (const { id, body } of figure.items) {
      if (body.kind === "net") pins.set(id, pinMeanings(definitionOf(body.net, this.scope)));
      for (const part of body.kind === "net" ? [body.net] : body.parts) this.expression(part, bound);
    }
    for (const terminal of figure.terminals) {
      this.expression(terminal.width, bound);
      if (terminal.port === undefined) continue;
      let index = 5;
      while (word(terminal, index).text !== "port" || word(terminal, index + 1).text !== terminal.port) index++;
      this.add(word(terminal, index + 1), named(ports, terminal.port));
    }
    for (const wire of figure.wires) {
      const end = ({ node, pin }: End, index: number): void => {
        this.add(word(wire, index), elements.get(node));
        if (pin !== undefined) this.add(word(wire, index + 2), named(pins.get(node) ?? [], pin));
      };
      end(wire.from, 1);
      end(wire.to, wire.from.pin === undefined ? 3 : 5);
      this.expression(wire.width, bound);
    }
  }
}

const known = new WeakMap<Scope, readonly Mention[]>();

/** Every name in the statements of a file that can be read, in the order of the text. */
export function mentionsIn(scope: Scope): readonly Mention[] {
  const mentions = known.get(scope) ?? new MentionFinder(scope).mentions;
  known.set(scope, mentions);
  return mentions;
}

/** The name that a cursor at `offset` is in or touches. */
export function mentionAt(scope: Scope, offset: number): Mention | undefined {
  return mentionsIn(scope).findLast(({ span }) => span.start <= offset && offset <= span.end);
}

export function isSamePlace(a: Span | undefined, b: Span | undefined): boolean {
  return a?.source.id === b?.source.id && a?.start === b?.start;
}
