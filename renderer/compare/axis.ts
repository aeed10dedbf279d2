import { scaleLinear, scaleLog, scaleSymlog } from "d3-scale";

export const AXES = ["log", "linear"] as const;

export type Axes = (typeof AXES)[number];

export interface ValueAxis {
  place(value: number): number;
  readonly ticks: readonly number[];
}

const TICKS = 5;
const MOST_TICKS = 7;
const HEADROOM = 1.3;
/** The ticks of each decade, from the finest to the coarsest. */
const STEPS = [[1, 2, 5], [1, 3], [1]];

/** An axis for whole numbers. A logarithmic one turns linear near 0 if it must hold that, as for a net with no vias. */
export function valueAxis(values: readonly number[], axes: Axes, range: readonly [number, number]): ValueAxis {
  const most = Math.max(1, ...values);
  if (axes === "linear") {
    const place = scaleLinear([0, most], range).nice(TICKS);
    return { place, ticks: place.ticks(TICKS).filter(Number.isInteger) };
  }
  const [low, high] = [Math.min(most, ...values) / HEADROOM, most * HEADROOM];
  const decades = Array.from({ length: Math.floor(Math.log10(high)) + 1 }, (_, power) => 10 ** power);
  const choices = STEPS.map((steps) =>
    [0, ...decades.flatMap((decade) => steps.map((step) => step * decade))].filter(
      (tick) => tick >= low && tick <= high,
    ),
  );
  const ticks = choices.find(({ length }) => length <= MOST_TICKS) ?? choices[choices.length - 1];
  const place = low > 0 ? scaleLog([low, high], range) : scaleSymlog([0, high], range);
  return { place, ticks: ticks.length > 0 ? ticks : [most] };
}
