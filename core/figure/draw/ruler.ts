/** A coordinate that is still to be found: so far past one of a ruler's marks. */
export interface Mark {
  readonly index: number;
  readonly offset: number;
}

export function past({ index, offset }: Mark, distance: number): Mark {
  return { index, offset: offset + distance };
}

interface Gap {
  readonly from: number;
  readonly to: number;
  readonly least: number;
}

/** The coordinates along one axis, found from the least distances between them. */
export class Ruler {
  private readonly gaps: Gap[][] = [];
  /** Each mark as low as the gaps allow. */
  private lowest: number[] = [];

  mark(): Mark {
    this.gaps.push([]);
    return { index: this.lowest.push(0) - 1, offset: 0 };
  }

  /** Puts `to` at least `distance` past `from`, unless that contradicts what was asked before. */
  order(from: Mark, to: Mark, distance: number): boolean {
    const gap = { from: from.index, to: to.index, least: from.offset + distance - to.offset };
    const values = [...this.lowest];
    const pending = [gap];
    for (const { from, to, least } of pending) {
      if (values[to] >= values[from] + least) continue;
      if (to === gap.from) return false;
      values[to] = values[from] + least;
      pending.push(...this.gaps[to]);
    }
    this.lowest = values;
    this.gaps[gap.from].push(gap);
    return true;
  }

  /** Brings two marks together, or as near as one of the two orders allows. */
  align(a: Mark, b: Mark): void {
    this.order(a, b, 0);
    this.order(b, a, 0);
  }

  /** How far apart two marks lie while all are as low as they can be. */
  distance(from: Mark, to: Mark): number {
    return this.lowest[to.index] + to.offset - this.lowest[from.index] - from.offset;
  }

  /** Packs the marks tightly, and puts those that have room in the middle of it. */
  solve(): (mark: Mark) => number {
    const { lowest } = this;
    const highest = Array<number>(lowest.length).fill(Math.max(...lowest));
    const gaps = this.gaps.flat().sort((a, b) => lowest[b.to] - lowest[a.to]);
    for (let moved = true; moved; ) {
      moved = false;
      for (const { from, to, least } of gaps) {
        moved ||= highest[from] > highest[to] - least;
        highest[from] = Math.min(highest[from], highest[to] - least);
      }
    }
    return ({ index, offset }) => Math.floor((lowest[index] + highest[index]) / 2) + offset;
  }
}
