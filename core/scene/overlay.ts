import type { Colour } from "./palette.ts";
import type { Place } from "./place.ts";

/** Figures shown on top of a layout. */
export interface Overlay {
  readonly title: string;
  readonly legend: readonly { readonly colour: Colour; readonly label: string }[];
  /** The colour of a box, group or cell; `undefined` where nothing in it needs attention. */
  heat(place: Place): Colour | undefined;
  /** Ways to caption a closed box, each as lines of text, from the fullest to the shortest. */
  captions(place: Place): readonly (readonly string[])[];
  /** What to write at a pin of a cell, by its index; the text is empty for nothing. */
  pinMark?(place: Place, pin: number): { readonly text: string; readonly colour: Colour };
}
