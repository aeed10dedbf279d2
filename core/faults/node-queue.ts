/** Nodes waiting to be evaluated, lowest number first and each at most once: a tree of bit sets, 32 wide. */
export class NodeQueue {
  /** A bit of one level says that a word of the level below is not 0. The last level is one word. */
  private readonly levels: Int32Array[] = [];
  private readonly summit: Int32Array;

  constructor(nodeCount: number) {
    let words = nodeCount;
    do {
      words = Math.max(1, Math.ceil(words / 32));
      this.levels.push(new Int32Array(words));
    } while (words > 1);
    this.summit = this.levels[this.levels.length - 1];
  }

  get isEmpty(): boolean {
    return this.summit[0] === 0;
  }

  add(node: number): void {
    const { levels } = this;
    for (let level = 0, index = node; level < levels.length; level++, index >>>= 5) {
      const words = levels[level];
      const before = words[index >>> 5];
      words[index >>> 5] = before | (1 << index);
      if (before !== 0) return;
    }
  }

  take(): number {
    const { levels } = this;
    let node = 0;
    for (let level = levels.length - 1; level >= 0; level--) {
      const word = levels[level][node];
      node = (node << 5) | (31 - Math.clz32(word & -word));
    }
    for (let level = 0, index = node; level < levels.length; level++, index >>>= 5) {
      const words = levels[level];
      words[index >>> 5] &= ~(1 << index);
      if (words[index >>> 5] !== 0) break;
    }
    return node;
  }
}
