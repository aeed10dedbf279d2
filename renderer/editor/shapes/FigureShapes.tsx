import { memo, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { FigureGeometry, Load } from "../../../core/figure/geometry.ts";
import { useDesign } from "../../state/design.ts";
import type { Colours } from "../../theme.ts";
import { FrameShape, TerminalShape } from "./FrameShape.tsx";
import { ItemShape } from "./ItemShape.tsx";
import { labelsOf } from "./labels.ts";
import { colourOf, type Styled } from "./style.ts";
import { JunctionShape, WireLabelShape, WireShape } from "./WireShape.tsx";

interface Props {
  readonly geometry: FigureGeometry;
  readonly colours: Colours;
  readonly selected: readonly string[];
  readonly faulty: readonly string[];
  /** What to write on the wires whose ends do not fit, by their keys. */
  readonly misfits?: ReadonlyMap<string, string>;
}

/** A whole figure, in grid units. Each element's node has that element's id. */
export const FigureShapes = memo(({ geometry, colours, selected, faulty, misfits }: Props): ReactNode => {
  const { frame, items, wires, junctions, terminals } = geometry;
  const types = useDesign(useShallow(({ design }) => design?.main.types().map(({ name }) => name) ?? []));
  const ink = (load: Load): string => colourOf(load, types, colours);
  const style = (id: string): Styled => ({
    colours,
    mark: selected.includes(id) ? colours.accent : faulty.includes(id) ? colours.danger : undefined,
  });
  return (
    <>
      <FrameShape frame={frame} colours={colours} />
      {wires.map((wire) => (
        <WireShape key={wire.key} wire={wire} geometry={geometry} ink={ink(wire.load)} {...style(wire.key)} />
      ))}
      {items.map((item) => (
        <ItemShape key={item.item.id} item={item} {...style(item.item.id)} />
      ))}
      {junctions.map((junction) => (
        <JunctionShape
          key={junction.junction.id}
          junction={junction}
          ink={ink(junction.load)}
          {...style(junction.junction.id)}
        />
      ))}
      {terminals.map((terminal) => (
        <TerminalShape key={terminal.end.node} terminal={terminal} {...style(terminal.end.node)} />
      ))}
      {labelsOf(geometry, misfits ?? new Map()).map((label) => (
        <WireLabelShape key={label.wire.key} label={label} ink={ink(label.wire.load)} {...style(label.wire.key)} />
      ))}
    </>
  );
});
