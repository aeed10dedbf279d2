import { AXIS_SIDES, type Axis, SIDES } from "../../calculus/side.ts";
import type { Box } from "../../calculus/term.ts";
import { fail } from "../../language/diagnostic.ts";
import type { BlockTable } from "../block-table.ts";
import type { Channels } from "../channels.ts";
import type { Draft, Wishes } from "../draft.ts";
import { aligned } from "./align.ts";
import { assemble } from "./assemble.ts";
import { type Exploded, explode } from "./explode.ts";
import { isFull } from "./plan.ts";
import { type Tightened, tighten } from "./tighten.ts";
import { chainedAxes, holdsBox, pliableBoxes, throughAxes } from "./uses.ts";

/** What compaction may cost. `docs/layout.md` explains them. */
export const COMPACTION_LIMITS = {
  /** Distinct boxes. A net with more is river-routed. */
  boxes: 2000,
  /** Pins, terminals and pieces of wire in one box. */
  pieces: 4000,
  /** Terminals of the top. A net with more is given one policy, and this many pieces in a box. */
  wide: 500,
  /** Steps for one box, and for all boxes under one policy. */
  boxWork: 1_500_000,
  work: 6_000_000,
} as const;

/** The steps that a box and each piece of it count for, apart from being squeezed. */
const BOX_WORK = 10_000;
const PIECE_WORK = 100;

/** How boxes choose their pins. */
export interface Policy {
  /** The axes on which a box keeps opposite terminals level. */
  readonly level: ReadonlyMap<Box, readonly Axis[]>;
  /** The hard boxes that take the pins that their first user wishes. */
  readonly pliable: ReadonlySet<Box>;
  readonly mostPieces: number;
}

/** The policies worth trying on these boxes, the best-looking first. No one of them is the best for every net. */
export function policiesFor(boxes: readonly Box[]): Policy[] {
  if (boxes.length > COMPACTION_LIMITS.boxes) return [];
  const level = chainedAxes(boxes);
  const pliable = pliableBoxes(boxes.slice(0, -1));
  const through = [...pliable].map((box) => [box, throughAxes(box)] as const).filter(([, axes]) => axes.length > 0);
  const { sides } = boxes[boxes.length - 1];
  if (SIDES.reduce((sum, side) => sum + sides[side].length, 0n) > COMPACTION_LIMITS.wide)
    return [{ level, pliable, mostPieces: COMPACTION_LIMITS.wide }];
  const mostPieces = COMPACTION_LIMITS.pieces;
  const policies: Policy[] = [{ level, pliable, mostPieces }];
  if (through.length > 0) policies.push({ level: new Map([...level, ...through]), pliable, mostPieces });
  if (level.size + pliable.size > 0) policies.push({ level: new Map(), pliable: new Set(), mostPieces });
  return policies;
}

/** Plans that have been tightened, by all that went into each. */
export type Memory = Map<string, Tightened>;

/** Compacts the boxes of one layout under one policy, until its work is spent, and then only the top. */
export class Compactor {
  private work = 0;

  constructor(
    readonly policy: Policy,
    private readonly top: Box,
    private readonly memory: Memory,
    /** The policy fails once a box of one of these names takes more area than this. */
    private readonly mostAreas?: ReadonlyMap<string, number>,
  ) {}

  /** A wish of one of two level sides holds for both. It is best made of the side at which the box has boxes. */
  wishesOf(box: Box, wishes: Wishes): Wishes {
    const { body } = box;
    if (body.kind !== "compose" || !this.policy.level.get(box)?.includes(body.axis)) return wishes;
    const { entry, exit } = AXIS_SIDES[body.axis];
    const side = holdsBox(body.parts[body.parts.length - 1]) ? exit : entry;
    return { ...wishes, [entry]: undefined, [exit]: undefined, [side]: wishes[entry] ?? wishes[exit] };
  }

  compact(box: Box, body: Draft, wishes: Wishes, table: BlockTable, channels: Channels): Draft {
    const draft = this.tightened(box, body, wishes, table, channels);
    if (draft.width * draft.height > (this.mostAreas?.get(box.name) ?? Infinity)) fail("another policy does better");
    return draft;
  }

  private tightened(box: Box, body: Draft, wishes: Wishes, table: BlockTable, channels: Channels): Draft {
    const level = (this.policy.level.get(box) ?? []).map((axis) => AXIS_SIDES[axis].exit);
    const draft = aligned(body, wishes, level, channels);
    if (this.work >= COMPACTION_LIMITS.work && box !== this.top) return draft;
    const exploded = this.exploded(draft, table, true) ?? this.exploded(draft, table, false);
    if (!exploded || isFull(exploded.plan)) return draft;
    const promises = { spaced: SIDES.filter((side) => wishes[side]), level };
    const key = JSON.stringify([exploded.plan, promises]);
    const tightened = this.memory.get(key) ?? tighten(exploded.plan, promises, COMPACTION_LIMITS.boxWork);
    this.memory.set(key, tightened);
    this.work += tightened.work;
    return tightened.changed ? assemble(tightened.plan, exploded, draft, table) : draft;
  }

  private exploded(draft: Draft, table: BlockTable, dissolve: boolean): Exploded | undefined {
    const { mostPieces } = this.policy;
    const exploded = explode(draft, table, mostPieces, dissolve);
    const pieces = exploded ? exploded.plan.wires.length + exploded.owners.length : mostPieces / 2;
    this.work += BOX_WORK + PIECE_WORK * pieces;
    return exploded;
  }
}
