import { SIDES, type Side } from "../../../core/calculus/side.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { cellAt, signalsAt } from "../../../core/netlist/netlist.ts";
import { Random } from "../../../core/random.ts";

interface Width {
  readonly text: string;
  at(n: number): number;
}

const WIDTHS: readonly Width[] = [
  { text: "1", at: () => 1 },
  { text: "2", at: () => 2 },
  { text: "n", at: (n) => n },
  { text: "n - 1", at: (n) => n - 1 },
  { text: "n/2 + 1", at: (n) => (n >> 1) + 1 },
];
const TYPED: Width = { text: "t[n]", at: (n) => n + 2 };
const TURNS = ["", "", "", "rot90", "rot180", "rot270", "mirror", "flip", "mirror rot90", "mirror rot270"];
const PINWHEEL = ["at 4,4 size 22,10", "at 28,4 size 10,22", "at 16,28 size 22,10", "at 4,16 size 10,22", "at 17,17"];

/** A port of an item or of the frame, made of cells that are named after it. */
interface Socket {
  readonly name: string;
  readonly owner: number | "frame";
  readonly side: Side;
  readonly drives: boolean;
  readonly width: Width;
}

export interface Drawing {
  /** A design whose `Top[n]` is drawn. */
  readonly text: string;
  /** The single wires that its lines say are joined, as `connections` gives them. */
  joined(n: number): string[];
  /** Whether wires join two sockets of different widths. */
  misfits(n: number): boolean;
}

function partition(labelled: Iterable<readonly [string, unknown]>): string[] {
  const groups = new Map<unknown, string[]>();
  for (const [name, label] of labelled) groups.set(label, [...(groups.get(label) ?? []), name]);
  return [...groups.values()].map((names) => names.sort().join(" ")).sort();
}

/** The single wires of the sockets, grouped by the signal that they have in the flattened net. */
export function connections(text: string, n: number): string[] {
  const netlist = flatten(expandNet(requireSound(designFromText(text)), `Top[${n}]`));
  const labelled: [string, number][] = [];
  const seen = new Map<string, number>();
  for (const gate of netlist.gateCell.keys()) {
    const { name } = cellAt(netlist, gate);
    const index = seen.get(name) ?? 0;
    seen.set(name, index + 1);
    labelled.push([`${name}#${index}`, signalsAt(netlist, gate)[0]]);
  }
  for (const { name, signals } of [...netlist.inputs, ...netlist.outputs])
    for (const [index, signal] of signals.toReversed().entries()) labelled.push([`${name}#${index}`, signal]);
  return partition(labelled);
}

/**
 * Boxes anywhere, also overlapping or in a pinwheel, turned, and wired with no regard for their places.
 * The box with index i is drawn at `n + shifts[i]`, which makes its wires misfit.
 */
export function randomDrawing(seed: number, shifts: readonly number[] = []): Drawing {
  const random = new Random(seed);
  const pick = <T>(choices: readonly T[]): T => choices[random.below(choices.length)];
  const point = (): string => `${2 + random.below(40)},${2 + random.below(40)}`;
  const pinwheel = random.below(3) === 0;
  const count = pinwheel ? 4 + random.below(2) : random.below(7);
  const ported = Array.from({ length: count }, () => random.below(3) > 0);
  const sockets: Socket[] = [];
  const lines: string[] = [];
  // Each says that the wires of `a` from `offset` on are those of `b`.
  const joins: { a: string; b: string; width: Width; reversed: boolean; offset?: Width }[] = [];
  const spelling = new Map<string, string>();

  function socket(width: Width, drives: boolean): string {
    const [name, side, item] = [`p${sockets.length}`, pick(SIDES), random.below(count + 2)];
    const crowded = !ported[item] && sockets.some((other) => other.owner === item && other.side === side);
    const owner = item >= count || crowded ? "frame" : item;
    sockets.push({ name, owner, side, drives, width });
    if (owner !== "frame") spelling.set(name, `i${owner}.${ported[owner] ? name : side}`);
    return name;
  }

  function wire(a: string, b: string, width: Width): void {
    const reversed = !width.text.includes("t") && random.below(3) === 0;
    const ends = (random.below(2) ? [a, b] : [b, a]).map((end) => spelling.get(end) ?? end);
    const route = random.below(4) ? "" : ` via ${point()} ${point()}`;
    const stated = random.below(6) ? "" : ` width ${width.text}`;
    lines.push(`wire ${ends.join(" to ")}${reversed ? " reversed" : ""}${stated}${route}`);
    joins.push({ a, b, width, reversed });
  }

  function fanOut(from: string, width: Width): void {
    const ends = [from];
    for (let left = pick([0, 1, 1, 1, 2, 3, 4]); left > 0; left--) {
      const junction = `j${lines.length}`;
      const next = random.below(4) ? socket(width, false) : junction;
      if (next === junction) lines.push(`junction ${junction} at ${point()}`);
      wire(pick(ends), next, width);
      ends.push(next);
    }
  }

  function split(merges: boolean): void {
    const [id, parts] = [`s${lines.length}`, [pick(WIDTHS), pick(WIDTHS)]];
    const whole: Width = { text: `${parts[0].text} + ${parts[1].text}`, at: (n) => parts[0].at(n) + parts[1].at(n) };
    lines.push(`split ${id} into ${parts[0].text}, _ at ${point()} ${pick(TURNS)}`);
    for (const [index, width] of parts.entries()) {
      const part = `${id}.part${index + 1}`;
      joins.push({ a: `${id}.whole`, b: part, width, reversed: false, offset: index ? parts[0] : undefined });
      if (merges) wire(socket(width, true), part, width);
      else fanOut(part, width);
    }
    if (merges) fanOut(`${id}.whole`, whole);
    else wire(socket(whole, true), `${id}.whole`, whole);
  }

  for (let left = 1 + random.below(9); left > 0; left--) {
    const width = pick([...WIDTHS, TYPED]);
    if (random.below(6) === 0) split(random.below(2) === 0);
    else fanOut(socket(width, true), width);
  }

  const on = (owner: Socket["owner"], side: Side): Socket[] =>
    sockets.filter((each) => each.owner === owner && each.side === side);
  const ports = (owner: Socket["owner"]): string =>
    SIDES.filter((side) => on(owner, side).length > 0)
      .map((side) => {
        const declared = on(owner, side).map(
          ({ name, drives, width }) => `${drives === (owner === "frame") ? "in" : "out"} ${name}: ${width.text}`,
        );
        return `${side} ${declared.join(", ")}`;
      })
      .join("  ");
  const statements = ["type a", "type b", "type t[n] = a + n * b + b", `ports Top[n] { ${ports("frame")} }`];
  for (const { name, owner, side, drives } of sockets)
    if (owner !== "frame") statements.push(`cell ${name} { ${side} ${drives ? "out y = 0" : "in x"} }`);
  for (const [item, hasPorts] of ported.entries()) {
    const [north, west, east, south] = SIDES.map((side) => {
      const [axis, separator] = side === "north" || side === "south" ? ["beside", ", "] : ["above", "; "];
      const cells = on(item, side).map(({ name, width }) => `${axis}[width(${width.text})](${name})`);
      return `(${["|[0]", ...cells].join(separator)})`;
    });
    statements.push(`net Box${item}[n] = ${north} ; ${west}, ${east} ; ${south}`);
    if (hasPorts) statements.push(`ports Box${item}[n] { ${ports(item)} }`);
    const place = pinwheel
      ? `${PINWHEEL[item]} ${pick(["", "mirror", "flip", "rot180"])}`
      : `at ${point()} ${pick(TURNS)}`;
    lines.push(`item i${item} = Box${item}[n + ${shifts[item] ?? 0}] ${place}`);
  }
  for (const side of SIDES) {
    let at = 0;
    for (const { name } of on("frame", side)) {
      at += 1 + random.below(14);
      lines.push(`terminal ${name} ${side} at ${at} port ${name}`);
    }
  }

  function joined(n: number): string[] {
    const parent = new Map<string, string>();
    const root = (name: string): string => (parent.has(name) ? root(parent.get(name) ?? name) : name);
    for (const { a, b, width, reversed, offset } of joins)
      for (let index = 0; index < width.at(n); index++) {
        const one = root(`${a}#${index + (offset?.at(n) ?? 0)}`);
        const other = root(`${b}#${reversed ? width.at(n) - 1 - index : index}`);
        if (one !== other) parent.set(one, other);
      }
    const names = sockets.flatMap(({ name, width }) =>
      Array.from({ length: width.at(n) }, (_, index) => `${name}#${index}`),
    );
    return partition(names.map((name) => [name, root(name)]));
  }

  function misfits(n: number): boolean {
    const lengths = new Map(
      sockets.map(({ name, owner, width }) => [name, width.at(n + ((owner !== "frame" && shifts[owner]) || 0))]),
    );
    // Each wire leads from an end that is connected already to a new one.
    return joins.some(({ a, b }) => {
      const length = a.endsWith("whole") && b.includes("part") ? undefined : lengths.get(a);
      if (length !== undefined && !lengths.has(b)) lengths.set(b, length);
      return length !== undefined && lengths.get(b) !== length;
    });
  }

  return { misfits, text: `${statements.join("\n")}\nnet Top[n] = figure {\n  ${lines.join("\n  ")}\n}\n`, joined };
}

/** The design with something else for its figure, which is the last thing in it. */
export function withBody(text: string, body: string): string {
  return text.slice(0, text.lastIndexOf("figure {")) + body;
}
