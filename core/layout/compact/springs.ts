/** A stretch `position[to] - position[from] - rest`, which pushes its ends apart with a force from `least` to `most`. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly rest: number;
  readonly least: number;
  readonly most: number;
  force: number;
}

/**
 * Positions on a line, with least distances between them and springs of constant force. Their equilibrium is the least
 * weighted length: the dual of a minimum-cost flow, found by successive shortest paths. The distances must hold at the
 * start, and then hold at every step.
 */
export class Springs {
  readonly positions: number[] = [];
  /** The steps taken so far. */
  work = 0;
  private readonly arcs: Arc[][] = [];
  private readonly loads: number[] = [];

  add(position: number): number {
    this.arcs.push([]);
    this.loads.push(0);
    return this.positions.push(position) - 1;
  }

  keepApart(from: number, to: number, distance: number): void {
    this.join(from, to, distance, 0, Infinity);
  }

  /** Keeps the two as far apart as they are. */
  lock(from: number, to: number): void {
    this.join(from, to, this.positions[to] - this.positions[from], -Infinity, Infinity);
  }

  pull(from: number, to: number, rest: number, weight: number): void {
    this.join(from, to, rest, -weight, weight);
  }

  /** Like `keepApart`, but it need not hold at the start, and gives way to a greater force. */
  push(from: number, to: number, distance: number, weight: number): void {
    this.join(from, to, distance, 0, weight);
  }

  /** Moves towards the equilibrium, for about so many steps at most. */
  settle(mostWork: number): void {
    const count = this.positions.length;
    const search = { distances: new Float64Array(count).fill(Infinity), entries: new Array<Arc>(count) };
    for (let node = count - 1; node >= 0; node--)
      while (this.loads[node] > 0 && this.work < mostWork) this.relieve(node, search.distances, search.entries);
  }

  /** Moves one position, if every distance allows it and nothing gets longer on the whole. */
  slide(node: number, shift: number): boolean {
    let growth = 0;
    for (const arc of this.arcs[node]) {
      const before = this.stretchOf(arc);
      const after = before + (arc.to === node ? shift : -shift);
      if (after !== 0) growth -= after * (after > 0 ? arc.least : arc.most);
      if (before !== 0) growth += before * (before > 0 ? arc.least : arc.most);
    }
    if (growth <= 0) this.positions[node] += shift;
    return growth <= 0;
  }

  private stretchOf({ from, to, rest }: Arc): number {
    return this.positions[to] - this.positions[from] - rest;
  }

  private join(from: number, to: number, rest: number, least: number, most: number): void {
    if (from === to) return;
    const stretch = this.positions[to] - this.positions[from] - rest;
    const arc = { from, to, rest, least, most, force: stretch === 0 ? 0 : stretch > 0 ? least : most };
    this.arcs[from].push(arc);
    this.arcs[to].push(arc);
    this.loads[from] -= arc.force;
    this.loads[to] += arc.force;
    this.work++;
  }

  /** Pushes a loaded node on, with all that it meets, until it bears on one that is loaded the other way. */
  private relieve(source: number, distances: Float64Array, entries: Arc[]): void {
    const { positions, loads } = this;
    const reached = [source];
    const levels = new Map([[0, [source]]]);
    distances[source] = 0;
    let sink = -1;
    let distance = 0;
    while (sink < 0) {
      distance = Infinity;
      for (const key of levels.keys()) if (key < distance) distance = key;
      const level = levels.get(distance) ?? [];
      this.work += levels.size;
      for (let at = 0; at < level.length && sink < 0; at++) {
        const node = level[at];
        if (distances[node] < distance) continue;
        if (loads[node] < 0) sink = node;
        else this.reachFrom(node, distances, entries, levels, reached);
      }
      levels.delete(distance);
    }
    for (const node of reached) {
      if (distances[node] < distance) positions[node] += distance - distances[node];
      distances[node] = Infinity;
    }
    this.carry(source, sink, entries);
  }

  private reachFrom(
    node: number,
    distances: Float64Array,
    entries: Arc[],
    levels: Map<number, number[]>,
    reached: number[],
  ): void {
    const arcs = this.arcs[node];
    this.work += arcs.length;
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      const forwards = arc.from === node;
      if (arc.force === (forwards ? arc.most : arc.least)) continue;
      const other = forwards ? arc.to : arc.from;
      const distance = distances[node] + Math.abs(this.stretchOf(arc));
      if (distance >= distances[other]) continue;
      if (distances[other] === Infinity) reached.push(other);
      distances[other] = distance;
      entries[other] = arc;
      const level = levels.get(distance);
      if (level) level.push(other);
      else levels.set(distance, [other]);
    }
  }

  /** Passes as much load as the path bears from the source to the sink. */
  private carry(source: number, sink: number, entries: readonly Arc[]): void {
    let amount = Math.min(this.loads[source], -this.loads[sink]);
    for (let node = sink; node !== source; ) {
      const { from, to, least, most, force } = entries[node];
      amount = Math.min(amount, to === node ? most - force : force - least);
      node = to === node ? from : to;
    }
    for (let node = sink; node !== source; ) {
      const arc = entries[node];
      arc.force += arc.to === node ? amount : -amount;
      node = arc.to === node ? arc.from : arc.to;
    }
    this.loads[source] -= amount;
    this.loads[sink] += amount;
  }
}
