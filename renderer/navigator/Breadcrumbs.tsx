import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode, useLayoutEffect, useRef } from "react";
import { lineageOf, segmentAt } from "../../core/scene/place.ts";
import { descend } from "./actions.ts";
import type { Shown } from "./store.ts";

const MOST_CRUMBS = 24;

/** The path of the chosen instance. A long one scrolls, and shows its end. */
export function Breadcrumbs({ shown: { layout, selection, request } }: { shown: Shown }): ReactNode {
  const bar = useRef<HTMLElement>(null);
  const lineage = lineageOf(selection);
  const crumbs = [...lineage.entries()].filter(([depth]) => depth === 0 || depth > lineage.length - MOST_CRUMBS);
  useLayoutEffect(() => {
    if (selection) bar.current?.scrollTo({ left: bar.current.scrollWidth });
  }, [selection]);
  return (
    <nav
      ref={bar}
      className="breadcrumbs code"
      aria-label="Path"
      onScroll={({ currentTarget }) => currentTarget.toggleAttribute("data-cut", currentTarget.scrollLeft > 0)}
      onWheel={(event) => event.currentTarget.scrollBy({ left: event.deltaY })}
    >
      {crumbs.map(([depth, place], index) => (
        <Fragment key={depth}>
          {index > 0 && <ChevronRight />}
          {index === 1 && depth > 1 && "… "}
          <button type="button" aria-current={place === selection} onClick={() => descend(place)}>
            {segmentAt(layout, place) || request.net}
          </button>
        </Fragment>
      ))}
    </nav>
  );
}
