import { UPRIGHT } from "../calculus/orientation.ts";
import type { BlockTable } from "./block-table.ts";
import type { Budget } from "./budget.ts";
import { type Draft, type DraftPart, draftOf, type Wishes } from "./draft.ts";
import type { Row } from "./geometry.ts";
import { riverRibbons, routeRiver } from "./river.ts";
import { append, countOf, positionAt, type Rows, rowOf } from "./rows.ts";
import { overlapOf } from "./stack.ts";

function repeatedRows(rows: Rows, count: number, step: number, budget: Budget): Rows {
  if (rows.length === 0) return rows;
  const [first] = rows;
  if (rows.length === 1 && (first.count === 1 || first.count * first.pitch === step))
    return rowOf(first.start, step / first.count, first.count * count);
  budget.spend(rows.length * count);
  const all: Row[] = [];
  for (let copy = 0; copy < count; copy++) append(all, rows, copy * step);
  return all;
}

/** The mean distance from one copy's share of a wish to the next one's. */
function wishedStep(wish: Rows | undefined, count: number): number {
  if (!wish) return 0;
  const lastCopy = positionAt(wish, (countOf(wish) / count) * (count - 1));
  return Math.floor((lastCopy - wish[0].start) / (count - 1));
}

/** Two or more copies of a part, each straight above the next: one placement for them, and one for their joints. */
export function repeatDraft(part: Draft, copies: bigint, wishes: Wishes, table: BlockTable, budget: Budget): Draft {
  if (part.height === 0) return part;
  const count = Number(copies);
  const { width, terminals, plain } = part;
  const river = routeRiver(terminals.south, terminals.north, 0);
  budget.spend(river.streams.length);
  const tightest = part.height + river.height - overlapOf(part, part);
  budget.checkLength(tightest * count);
  const step = Math.max(tightest, wishedStep(wishes.west ?? wishes.east, count));

  const parts: DraftPart[] = [];
  const place = (draft: Draft, y: number, times: number): void => {
    const block = table.addGroup(draft);
    const repeat = times > 1 ? { count: times, dx: 0, dy: step } : undefined;
    if (block) parts.push({ draft: block, x: 0, y, orientation: UPRIGHT, repeat });
  };
  place(part, 0, count);
  const gap = step - part.height;
  if (gap > 0) place(draftOf(width, gap, {}, { ribbons: riverRibbons(river, 0, gap) }), part.height, count - 1);

  const west = repeatedRows(terminals.west, count, step, budget);
  const east = repeatedRows(terminals.east, count, step, budget);
  const contents = { crossings: part.crossings * copies, plain, parts };
  return draftOf(width, step * (count - 1) + part.height, { ...terminals, west, east }, contents);
}
