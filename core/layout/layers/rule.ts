import type { Contents, Layer, Ribbon, ViaRun } from "../geometry.ts";

/**
 * Layers by rule: vertical wires on 0 and horizontal ones on 1, with a via at each bend and junction. It never looks at
 * a single wire, so it suits any size. Where nothing crosses, a wire that ends as it began needs no via.
 */
export function layersByRule(contents: Contents, crossed: boolean): Pick<Contents, "ribbons" | "vias"> {
  const ribbons: Ribbon[] = [];
  const vias: ViaRun[] = contents.junctions.map((dots) => ({ ...dots, joint: false }));
  for (const { count, points, steps } of contents.ribbons) {
    const layerAt = (at: number): Layer => (points[at] === points[at + 2] ? 0 : 1);
    const part = (from: number, to?: number): Ribbon => ({
      count,
      points: points.slice(from, to),
      steps: steps.slice(from, to),
    });
    const last = points.length - 4;
    let from = 0;
    for (let at = crossed ? 2 : last; at <= last; at += 2) {
      if (layerAt(at) === layerAt(from)) continue;
      ribbons.push({ ...part(from, at + 2), layer: layerAt(from) });
      vias.push({ ...part(at, at + 2), joint: false });
      from = at;
    }
    ribbons.push({ ...part(from), layer: layerAt(from) });
  }
  return { ribbons, vias };
}
