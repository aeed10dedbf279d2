import type { Layout } from "../../core/layout/geometry.ts";
import type { Expansion } from "../../core/scene/expansion.ts";
import { childrenOf, type Place, segmentAt, topPlace } from "../../core/scene/place.ts";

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

export const CHILDREN_A_PAGE = 256;

/** A row is open where its box was opened by name; a full expansion would otherwise list millions. */
export function treeRows(
  layout: Layout,
  root: Expansion,
  lineage: readonly Place[],
  pages: ReadonlyMap<string, number>,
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
    const children: typeof pending = [];
    for (const place of childrenOf(layout, row.place)) {
      if (children.length === (pages.get(row.key) ?? 1) * CHILDREN_A_PAGE) {
        children.push({ row: { ...row, key: `${row.key}/`, level, isOpen: false, isMore: true }, holdsChosen: false });
        break;
      }
      children.push(entryOf(place));
    }
    if (chosen && !children.some((child) => child.holdsChosen)) children.push(entryOf(chosen));
    for (const child of children.reverse()) pending.push(child);
  }
  return rows;
}
