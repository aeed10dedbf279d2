import type { Gate } from "../calculus/cell.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source, Span } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { sizesFrom } from "./import/instantiate.ts";
import { link } from "./import/link.ts";
import { type Bit, chosen, constantBit, gateBit, LogicBuilder } from "./import/logic-builder.ts";
import { type Module, modulesByName, type Net } from "./import/module.ts";
import type { Expression } from "./import/verilog-expression.ts";
import {
  type Always,
  type Assignment,
  type Instantiation,
  parseVerilog,
  type Statement,
} from "./import/verilog-parser.ts";
import { VerilogScope } from "./import/verilog-scope.ts";
import { addLibraryCell, libraryCell, unknownModule } from "./import/yosys-cells.ts";
import { stemOf } from "./netlist-endings.ts";

/** Reads structural Verilog. The top is the module that no other uses. */
export function readVerilog(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const scopes = parseVerilog(source).map((text) => new VerilogScope(text));
  if (scopes.length === 0) fail("there is no circuit in this file", { source, start: 0, end: 0 });
  const modules = modulesByName(scopes.map(({ module }) => module));
  const byName = new Map(scopes.map((scope) => [scope.text.name.text, scope]));
  for (const scope of scopes) {
    for (const item of scope.text.items) {
      if (item.kind === "assign") addAssignment(scope, item);
      else if (item.kind === "always") addFlipFlops(scope, item);
      else if (item.kind === "primitive") addPrimitive(scope, item);
      else addInstance(scope, item, byName.get(item.type.text));
    }
    for (const statement of scope.text.initials) addInitialValues(scope, statement);
  }
  return link(topOf([...modules.values()], stemOf(source.name), warnings), warnings);
}

/** Of several that no other uses: the one named after the file, or else the largest. */
function topOf(modules: readonly Module[], stem: string, warnings: Diagnostic[]): Module {
  const sizes = new Map<Module, number>();
  for (const module of modules) sizesFrom(module, sizes);
  const used = new Set(modules.flatMap(({ instances }) => instances.map(({ module }) => module)));
  const roots = modules.filter((module) => !used.has(module)).sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  const top = roots.find(({ name }) => name.text === stem) ?? roots[0];
  for (const { name } of roots.filter((root) => root !== top))
    warnings.push({
      message: `${name.text} is not used by ${top.name.text}, which is taken as the top`,
      span: name.span,
    });
  return top;
}

function logicFor({ module }: VerilogScope, target: Net, span: Span): LogicBuilder {
  return new LogicBuilder(module, span, module.netNames[target]);
}

function addAssignment(scope: VerilogScope, { target, value }: Assignment): void {
  const nets = scope.targets(target);
  for (const [at, bit] of scope.valueOf(value, nets.length).entries())
    logicFor(scope, nets[at], target.span).drive(nets[at], bit);
}

/** Only constants count, outside any `if`. */
function addInitialValues(scope: VerilogScope, statement: Statement): void {
  if (statement.kind === "block") for (const inner of statement.statements) addInitialValues(scope, inner);
  if (statement.kind !== "assign") return;
  const nets = scope.targets(statement.target);
  for (const [at, bit] of scope.valueOf(statement.value, nets.length).entries()) {
    if (typeof bit !== "number" && bit.cell.gate === "one") scope.module.startAtOne.add(nets[at]);
    else scope.module.startAtOne.delete(nets[at]);
  }
}

function addPrimitive(scope: VerilogScope, { type, name, connections }: Instantiation): void {
  const gate = type.text as Gate;
  const terminals = connections.map(({ port, value }) =>
    value && !port ? value : fail(`the terminals of ${gate} are given in order, and none is left out`, type.span),
  );
  if (terminals.length < 2) fail(`${gate} needs an output and an input`, type.span);
  const inputs = terminals.splice(gate === "buf" || gate === "not" ? -1 : 1).map((input) => {
    if (input.kind === "name") singleNet(scope, input);
    return scope.valueOf(input, 1)[0];
  });
  for (const output of terminals) {
    const net = singleNet(scope, output);
    logicFor(scope, net, output.span).drive(net, gateBit(gate, inputs), name);
  }
}

function singleNet(scope: VerilogScope, expression: Expression): Net {
  const nets = scope.targets(expression);
  return nets.length === 1 ? nets[0] : fail(`expected one bit, but this has ${nets.length}`, expression.span);
}

/** What each port is connected to, by its name. */
function connected({ type, connections }: Instantiation, ports: readonly string[]): Map<string, Expression> {
  const values = new Map<string, Expression>();
  connections.forEach(({ port, value }, position) => {
    const name =
      port?.text ?? ports[position] ?? fail(`${type.text} has only ${ports.length} ports`, value?.span ?? type.span);
    if (values.has(name)) fail(`port ${name} is connected twice`, port?.span ?? type.span);
    if (value) values.set(name, value);
  });
  return values;
}

function addInstance(scope: VerilogScope, item: Instantiation, inner: VerilogScope | undefined): void {
  const { type, name = type.text } = item;
  const logic = new LogicBuilder(scope.module, type.span, name);
  const cell = libraryCell(type.text);
  if (cell) {
    const pins = [...connected(item, cell.pins)].map(([pin, value]) => [pin, scope.valueOf(value, 1)[0]] as const);
    addLibraryCell(cell, logic, new Map(pins), type, item.name);
    return;
  }
  const { ports, module } = inner ?? unknownModule(type);
  const bindings = [...connected(item, [...ports.keys()])].flatMap(([port, value]) => {
    const { direction, nets } = ports.get(port) ?? fail(`${type.text} has no port ${port}`, value.span);
    const outer =
      direction === "input" ? scope.valueOf(value, nets.length).map((bit) => logic.netOf(bit)) : scope.targets(value);
    for (const spare of outer.slice(nets.length)) logic.drive(spare, constantBit(false));
    return nets.slice(0, outer.length).map((net, at) => [net, outer[at]] as const);
  });
  scope.module.instances.push({ name, module, span: type.span, bindings });
}

/** An asynchronous set or reset, which the body tests, acts on the data pin: a scan sees no difference. */
function addFlipFlops(scope: VerilogScope, { edges, body, span }: Always): void {
  const tested = new Set<Bit>();
  const note = (bit: Bit): void => {
    if (tested.has(bit)) return;
    tested.add(bit);
    if (typeof bit !== "number") bit.operands.forEach(note);
  };
  /** The next values that a statement sets, given those that are set before it. */
  const run = (statement: Statement | undefined, before: (net: Net) => Bit): Map<Net, Bit> => {
    const next = new Map<Net, Bit>();
    if (statement?.kind === "assign") {
      const nets = scope.targets(statement.target);
      for (const [at, bit] of scope.valueOf(statement.value, nets.length).entries()) next.set(nets[at], bit);
    } else if (statement?.kind === "block") {
      for (const inner of statement.statements)
        for (const [net, bit] of run(inner, (net) => next.get(net) ?? before(net))) next.set(net, bit);
    } else if (statement) {
      const test = scope.truthOf(statement.test);
      note(test);
      const [ifOne, ifZero] = [run(statement.ifOne, before), run(statement.ifZero, before)];
      for (const net of new Set([...ifOne.keys(), ...ifZero.keys()]))
        next.set(net, chosen(test, ifOne.get(net) ?? before(net), ifZero.get(net) ?? before(net)));
    }
    return next;
  };
  const next = run(body, (net) => net);
  const events = edges.map((edge) => new LogicBuilder(scope.module, span, "clock").netOf(scope.valueOf(edge, 1)[0]));
  const clock = events.find((net) => !tested.has(net)) ?? events[0];
  for (const [q, d] of next) logicFor(scope, q, span).flipFlop(q, d, clock);
}
