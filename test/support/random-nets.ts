import { BUILT_IN_CELLS } from "../../core/calculus/cell.ts";
import { inverse, type Orientation, sideOrigin, TURNS, type Turn } from "../../core/calculus/orientation.ts";
import { AXIS_SIDES, type Axis, type BySide, bySide, SIDES, type Side } from "../../core/calculus/side.ts";
import { argumentCount, PIECE_NAMES, strandsOn } from "../../core/calculus/wiring.ts";
import { Random } from "../../core/random.ts";

/** A wire on a net's side. A cell's output reads only inputs of a lower level, so no cycle can form. */
interface Wire {
  readonly inward: boolean;
  readonly level: number;
}

/** The sides that a net must have. It may choose the others. */
type Demand = Partial<Record<Side, readonly Wire[]>>;

interface Net {
  readonly text: string;
  readonly sides: BySide<readonly Wire[]>;
}

const facing = (wires: readonly Wire[]): Wire[] => wires.map(({ inward, level }) => ({ inward: !inward, level }));
const same = (one: readonly Wire[], other: readonly Wire[]): boolean => JSON.stringify(one) === JSON.stringify(other);
const meets = ({ sides }: Net, demand: Demand): boolean =>
  SIDES.every((side) => same(demand[side] ?? sides[side], sides[side]));

function turned(sides: Demand, orientation: Orientation): Demand {
  return bySide((side) => {
    const origin = sideOrigin(orientation, side);
    return origin.reversed ? sides[origin.side]?.toReversed() : sides[origin.side];
  });
}

function joined(axis: Axis, text: string, parts: readonly Net[]): Net {
  const { entry, exit } = AXIS_SIDES[axis];
  const partsAt = (side: Side): readonly Net[] =>
    side === entry ? parts.slice(0, 1) : side === exit ? parts.slice(-1) : parts;
  return { text, sides: bySide((side) => partsAt(side).flatMap((part) => part.sides[side])) };
}

function composed(axis: Axis, parts: readonly Net[]): Net {
  return joined(axis, `(${parts.map((part) => part.text).join(axis === "beside" ? ", " : " ; ")})`, parts);
}

class NetMaker {
  readonly statements: string[] = [];
  private readonly boxes: Net[] = [];

  constructor(private readonly random: Random) {}

  net(demand: Demand, depth: number): Net {
    if (depth <= 0) return this.leaf(demand);
    const axis = this.pick(["beside", "above"] as const);
    const roll = this.random.below(10);
    if (roll === 0) return this.turn(demand, (inner) => this.net(inner, depth - 1));
    if (roll <= 2) return this.box(demand, depth);
    return (roll <= 4 && this.repeat(axis, demand, depth)) || this.compose(axis, demand, depth);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.random.below(choices.length)];
  }

  private wires(): Wire[] {
    const wire = (): Wire => ({ inward: this.pick([true, false]), level: this.random.below(4) });
    return Array.from({ length: this.pick([0, 0, 1, 1, 2, 3]) }, wire);
  }

  private turn(demand: Demand, make: (inner: Demand) => Net): Net {
    const turn = this.pick(Object.keys(TURNS) as Turn[]);
    const inner = make(turned(demand, inverse(TURNS[turn])));
    const sides = turned(inner.sides, TURNS[turn]);
    return { text: `${turn}(${inner.text})`, sides: bySide((side) => sides[side] ?? []) };
  }

  private box(demand: Demand, depth: number): Net {
    const known = this.boxes.filter((box) => meets(box, demand));
    if (known.length > 0 && this.random.below(3) > 0) return this.pick(known);
    const { text, sides } = this.net(demand, depth - this.random.below(2));
    const name = `Box${this.boxes.length}`;
    this.statements.push(`net ${name} = ${text}`);
    if (this.random.below(5) === 0) this.statements.push(`soft ${name}`);
    this.boxes.push({ text: name, sides });
    return { text: name, sides };
  }

  private compose(axis: Axis, demand: Demand, depth: number): Net {
    const { entry, exit, flanks } = AXIS_SIDES[axis];
    const count = this.pick([2, 2, 3]);
    const demands = Array.from({ length: count }, (): Demand => ({}));
    demands[0][entry] = demand[entry];
    demands[count - 1][exit] = demand[exit];
    for (const flank of flanks) {
      const wires = demand[flank];
      if (!wires) continue;
      const inner = Array.from({ length: count - 1 }, () => this.random.below(wires.length + 1));
      const cuts = [0, ...inner.sort((a, b) => a - b), wires.length];
      for (let at = 0; at < count; at++) demands[at][flank] = wires.slice(cuts[at], cuts[at + 1]);
    }
    const parts: Net[] = [];
    const backwards = this.pick([true, false]);
    for (const own of backwards ? demands.toReversed() : demands) {
      const previous = parts.at(-1);
      if (previous) own[backwards ? exit : entry] = facing(previous.sides[backwards ? entry : exit]);
      parts.push(this.net(own, depth - 1 - this.random.below(2)));
    }
    return composed(axis, backwards ? parts.reverse() : parts);
  }

  private repeat(axis: Axis, demand: Demand, depth: number): Net | undefined {
    const { entry, exit, flanks } = AXIS_SIDES[axis];
    const count = this.pick([2, 3]);
    const through = demand[entry] ?? facing(demand[exit] ?? this.wires());
    if (!same(demand[exit] ?? facing(through), facing(through))) return undefined;
    const own: Demand = { [entry]: through, [exit]: facing(through) };
    for (const flank of flanks) {
      const wires = demand[flank];
      const share = wires?.slice(0, wires.length / count);
      if (wires && !same(Array(count).fill(share).flat(), wires)) return undefined;
      own[flank] = share;
    }
    const part = this.net(own, depth - 1);
    const parts: Net[] = Array(count).fill(part);
    return this.random.below(4) ? joined(axis, `${axis}[${count}](${part.text})`, parts) : composed(axis, parts);
  }

  private leaf(demand: Demand): Net {
    const make = (inner: Demand): Net => {
      for (let tries = this.pick([0, 5, 200, 200]); tries > 0; tries--) {
        const net = this.random.below(6) ? this.piece(inner) : this.gate(inner);
        if (net && meets(net, inner)) return net;
      }
      return this.cell(inner);
    };
    return this.random.below(3) ? make(demand) : this.turn(demand, make);
  }

  /** A piece in which each signal enters once. It may not meet the demand. */
  private piece(demand: Demand): Net | undefined {
    const piece = this.pick(PIECE_NAMES);
    const widths = Array.from({ length: argumentCount(piece) }, () => this.pick([0, 1, 1, 2, 2, 3, 4, 5]));
    const signals = bySide((side) =>
      strandsOn(piece, side).flatMap(({ argument, reversed }) => {
        const strand = Array.from({ length: widths[argument] }, (_, wire) => 2 * wire + argument);
        return reversed ? strand.reverse() : strand;
      }),
    );
    const sides = bySide((): Wire[] => []);
    const ends = SIDES.flatMap((side) =>
      signals[side].map((signal, at) => ({ side, at, signal, as: demand[side]?.[at] })),
    );
    for (const signal of new Set(ends.map((end) => end.signal))) {
      const own = ends.filter((end) => end.signal === signal);
      const source = own.find((end) => end.as?.inward) ?? this.pick(own.filter((end) => !end.as));
      if (!source) return undefined;
      const level = own.find((end) => end.as)?.as?.level ?? this.random.below(4);
      for (const end of own) sides[end.side][end.at] = { inward: end === source, level };
    }
    return { text: `${piece}[${widths.join(", ")}]`, sides };
  }

  private gate(demand: Demand): Net | undefined {
    const { name, inputs } = this.pick([...BUILT_IN_CELLS.values()]);
    const north = inputs.map((_, at) => ({ inward: true, level: demand.north?.[at]?.level ?? 0 }));
    const least = name === "dff" ? 0 : Math.max(-1, ...north.map((wire) => wire.level)) + 1;
    const south = [{ inward: false, level: Math.max(least, demand.south?.[0]?.level ?? 0) }];
    return { text: name, sides: { north, west: [], east: [], south } };
  }

  private cell(demand: Demand): Net {
    const sides = bySide((side) => demand[side] ?? this.wires());
    const pins = SIDES.flatMap((side) => sides[side].map((wire, at) => ({ ...wire, side, name: `${side[0]}${at}` })));
    if (pins.length === 0) return { text: "ns[0]", sides };
    const declare = ({ inward, level, name }: (typeof pins)[number]): string => {
      if (inward) return `in ${name}`;
      const read = pins.filter((pin) => pin.inward && pin.level < level);
      const terms = read.map(
        (pin, at) => (at ? this.pick([" & ", " | ", " ^ "]) : "") + this.pick(["", "~"]) + pin.name,
      );
      return `out ${name} = ${terms.join("") || this.pick(["0", "1"])}`;
    };
    const lines = SIDES.filter((side) => sides[side].length > 0).map((side) => {
      const own = pins.filter((pin) => pin.side === side);
      return `${side} ${own.map(declare).join(", ")}`;
    });
    const name = `C${this.statements.length}`;
    this.statements.push(`cell ${name} { ${lines.join("   ")} }`);
    return { text: name, sides };
  }
}

/**
 * The text of a design whose net `Top` expands and flattens without an error. Such designs use every piece of wiring,
 * bundles (empty ones too), gates, cells, orientations, repeats, and nested, shared and soft boxes.
 */
export function randomDesign(seed: number, depth = 5): string {
  const maker = new NetMaker(new Random(seed));
  const { text } = maker.net({}, depth);
  return [...maker.statements, `net Top = ${text}`, ""].join("\n");
}
