import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronDown, ChevronRight } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { grouped } from "../../core/integers.ts";
import { CLOSED, opened } from "../../core/scene/expansion.ts";
import { countsAt, heatOf, soughtCount } from "../../core/scene/fault-overlay.ts";
import { holdsInstances, lineageOf, type Place, pathAt } from "../../core/scene/place.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { useColours } from "../state/view.ts";
import { TEST } from "../testing/commands.ts";
import { useTesting } from "../testing/store.ts";
import { descend, expandAt, select, selectAndShow } from "./actions.ts";
import { type Shown, useNavigator } from "./store.ts";
import { type TreeRow, treeRows } from "./tree-rows.ts";

const ROW_HEIGHT = 24;
const INDENT = 9;
/** Deeper rows share the room that this many levels take, so that their names stay in sight. */
const LEVELS_INDENTED = 7;

export function HierarchyTree(): ReactNode {
  const shown = useNavigator((state) => (state.busy ? undefined : state.shown));
  const { review, sortsTree, hidesClean } = useTesting();
  return (
    <div className="hierarchy">
      <Section
        title="Hierarchy"
        actions={
          review && (
            <>
              <CommandButton command={TEST.sort} pressed={sortsTree} />
              <CommandButton command={TEST.hideClean} pressed={hidesClean} />
            </>
          )
        }
      />
      {shown && <Tree shown={shown} />}
    </div>
  );
}

function toggle({ place, isOpen }: TreeRow): void {
  expandAt(place, isOpen ? () => CLOSED : opened);
  select(place);
}

function Tree({ shown: { layout, expansion, selection, request } }: { shown: Shown }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [pages, setPages] = useState<ReadonlyMap<string, number>>(new Map());
  const { review, sought, sortsTree, hidesClean } = useTesting();
  const rows = useMemo(() => {
    const ranking = review && {
      weigh: (place: Place) => soughtCount(countsAt(review.result, place), sought),
      sorts: sortsTree,
      hidesWeightless: hidesClean,
    };
    return treeRows(layout, expansion, lineageOf(selection), pages, ranking);
  }, [layout, expansion, selection, pages, review, sought, sortsTree, hidesClean]);
  const path = pathAt(layout, selection).join("/");
  const chosen = rows.findIndex((row) => row.key === path);
  const indent = INDENT * Math.min(1, LEVELS_INDENTED / rows.reduce((deepest, row) => Math.max(deepest, row.level), 1));
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  useEffect(() => list.scrollToIndex(chosen), [list, chosen]);

  const showMore = ({ key }: TreeRow): void => {
    const owner = key.slice(0, -1);
    setPages(new Map(pages).set(owner, 8 * (pages.get(owner) ?? 1)));
  };
  const activate = (row: TreeRow | undefined): void => row && (row.isMore ? showMore(row) : selectAndShow(row.place));
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[chosen];
    const moves: Record<string, () => void> = {
      ArrowDown: () => activate(rows[chosen + 1]),
      ArrowUp: () => activate(rows[chosen - 1]),
      ArrowRight: () =>
        row.isOpen ? activate(rows[chosen + 1]) : holdsInstances(layout, row.place.block) && toggle(row),
      ArrowLeft: () =>
        row.isOpen ? toggle(row) : activate(rows.slice(0, chosen).findLast(({ level }) => level < row.level)),
      Home: () => activate(rows[0]),
      End: () => activate(rows.at(-1)),
    };
    if (!row || event.altKey || !(event.key in moves)) return;
    event.preventDefault();
    moves[event.key]();
  };

  return (
    <div
      ref={scroller}
      className="tree code"
      role="tree"
      aria-label="Instances"
      aria-activedescendant={`instance-${chosen}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const row = rows[index];
          const canOpen = !row.isMore && holdsInstances(layout, row.place.block);
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree keeps the focus and takes the keys
            <div
              key={row.key}
              id={`instance-${index}`}
              role="treeitem"
              aria-level={row.level + 1}
              aria-selected={index === chosen}
              aria-expanded={canOpen ? row.isOpen : undefined}
              style={{ top: start, height: ROW_HEIGHT, paddingLeft: row.level * indent }}
              onClick={(event) =>
                (event.target as Element).closest(".twisty") && canOpen ? toggle(row) : activate(row)
              }
              onDoubleClick={(event) =>
                (event.target as Element).closest(".twisty") ?? (row.isMore || descend(row.place))
              }
            >
              <span className="twisty">{canOpen && (row.isOpen ? <ChevronDown /> : <ChevronRight />)}</span>
              <span className="name">{row.isMore ? "Show more…" : row.segment || request.net}</span>
              {!row.isMore && <FaultBadge place={row.place} />}
            </div>
          );
        })}
      </div>
    </div>
  );
}

/** The sought faults, or where a box has no open ones, its redundant ones. */
function FaultBadge({ place }: { place: Place }): ReactNode {
  const { review, sought } = useTesting();
  const colours = useColours();
  if (!review) return null;
  const counts = countsAt(review.result, place);
  const shown = soughtCount(counts, sought) > 0 ? sought : "redundant";
  const heat = heatOf(counts, shown);
  return (
    heat && (
      <span className={`badge ${shown}`} title={`${shown} faults`} style={{ background: colours[heat] }}>
        {grouped(soughtCount(counts, shown))}
        {shown === "redundant" && " r"}
      </span>
    )
  );
}
