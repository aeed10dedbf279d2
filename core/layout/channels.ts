import type { BlockTable } from "./block-table.ts";
import type { Budget } from "./budget.ts";
import { type Draft, draftOf } from "./draft.ts";
import { MOST_ITEMS } from "./geometry.ts";
import { type River, riverRibbons, routeRiver } from "./river.ts";
import { lastOf, type Rows } from "./rows.ts";

/** The wires from one part's south side to the north side of the next, which lies `slide` farther east. */
export interface Joint {
  readonly from: Rows;
  readonly to: Rows;
  readonly slide: number;
  readonly river: River;
}

/** Routes and draws joints. Each level of a doubling has the same long one, so the latest of those is used again. */
export class Channels {
  private latest?: { readonly joint: Joint; readonly height: number; readonly draft: Draft };

  constructor(
    private readonly table: BlockTable,
    private readonly budget: Budget,
  ) {}

  route(from: Rows, to: Rows, slide: number): Joint {
    const known = this.latest?.joint;
    if (known?.from === from && known.to === to && known.slide === slide) return known;
    return { from, to, slide, river: routeRiver(from, to, slide) };
  }

  /** The joint's wires in a channel of this height, and how far east of the upper part they begin. */
  draw(joint: Joint, height: number): { draft: Draft; x: number } {
    const { from, to, slide, river } = joint;
    const x = Math.min(from[0].start, to[0].start + slide);
    if (this.latest?.joint === joint && this.latest.height === height) return { draft: this.latest.draft, x };
    this.budget.spend(river.streams.length);
    const width = Math.max(lastOf(from), lastOf(to) + slide) - x;
    const wires = draftOf(width, height, {}, { ribbons: riverRibbons(river, 0 - x, height) });
    if (wires.ribbons.length <= MOST_ITEMS) return { draft: wires, x };
    this.latest = { joint, height, draft: this.table.addGroup(wires) ?? wires };
    return { draft: this.latest.draft, x };
  }
}
