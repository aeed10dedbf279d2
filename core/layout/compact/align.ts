import { type Orientation, TURNS, UPRIGHT } from "../../calculus/orientation.ts";
import { OPPOSITE, SIDES, type Side } from "../../calculus/side.ts";
import type { Channels } from "../channels.ts";
import { type Draft, draftOf, oriented, TRANSPOSED, type Wishes } from "../draft.ts";
import { pieceDraft } from "../pieces.ts";
import { riverRibbons, routeRiver } from "../river.ts";
import { countOf, linesUp, type Rows } from "../rows.ts";
import { stack } from "../stack.ts";

/** Changes a side as if it were the south. Each of these turns is its own inverse, and keeps the side's order. */
function atSouth(draft: Draft, side: Side, change: (turned: Draft) => Draft): Draft {
  const turns: Orientation[] = [
    side === "west" || side === "east" ? TRANSPOSED : UPRIGHT,
    side === "north" || side === "west" ? TURNS.flip : UPRIGHT,
  ];
  return turns.reduceRight(oriented, change(turns.reduce(oriented, draft)));
}

function spacedBelow(draft: Draft, wish: Rows, channels: Channels): Draft {
  const layers = [draft, pieceDraft("ns", [countOf(wish)], { north: wish })];
  return stack(
    layers.map((layer) => ({ draft: layer, bare: false })),
    {},
    channels,
  );
}

function levelBelow(draft: Draft): Draft {
  const { width, height, terminals, crossings, plain } = draft;
  const river = routeRiver(terminals.south, terminals.north, 0);
  if (river.height === 0) return draft;
  const channel = draftOf(width, river.height, {}, { ribbons: riverRibbons(river, 0, river.height) });
  const parts = [
    { draft, x: 0, y: 0, orientation: UPRIGHT },
    { draft: channel, x: 0, y: height, orientation: UPRIGHT },
  ];
  return draftOf(width, height + river.height, { ...terminals, south: terminals.north }, { crossings, plain, parts });
}

/** Takes into a draft the channels that give its sides the wished spacing, and bring `level` ones level. */
export function aligned(original: Draft, wishes: Wishes, level: readonly Side[], channels: Channels): Draft {
  let draft = original;
  for (const side of SIDES) {
    const wish = wishes[side];
    if (wish && !linesUp(wish, draft.terminals[side]))
      draft = atSouth(draft, side, (turned) => spacedBelow(turned, wish, channels));
  }
  for (const side of level) draft = atSouth(draft, wishes[side] ? OPPOSITE[side] : side, levelBelow);
  return draft;
}
