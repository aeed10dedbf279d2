/** A growing list of 32-bit integers. `items` is replaced as it grows, so it must not be held across an append. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    const index = this.extend(1);
    this.items[index] = value;
  }

  /** Appends `count` entries for the caller to fill, and gives the index of the first. */
  extend(count: number): number {
    const first = this.length;
    this.length += count;
    if (this.length > this.items.length) {
      const larger = new Int32Array(Math.max(this.length, 2 * this.items.length));
      larger.set(this.items);
      this.items = larger;
    }
    return first;
  }

  toArray(from = 0): Int32Array {
    return this.items.slice(from, this.length);
  }
}
