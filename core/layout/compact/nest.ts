import { UPRIGHT } from "../../calculus/orientation.ts";
import type { BlockTable } from "../block-table.ts";
import { type DraftPart, draftOf, oriented } from "../draft.ts";
import { type BoxBlock, type Rectangle, type Ribbon, ribbonBounds } from "../geometry.ts";
import { transformRibbon } from "../transform.ts";
import type { Pair } from "./plan.ts";

/** What one use of a soft net holds after compaction, in the coordinates of the box that it is dissolved in. */
export interface Share {
  readonly parts: readonly DraftPart[];
  readonly ribbons: readonly Ribbon[];
  readonly junctions: readonly Ribbon[];
}

function boundsOf({ draft, x, y, orientation }: DraftPart): Rectangle {
  const { width, height } = oriented(draftOf(draft.width, draft.height, {}), orientation);
  return { x, y, width, height };
}

/** Makes a block of a share, just around its contents, so that the net keeps its place in paths. */
export function nest(net: BoxBlock, share: Share, former: Pair, size: Pair, table: BlockTable): DraftPart {
  const areas = [...share.parts.map(boundsOf), ...[...share.ribbons, ...share.junctions].map(ribbonBounds)];
  if (areas.length === 0)
    areas.push({ x: Math.min(former[0], size[0]), y: Math.min(former[1], size[1]), width: 0, height: 0 });
  const margin = share.parts.length > 0 && share.parts.every(({ draft }) => !table.isCell(draft)) ? 0 : 1;
  const x = Math.max(0, Math.min(...areas.map((area) => area.x)) - margin);
  const y = Math.max(0, Math.min(...areas.map((area) => area.y)) - margin);
  const right = Math.min(size[0], Math.max(...areas.map((area) => area.x + area.width)) + margin);
  const bottom = Math.min(size[1], Math.max(...areas.map((area) => area.y + area.height)) + margin);
  const moved = (ribbon: Ribbon): Ribbon => transformRibbon({ orientation: UPRIGHT, x: 0 - x, y: 0 - y }, ribbon);
  const contents = {
    crossings: net.crossings,
    parts: share.parts.map((part) => ({ ...part, x: part.x - x, y: part.y - y })),
    ribbons: share.ribbons.map(moved),
    junctions: share.junctions.map(moved),
  };
  return { draft: table.addBox(draftOf(right - x, bottom - y, {}, contents), net), x, y, orientation: UPRIGHT };
}
