import type { Layout, ViaCount } from "../layout/geometry.ts";
import type { Colour } from "./palette.ts";

/** The colour of each layer's wires, or `undefined` where the layer is hidden. */
export type LayerColours = readonly (Colour | undefined)[];

export const TWO_COLOURS: readonly Colour[] = ["layer1", "layer2"];
/** For a layout without layers, and as a quiet ground for values and paths. */
export const ONE_COLOUR: readonly Colour[] = ["wire", "wire"];

/** The top's vias; `undefined` in a layout without layers. */
export function viasOf({ blocks, top }: Layout): ViaCount | undefined {
  const whole = blocks[top];
  return whole.kind === "box" ? whole.viaCount : undefined;
}
