import { memo, type ReactNode } from "react";
import type { FigureGeometry } from "../../../core/figure/geometry.ts";
import type { Colours } from "../../theme.ts";
import { FrameShape, TerminalShape } from "./FrameShape.tsx";
import { ItemShape } from "./ItemShape.tsx";
import type { Styled } from "./style.ts";
import { JunctionShape, WireShape } from "./WireShape.tsx";

interface Props {
  readonly geometry: FigureGeometry;
  readonly colours: Colours;
  readonly selected: readonly string[];
  readonly faulty: readonly string[];
}

/** A whole figure, in grid units. Each element's node has that element's id. */
export const FigureShapes = memo(({ geometry, colours, selected, faulty }: Props): ReactNode => {
  const { frame, items, wires, junctions, terminals } = geometry;
  const style = (id: string): Styled => ({
    colours,
    mark: selected.includes(id) ? colours.accent : faulty.includes(id) ? colours.danger : undefined,
  });
  return (
    <>
      <FrameShape frame={frame} colours={colours} />
      {wires.map((wire) => (
        <WireShape key={wire.key} wire={wire} {...style(wire.key)} />
      ))}
      {items.map((item) => (
        <ItemShape key={item.item.id} item={item} {...style(item.item.id)} />
      ))}
      {junctions.map((junction) => (
        <JunctionShape key={junction.junction.id} junction={junction} {...style(junction.junction.id)} />
      ))}
      {terminals.map((terminal) => (
        <TerminalShape key={terminal.end.node} terminal={terminal} {...style(terminal.end.node)} />
      ))}
    </>
  );
});
