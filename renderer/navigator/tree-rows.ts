import type { Layout } from "../../core/layout/geometry.ts";
import type { Expansion } from "../../core/scene/expansion.ts";
import { childrenOf, nameOf, type Place, segmentAt, topPlace } from "../../core/scene/place.ts";

export interface TreeRow {
  /** The path. */
  readonly key: string;
  readonly level: number;
  readonly place: Place;
  readonly segment: string;
  readonly isOpen: boolean;
  /** Not an instance but a button, which lists more of the children of `place`. */
  readonly isMore?: boolean;
}

/** Puts the heaviest children first, or leaves out those that weigh nothing. */
export interface Ranking {
  weigh(place: Place): number;
  readonly sorts: boolean;
  readonly hidesWeightless: boolean;
}

const CHILDREN_A_PAGE = 256;
const NAMESAKES_A_PAGE = 8;
const CHILDREN_SEARCHED_A_PAGE = 8192;

/** Boxes before cells, and only the first few of one name, so that a long repeat does not bury the rest. */
function listChildren(
  layout: Layout,
  parent: Place,
  pages: number,
  ranking: Ranking | undefined,
): { listed: Place[]; isAll: boolean } {
  const found: { child: Place; weight: number }[] = [];
  let searched = 0;
  for (const child of childrenOf(layout, parent)) {
    if (++searched > pages * CHILDREN_SEARCHED_A_PAGE) break;
    const weight = ranking?.weigh(child) ?? 0;
    if (weight > 0 || !ranking?.hidesWeightless) found.push({ child, weight: ranking?.sorts ? weight : 0 });
  }
  const namesakes = new Map<string, number>();
  const kept = found
    .sort((a, b) => b.weight - a.weight)
    .filter(({ child }) => {
      const ordinal = (namesakes.get(nameOf(child)) ?? 0) + 1;
      namesakes.set(nameOf(child), ordinal);
      return ordinal <= pages * NAMESAKES_A_PAGE;
    })
    .slice(0, pages * CHILDREN_A_PAGE);
  const isCell = ({ block }: Place): number => Number(block.kind === "cell");
  kept.sort((a, b) => b.weight - a.weight || isCell(a.child) - isCell(b.child));
  const isAll = kept.length === found.length && searched <= pages * CHILDREN_SEARCHED_A_PAGE;
  return { listed: kept.map(({ child }) => child), isAll };
}

/** A row is open where its box was opened by name; a full expansion would otherwise list millions. */
export function treeRows(
  layout: Layout,
  root: Expansion,
  lineage: readonly Place[],
  pages: ReadonlyMap<string, number>,
  ranking?: Ranking,
): TreeRow[] {
  const rows: TreeRow[] = [];
  const top = topPlace(layout);
  const segment = segmentAt(layout, top);
  const pending: { row: TreeRow; expansion?: Expansion; holdsChosen: boolean }[] = [
    {
      row: { key: segment, level: 0, place: top, segment, isOpen: root.depth > 0 },
      expansion: root,
      holdsChosen: true,
    },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { row, expansion, holdsChosen } = next;
    rows.push(row);
    if (!row.isOpen) continue;
    const level = row.level + 1;
    const chosen = holdsChosen ? lineage[level] : undefined;
    const chosenSegment = chosen && segmentAt(layout, chosen);
    const entryOf = (place: Place): (typeof pending)[number] => {
      const segment = segmentAt(layout, place);
      const inner = expansion?.chosen?.get(segment);
      const isOpen = (inner?.depth ?? 0) > 0;
      return {
        row: { key: `${row.key}/${segment}`, level, place, segment, isOpen },
        expansion: inner,
        holdsChosen: segment === chosenSegment,
      };
    };
    const { listed, isAll } = listChildren(layout, row.place, pages.get(row.key) ?? 1, ranking);
    const children = listed.map(entryOf);
    if (!isAll)
      children.push({ row: { ...row, key: `${row.key}/`, level, isOpen: false, isMore: true }, holdsChosen: false });
    if (chosen && !children.some((child) => child.holdsChosen)) children.push(entryOf(chosen));
    for (const child of children.reverse()) pending.push(child);
  }
  return rows;
}
