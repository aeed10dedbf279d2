import { fail } from "../../language/diagnostic.ts";
import type { Source, Span } from "../../language/source.ts";
import type { Range } from "../../netlist/netlist.ts";
import type { Word } from "../lines.ts";
import { type Expression, parseExpression, parseOperand, parseSelect } from "./verilog-expression.ts";
import { type Token, Tokens } from "./verilog-tokens.ts";

export interface Declaration {
  readonly name: Word;
  readonly direction?: "input" | "output";
  readonly range?: Range;
  readonly signed: boolean;
}

export interface Assignment {
  readonly kind: "assign";
  readonly target: Expression;
  readonly value: Expression;
}

export type Statement =
  | Assignment
  | { readonly kind: "block"; readonly statements: readonly Statement[] }
  | { readonly kind: "if"; readonly test: Expression; readonly ifOne: Statement; readonly ifZero?: Statement };

export interface Connection {
  /** Absent where it is positional. */
  readonly port?: Word;
  readonly value?: Expression;
}

export interface Instantiation {
  readonly kind: "primitive" | "instance";
  readonly type: Word;
  readonly name?: string;
  readonly connections: readonly Connection[];
}

export interface Always {
  readonly kind: "always";
  readonly edges: readonly Expression[];
  readonly body: Statement;
  readonly span: Span;
}

export interface ModuleText {
  readonly name: Word;
  readonly ports: Word[];
  readonly declarations: Declaration[];
  readonly items: (Assignment | Instantiation | Always)[];
  readonly initials: Statement[];
}

const PRIMITIVES = ["and", "nand", "or", "nor", "xor", "xnor", "buf", "not"];
const DIRECTIONS = ["input", "output", "inout"];
const NET_TYPES = ["wire", "reg", "tri", "supply0", "supply1"];

export function parseVerilog(source: Source): ModuleText[] {
  const tokens = new Tokens(source);
  const modules: ModuleText[] = [];
  while (tokens.next.kind !== "end") {
    if (tokens.at("primitive")) unsupported(tokens.next);
    if (!tokens.accept(";")) modules.push(parseModule(tokens));
  }
  return modules;
}

function unsupported({ text, span }: Word): never {
  return fail(`${text} is not supported in a netlist`, span);
}

function refuseParameters(tokens: Tokens): void {
  if (tokens.at("#")) fail("parameters are not supported in a netlist", tokens.next.span);
}

function parseModule(tokens: Tokens): ModuleText {
  tokens.expect("module");
  const module: ModuleText = { name: tokens.name(), ports: [], declarations: [], items: [], initials: [] };
  refuseParameters(tokens);
  if (tokens.accept("(") && !tokens.accept(")")) {
    let type: DeclaredType | undefined;
    tokens.list(() => {
      if (tokens.at(...DIRECTIONS)) type = parseType(tokens);
      module.ports.push(type ? parseDeclared(tokens, module, type) : tokens.name());
    });
    tokens.expect(")");
  }
  tokens.expect(";");
  while (!tokens.accept("endmodule")) parseItem(tokens, module);
  return module;
}

type DeclaredType = Omit<Declaration, "name"> & { readonly net?: string };

function parseType(tokens: Tokens): DeclaredType {
  if (tokens.at("inout")) unsupported(tokens.next);
  const direction = tokens.accept("input", "output")?.text as Declaration["direction"];
  const net = tokens.accept(...NET_TYPES)?.text;
  const type = { direction, net, signed: tokens.accept("signed") !== undefined, range: parseSelect(tokens)?.range };
  skipDelay(tokens);
  return type;
}

function parseDeclared(tokens: Tokens, module: ModuleText, { net, ...type }: DeclaredType): Word {
  const name = tokens.name();
  const { span } = name;
  if (tokens.at("[")) fail("arrays are not supported in a netlist", span);
  module.declarations.push({ ...type, name });
  const target: Expression = { kind: "name", name: name.text, span };
  if (net?.startsWith("supply")) {
    const width = type.range ? Math.abs(type.range[0] - type.range[1]) + 1 : 1;
    const level: Expression = { kind: "number", digits: net.slice(-1), signed: false, span };
    module.items.push({
      kind: "assign",
      target,
      value: { kind: "concatenation", parts: [level], copies: width, span },
    });
  }
  const value = tokens.accept("=") && parseExpression(tokens);
  if (value) (net === "reg" ? module.initials : module.items).push({ kind: "assign", target, value });
  return name;
}

function parseItem(tokens: Tokens, module: ModuleText): void {
  const first = tokens.next;
  if (tokens.accept("always", "always_ff")) {
    module.items.push(parseAlways(tokens, first));
  } else if (tokens.accept("initial")) {
    module.initials.push(parseStatement(tokens, ["=", "<="]));
  } else if (tokens.accept("specify")) {
    while (tokens.next.kind !== "end" && !tokens.at("endspecify")) tokens.take();
    tokens.expect("endspecify");
  } else {
    parseList(tokens, module);
    tokens.expect(";");
  }
}

/** The items that are lists with a semicolon after them. */
function parseList(tokens: Tokens, module: ModuleText): void {
  const first = tokens.next;
  if (tokens.at(...DIRECTIONS, ...NET_TYPES)) {
    const type = parseType(tokens);
    tokens.list(() => parseDeclared(tokens, module, type));
  } else if (tokens.accept("assign")) {
    skipDelay(tokens);
    tokens.list(() => module.items.push(parseAssignment(tokens, ["="])));
  } else if (first.kind === "name" || tokens.at(...PRIMITIVES)) {
    tokens.take();
    if (first.kind === "name") refuseParameters(tokens);
    skipDelay(tokens);
    tokens.list(() => module.items.push(parseInstantiation(tokens, first)));
  } else if (!tokens.at(";")) {
    if (/^[a-z]/.test(first.text) && first.text !== "module") unsupported(first);
    tokens.expected('a declaration, an instance or "endmodule"');
  }
}

function skipDelay(tokens: Tokens): void {
  if (!tokens.accept("#")) return;
  if (tokens.take().text !== "(") return;
  while (tokens.next.kind === "number" || tokens.at(",", ":")) tokens.take();
  tokens.expect(")");
}

function parseAssignment(tokens: Tokens, signs: readonly string[]): Assignment {
  const target = parseOperand(tokens);
  if (!tokens.accept(...signs)) tokens.expected(`"${signs[0]}"`);
  skipDelay(tokens);
  return { kind: "assign", target, value: parseExpression(tokens) };
}

function parseInstantiation(tokens: Tokens, type: Token): Instantiation {
  const name = tokens.at("(") ? undefined : tokens.name().text;
  if (tokens.at("[")) fail("arrays of instances are not supported", tokens.next.span);
  const value = (): Expression | undefined => (tokens.at(",", ")") ? undefined : parseExpression(tokens));
  const connection = (): Connection => {
    if (!tokens.accept(".")) return { value: value() };
    const port = tokens.name();
    tokens.expect("(");
    const named = { port, value: value() };
    tokens.expect(")");
    return named;
  };
  tokens.expect("(");
  const connections = tokens.at(")") ? [] : tokens.list(connection);
  tokens.expect(")");
  return { kind: type.kind === "name" ? "instance" : "primitive", type, name, connections };
}

function parseAlways(tokens: Tokens, { span }: Word): Always {
  const refuse = (): never => fail("always is supported only on a clock's edge, as in always @(posedge clk)", span);
  if (!tokens.accept("@") || !tokens.accept("(")) refuse();
  const edges: Expression[] = [];
  do edges.push(tokens.accept("posedge", "negedge") ? parseOperand(tokens) : refuse());
  while (tokens.accept(",", "or"));
  tokens.expect(")");
  return { kind: "always", edges, body: parseStatement(tokens, ["<="]), span };
}

function parseStatement(tokens: Tokens, signs: readonly string[]): Statement {
  const inner = (): Statement => tokens.nested(() => parseStatement(tokens, signs));
  if (tokens.accept("begin")) {
    if (tokens.accept(":")) tokens.name();
    const statements: Statement[] = [];
    while (!tokens.accept("end")) statements.push(inner());
    return { kind: "block", statements };
  }
  if (tokens.accept("if"))
    return { kind: "if", test: parseOperand(tokens), ifOne: inner(), ifZero: tokens.accept("else") && inner() };
  if (tokens.next.kind === "fixed" && /^[a-z]/.test(tokens.next.text)) unsupported(tokens.next);
  const assignment = parseAssignment(tokens, signs);
  tokens.expect(";");
  return assignment;
}
