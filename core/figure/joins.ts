/** Numbered wires that are joined into signals, each of which goes by its lowest number. */
export class Joins {
  private readonly parents: number[] = [];

  /** So many new wires. */
  take(count: number): number[] {
    return Array.from({ length: count }, () => this.parents.push(this.parents.length) - 1);
  }

  find(wire: number): number {
    const { parents } = this;
    let root = wire;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
