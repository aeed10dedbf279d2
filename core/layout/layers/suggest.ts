import type { Hierarchy } from "../../calculus/term.ts";
import type { BoxBlock } from "../geometry.ts";
import { type LayoutOptions, layOut } from "../lay-out.ts";

/** What softening one box, or all members of a family, would change. */
export interface Suggestion {
  /** As `soft` takes it: `Col[8]`, or `Col` for the family. */
  readonly name: string;
  /** Negative where it would cost vias. */
  readonly viasSaved: bigint;
  readonly areaChange: bigint;
  /** In the number of distinct hard boxes. */
  readonly boxesChange: number;
}

export interface SuggestOptions extends LayoutOptions {
  /** Called after each trial. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Each trial is a whole layout. */
export const MOST_TRIALS = 40;
/** The blocks of all trials together, so a large design gets fewer of them. */
const MOST_TRIAL_BLOCKS = 400_000;

interface Measures {
  readonly vias: bigint;
  readonly area: bigint;
  readonly blocks: number;
  /** The hard ones below the top. */
  readonly boxes: readonly BoxBlock[];
}

function measure(hierarchy: Hierarchy, options: LayoutOptions): Measures {
  const { blocks, top } = layOut(hierarchy, options);
  const whole = blocks[top];
  return {
    vias: (whole.kind === "box" && whole.viaCount?.total) || 0n,
    area: BigInt(whole.width) * BigInt(whole.height),
    blocks: blocks.length,
    boxes: blocks.filter((block): block is BoxBlock => block.kind === "box" && !block.soft && block !== whole),
  };
}

/** Families come first, then the members of those that have several, smallest first: they occur most often. */
function candidatesAmong(boxes: readonly BoxBlock[]): string[] {
  const byFamily = new Map<string, BoxBlock[]>(boxes.map((box) => [box.family, []]));
  for (const box of boxes) byFamily.get(box.family)?.push(box);
  const families = [...byFamily];
  const members = families.flatMap(([, all]) => (all.length > 1 ? all : []));
  return [
    ...families.map(([family, all]) => (all.length > 1 ? family : all[0].name)),
    ...members.sort((one, other) => one.width * one.height - other.width * other.height).map((box) => box.name),
  ];
}

/** Lays the net out again with each candidate softened in turn. The one that saves most comes first. */
export function suggestSoftening(hierarchy: Hierarchy, { onProgress, ...options }: SuggestOptions = {}): Suggestion[] {
  const before = measure(hierarchy, options);
  const trials = Math.max(1, Math.min(MOST_TRIALS, Math.floor(MOST_TRIAL_BLOCKS / before.blocks)));
  const names = candidatesAmong(before.boxes).slice(0, trials);
  const suggestions = names.map((name, done): Suggestion => {
    const after = measure(hierarchy, { ...options, soft: [...(options.soft ?? []), name] });
    onProgress?.(done + 1, names.length);
    return {
      name,
      viasSaved: before.vias - after.vias,
      areaChange: after.area - before.area,
      boxesChange: after.boxes.length - before.boxes.length,
    };
  });
  return suggestions.sort(
    (one, other) =>
      Number(other.viasSaved - one.viasSaved) ||
      other.boxesChange - one.boxesChange ||
      Number(one.areaChange - other.areaChange),
  );
}
