export type Side = "north" | "west" | "east" | "south";

/** In the order that decides which terminal of an undriven signal is the input. */
export const SIDES: readonly Side[] = ["north", "west", "east", "south"];

export const OPPOSITE: Readonly<Record<Side, Side>> = { north: "south", south: "north", west: "east", east: "west" };

export type BySide<T> = Readonly<Record<Side, T>>;

export function bySide<T>(value: (side: Side) => T): BySide<T> {
  return { north: value("north"), west: value("west"), east: value("east"), south: value("south") };
}

export function isSide(name: string): name is Side {
  return Object.hasOwn(OPPOSITE, name);
}

/** `beside` is ⊖ and `above` is ⊕. */
export type Axis = "beside" | "above";

/** In a composition, one part's `exit` meets the next one's `entry`, and the `flanks` are concatenated. */
export const AXIS_SIDES: Readonly<Record<Axis, { entry: Side; exit: Side; flanks: readonly [Side, Side] }>> = {
  beside: { entry: "west", exit: "east", flanks: ["north", "south"] },
  above: { entry: "north", exit: "south", flanks: ["west", "east"] },
};
