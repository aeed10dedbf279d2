import { type BySide, bySide, SIDES, type Side } from "./side.ts";

/** One of the square's eight symmetries: a mirror if 4 is set, then `orientation & 3` counter-clockwise turns. */
export type Orientation = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;

export const ORIENTATIONS: readonly Orientation[] = [0, 1, 2, 3, 4, 5, 6, 7];
export const UPRIGHT: Orientation = 0;

/** The orientations that the language has a word for. */
export const TURNS = { rot90: 1, rot180: 2, rot270: 3, mirror: 4, flip: 6 } as const satisfies Record<
  string,
  Orientation
>;
export type Turn = keyof typeof TURNS;

export function isTurn(name: string): name is Turn {
  return Object.hasOwn(TURNS, name);
}

/** Each orientation as the fewest turns, innermost first. */
export const SPELLINGS: readonly (readonly Turn[])[] = [
  [],
  ["rot90"],
  ["rot180"],
  ["rot270"],
  ["mirror"],
  ["mirror", "rot90"],
  ["flip"],
  ["mirror", "rot270"],
];

/** `inner` first, then `outer`. */
export function combine(outer: Orientation, inner: Orientation): Orientation {
  const turns = outer & 4 ? outer - inner : outer + inner;
  return ((turns & 3) | ((outer ^ inner) & 4)) as Orientation;
}

export function inverse(orientation: Orientation): Orientation {
  return orientation & 4 ? orientation : ((-orientation & 3) as Orientation);
}

/** Whether width and height change places. */
export function transposes(orientation: Orientation): boolean {
  return (orientation & 1) === 1;
}

/** Takes (x, y) to (xx·x + xy·y, yx·x + yy·y), with y growing downwards. */
export type Matrix = readonly [xx: number, xy: number, yx: number, yy: number];

export const MATRICES: readonly Matrix[] = [
  [1, 0, 0, 1],
  [0, 1, -1, 0],
  [-1, 0, 0, -1],
  [0, -1, 1, 0],
  [-1, 0, 0, 1],
  [0, 1, 1, 0],
  [1, 0, 0, -1],
  [0, -1, -1, 0],
];

/** Where a point of a `width` × `height` rectangle lands; both rectangles have their top left corner at 0, 0. */
export function orientPoint(
  orientation: Orientation,
  width: number,
  height: number,
  x: number,
  y: number,
): [number, number] {
  const [xx, xy, yx, yy] = MATRICES[orientation];
  const along = (sign: number, value: number, size: number): number => (sign < 0 ? size - value : sign * value);
  return [along(xx, x, width) + along(xy, y, height), along(yx, x, width) + along(yy, y, height)];
}

export interface SideImage {
  readonly side: Side;
  /** The side's first wire is read last. */
  readonly reversed: boolean;
}

const MIDPOINTS: BySide<readonly [number, number]> = { north: [1, 0], west: [0, 1], east: [2, 1], south: [1, 2] };

const SIDE_IMAGES: readonly BySide<SideImage>[] = ORIENTATIONS.map((orientation) =>
  bySide((from) => {
    const [x, y] = orientPoint(orientation, 2, 2, ...MIDPOINTS[from]);
    const [xx, xy, yx, yy] = MATRICES[orientation];
    const side = SIDES[SIDES.findIndex((to) => MIDPOINTS[to][0] === x && MIDPOINTS[to][1] === y)];
    return { side, reversed: (from === "north" || from === "south" ? xx + yx : xy + yy) < 0 };
  }),
);

/** Where `side` of a net lies once the net is oriented. */
export function sideImage(orientation: Orientation, side: Side): SideImage {
  return SIDE_IMAGES[orientation][side];
}

/** Which side of the upright net lies at `side` once it is oriented. */
export function sideOrigin(orientation: Orientation, side: Side): SideImage {
  return sideImage(inverse(orientation), side);
}
