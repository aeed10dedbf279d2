import type { Cell } from "../calculus/cell.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { requireMemory } from "../language/memory.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { coverCell } from "./import/cover.ts";
import { gateCell } from "./import/gate-cells.ts";
import { link } from "./import/link.ts";
import { LogicBuilder } from "./import/logic-builder.ts";
import { Module, modulesByName, type Net } from "./import/module.ts";
import { addLibraryCell, libraryCell, unknownModule } from "./import/yosys-cells.ts";
import { type Word, wordAt } from "./lines.ts";
import { stemOf } from "./netlist-endings.ts";

/** A line that starts with a dot, and the rows below it. */
interface Command {
  readonly keyword: Word;
  readonly words: Word[];
  readonly rows: Word[][];
}

/** These say nothing about a circuit's function. */
const IGNORED =
  /^\.(attr|param|area|delay|wire|wire_load_slope|cycle|clock_event|(default_)?(input_(arrival|drive)|output_(required|load)|max_input_load))$/;

/** Reads a BLIF file, whose first model is the top. Each input and output is a port of one bit. */
export function readBlif(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const models = modelsOf(source, warnings);
  const modules = modulesByName([...models.keys()]);
  for (const [module, commands] of models) {
    const listed = (keyword: string): Word[] =>
      commands.flatMap((command) => (command.keyword.text === keyword ? command.words : []));
    const inputs = listed(".inputs");
    const names = new Set(inputs.map(({ text }) => text));
    module.addBitPorts("input", [...inputs, ...listed(".clock").filter(({ text }) => !names.has(text))]);
    module.addBitPorts("output", listed(".outputs"));
    if (commands.some(({ keyword }) => keyword.text === ".blackbox")) modules.delete(module.name.text);
  }
  const reader = new BodyReader(modules);
  for (const [module, commands] of models) reader.read(module, commands);
  const [top] = models.keys();
  return link(top ?? fail("there is no circuit in this file", { source, start: 0, end: 0 }), warnings);
}

/** The words of each line, without comments, and continued where it ends in a backslash. */
function* linesOf(source: Source): Generator<Word[]> {
  let words: Word[] = [];
  for (const line of source.text.matchAll(/[^\r\n]+/g)) {
    const text = line[0].replace(/(^|\s)#.*/, "").trimEnd();
    const continues = text.endsWith("\\");
    for (const { 0: word, index } of (continues ? text.slice(0, -1) : text).matchAll(/\S+/g)) {
      words.push(wordAt(source, line.index + index, word));
    }
    if (continues || words.length === 0) continue;
    requireMemory(words[0].span, words.length);
    yield words;
    words = [];
  }
  if (words.length > 0) yield words;
}

function modelsOf(source: Source, warnings: Diagnostic[]): Map<Module, Command[]> {
  const models = new Map<Module, Command[]>();
  let commands: Command[] | undefined;
  let inDontCares = false;
  for (const line of linesOf(source)) {
    const [keyword, ...words] = line;
    if (keyword.text === ".end") {
      commands = undefined;
      continue;
    }
    if (keyword.text === ".model" || models.size === 0) {
      const name = (keyword.text === ".model" && words[0]) || { text: stemOf(source.name), span: keyword.span };
      [commands, inDontCares] = [[], false];
      models.set(new Module(name), commands);
    }
    inDontCares ||= keyword.text === ".exdc";
    if (inDontCares || keyword.text === ".model") continue;
    if (!commands) fail("expected .model", keyword.span);
    const last = commands.at(-1);
    if (keyword.text.startsWith(".")) commands.push({ keyword, words, rows: [] });
    else if (last?.keyword.text === ".names") last.rows.push(line);
    else fail("expected a command, such as .inputs or .names", keyword.span);
  }
  // The format lets the last `.end` be left out, but a cover that has lost rows would pass unseen.
  const unended = commands?.at(-1)?.keyword;
  if (unended) warnings.push({ message: "no .end follows, so the file may be cut off", span: unended.span });
  return models;
}

class BodyReader {
  private readonly covers = new Map<string, Cell>();
  private readonly portNets = new Map<Module, Map<string, Net>>();

  constructor(private readonly modules: ReadonlyMap<string, Module>) {
    for (const module of modules.values())
      this.portNets.set(module, new Map(module.ports.map(({ name, nets }) => [name.text, nets[0]])));
  }

  read(module: Module, commands: readonly Command[]): void {
    /** What a `.cname` would name. */
    let latest: { name?: string } | undefined;
    for (const command of commands) {
      const { keyword, words } = command;
      const expect = (least: number, most: number, form: string): void => {
        if (words.length < least || words.length > most) fail(`expected ${keyword.text} ${form}`, keyword.span);
      };
      switch (keyword.text) {
        case ".names":
          expect(1, Infinity, "INPUTS… OUTPUT");
          module.addGateOn(this.cover(command), words, { optional: words.length === 1 });
          latest = module.gates.at(-1);
          break;
        case ".latch":
          expect(2, 5, "INPUT OUTPUT [TYPE CLOCK] [INITIAL]");
          addLatch(module, words);
          latest = module.gates.at(-1);
          break;
        case ".subckt":
        case ".gate":
          expect(1, Infinity, "MODEL PORT=SIGNAL…");
          latest = this.addInstance(module, words);
          break;
        case ".conn":
        case ".barbuf":
          expect(2, 2, "FROM TO");
          module.aliases.push([module.netNamed(words[1].text), module.netNamed(words[0].text)]);
          break;
        case ".cname":
          expect(1, 1, "NAME");
          if (latest) latest.name = words[0].text;
          break;
        case ".inputs":
        case ".outputs":
        case ".clock":
        case ".blackbox":
          break;
        default:
          if (!IGNORED.test(keyword.text)) fail(`${keyword.text} is not supported`, keyword.span);
      }
    }
  }

  private cover({ words, rows }: Command): Cell {
    const fanin = words.length - 1;
    const texts = rows.map((row) => row.map(({ text }) => text).join(""));
    const value = texts[0]?.at(-1) ?? "1";
    texts.forEach((text, row) => {
      const { span } = rows[row][0];
      if (text.length !== fanin + 1 || !/^[01-]*[01]$/.test(text))
        fail(`expected a row of ${fanin} input digits (0, 1 or -) and an output digit (0 or 1)`, span);
      if (!text.endsWith(value)) fail("the rows of a cover must all have the same output digit", span);
    });
    const key = `${fanin} ${texts}`;
    const cell =
      this.covers.get(key) ??
      coverCell(
        fanin,
        texts.map((text) => text.slice(0, -1)),
        value === "1",
      );
    this.covers.set(key, cell);
    return cell;
  }

  private addInstance(module: Module, [type, ...connections]: readonly Word[]): { name?: string } | undefined {
    const pins = new Map<string, Net>();
    for (const { text, span } of connections) {
      const [, port, signal] = /^([^=]+)=(.+)$/.exec(text) ?? fail("expected PORT=SIGNAL", span);
      if (pins.has(port)) fail(`port ${port} is connected twice`, span);
      pins.set(port, module.netNamed(signal));
    }
    const inner = this.modules.get(type.text);
    if (!inner) {
      const cell = libraryCell(type.text) ?? unknownModule(type);
      const stem = module.netNames[pins.get(cell.output) ?? -1] ?? type.text;
      addLibraryCell(cell, new LogicBuilder(module, type.span, stem), pins, type);
      return module.gates.at(-1);
    }
    const bindings = [...pins].map(([port, net]) => {
      return [this.portNets.get(inner)?.get(port) ?? fail(`${type.text} has no port ${port}`, type.span), net] as const;
    });
    module.instances.push({ name: type.text, module: inner, span: type.span, bindings });
    return module.instances.at(-1);
  }
}

function addLatch(module: Module, [d, q, ...rest]: readonly Word[]): void {
  const [type, control] = rest.length >= 2 ? rest : [];
  if (type && type.text !== "re" && type.text !== "fe")
    fail(`a latch of type ${type.text} is not supported: only the edge-triggered re and fe are`, type.span);
  const clock = control && control.text !== "NIL" ? module.netNamed(control.text) : undefined;
  module.addGateOn(gateCell("dff"), [d, q], { clock });
  if (rest.length % 2 === 1 && rest.at(-1)?.text === "1") module.startAtOne.add(module.netNamed(q.text));
}
