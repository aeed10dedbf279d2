// Judges a flat geometry by visiting its grid points one by one. It shares no code with the layout.
import type { FlatGeometry } from "../../../core/formats/geometry-json.ts";

/** One wire at one grid point, with the directions in which it leaves: some of `NSWE`. */
interface Visit {
  readonly wire: number;
  arms: string;
}

export interface Inspection {
  /** The rules that are broken, with a place each. */
  readonly faults: string[];
  readonly wireLength: number;
  readonly crossings: number;
  readonly cellArea: number;
  /** Which signal ends at a point, going by coordinates alone. */
  signalAt(point: { x: number; y: number }): number | undefined;
}

const STRAIGHT = ["NS", "SN", "WE", "EW"];

function walkWires({ wires, width, height }: FlatGeometry, faults: string[]): Map<string, Visit[]> {
  const grid = new Map<string, Visit[]>();
  wires.forEach(({ points }, wire) => {
    const arrive = (x: number, y: number, arms: string): Visit => {
      if (x < 0 || y < 0 || x > width || y > height) faults.push(`wire outside the frame at ${x},${y}`);
      const visit = { wire, arms };
      grid.set(`${x},${y}`, [...(grid.get(`${x},${y}`) ?? []), visit]);
      return visit;
    };
    if (points.length < 2) faults.push(`wire ${wire} has no segment`);
    let [x, y] = points[0];
    let visit = arrive(x, y, "");
    for (const [toX, toY] of points.slice(1)) {
      if ((toX === x) === (toY === y) || ![x, y, toX, toY].every(Number.isInteger)) {
        faults.push(`segment off the grid at ${x},${y}`);
        return;
      }
      const [leaving, arriving] = toX > x ? "EW" : toX < x ? "WE" : toY > y ? "SN" : "NS";
      while (x !== toX || y !== toY) {
        visit.arms += leaving;
        x += Math.sign(toX - x);
        y += Math.sign(toY - y);
        visit = arrive(x, y, arriving);
      }
    }
  });
  return grid;
}

function inspectCells({ cells, width, height }: FlatGeometry, grid: Map<string, Visit[]>, faults: string[]): void {
  const covered = new Set<string>();
  for (const cell of cells) {
    const [right, bottom] = [cell.x + cell.width, cell.y + cell.height];
    if (cell.x < 0 || cell.y < 0 || right > width || bottom > height) faults.push(`${cell.path} is outside the frame`);
    const pinArms = new Map<string, string>();
    for (const { name, x, y } of cell.pins) {
      const outwards = [y === cell.y && "N", y === bottom && "S", x === cell.x && "W", x === right && "E"].filter(
        Boolean,
      );
      const within = x >= cell.x && x <= right && y >= cell.y && y <= bottom;
      if (!within || outwards.length !== 1) faults.push(`pin ${name} is not on an edge of ${cell.path}`);
      if (pinArms.has(`${x},${y}`)) faults.push(`two pins at ${x},${y}`);
      pinArms.set(`${x},${y}`, outwards.join(""));
    }
    for (let x = cell.x; x <= right; x++) {
      for (let y = cell.y; y <= bottom; y++) {
        const point = `${x},${y}`;
        if (covered.has(point)) faults.push(`cells overlap or touch at ${point}`);
        covered.add(point);
        const arms = (grid.get(point) ?? []).map((visit) => visit.arms).join("");
        if (arms !== (pinArms.get(point) ?? "")) faults.push(`${arms ? "wire meets a cell" : "bare pin"} at ${point}`);
      }
    }
  }
}

/** Crossing wires lie on different layers, and there is a via exactly where joined wires do. */
function inspectLayers({ wires, vias }: FlatGeometry, grid: Map<string, Visit[]>, faults: string[]): void {
  if (wires.some(({ layer }) => layer !== 0 && layer !== 1)) faults.push("a wire has no layer");
  const unmet = new Map(vias.map(({ x, y, signal }) => [`${x},${y}`, signal]));
  if (unmet.size < vias.length) faults.push("two vias share a point");
  for (const [point, visits] of grid) {
    if (visits.length === 1) continue;
    const layers = new Set(visits.map(({ wire }) => wires[wire].layer)).size;
    if (visits.every((visit) => STRAIGHT.includes(visit.arms))) {
      if (layers === 1) faults.push(`wires cross on one layer at ${point}`);
    } else if (layers === 2) {
      if (unmet.get(point) !== wires[visits[0].wire].signal) faults.push(`no via of the signal at ${point}`);
      unmet.delete(point);
    }
  }
  for (const point of unmet.keys()) faults.push(`stray via at ${point}`);
}

export function inspect(geometry: FlatGeometry): Inspection {
  const { width, height, ports, cells, wires } = geometry;
  const faults: string[] = [];
  const grid = walkWires(geometry, faults);
  inspectCells(geometry, grid, faults);
  inspectLayers(geometry, grid, faults);

  const leaders = wires.map((_, wire) => wire);
  const leaderOf = (start: number): number => {
    let wire = start;
    for (; leaders[wire] !== wire; wire = leaders[wire]) leaders[wire] = leaders[leaders[wire]];
    return wire;
  };
  const terminals = new Set(ports.map(({ x, y }) => `${x},${y}`));
  if (terminals.size < ports.length) faults.push("two ports share a point");
  const onFrame = (x: number, y: number): boolean => x === 0 || y === 0 || x === width || y === height;
  for (const { name, x, y } of ports) if (!onFrame(x, y)) faults.push(`port ${name} is not on the frame`);

  let arms = 0;
  let crossings = 0;
  for (const [point, visits] of grid) {
    const all = visits.map((visit) => visit.arms).join("");
    arms += all.length;
    const [x, y] = point.split(",").map(Number);
    if (onFrame(x, y) && !(terminals.has(point) && all.length === 1)) faults.push(`wire on the frame at ${point}`);
    if (new Set(all).size < all.length) faults.push(`wires overlap at ${point}`);
    if (visits.length === 1) continue;
    if (visits.every((visit) => STRAIGHT.includes(visit.arms))) crossings++;
    else if (visits.some((visit) => visit.arms.length > 1) || all.length > 3) faults.push(`wires touch at ${point}`);
    else for (const { wire } of visits) leaders[leaderOf(wire)] = leaderOf(visits[0].wire);
  }
  if (!sameGroups(wires.map(({ signal }, wire) => [signal, leaderOf(wire)])))
    faults.push("the signal numbers are not those of the joined wires");

  return {
    faults,
    wireLength: arms / 2,
    crossings,
    cellArea: cells.reduce((sum, cell) => sum + cell.width * cell.height, 0),
    signalAt: ({ x, y }) => grid.get(`${x},${y}`)?.map(({ wire }) => leaderOf(wire))[0],
  };
}

/** Whether two numberings of the same things differ only in their numbers. */
export function sameGroups(pairs: readonly (readonly [number, number | undefined])[]): boolean {
  const distinct = (key: (pair: (typeof pairs)[number]) => unknown): number => new Set(pairs.map(key)).size;
  const groups = distinct(String);
  return (
    pairs.every((pair) => pair[1] !== undefined) &&
    distinct((pair) => pair[0]) === groups &&
    distinct((pair) => pair[1]) === groups
  );
}
