import { withRoom } from "./grow.ts";

// A clause is the index of its header in `memory`: its size, its glue, when it was last used, and then its literals.
export const GLUE = 1;
export const LAST_USED = 2;
export const LITERALS = 3;
/** No clause lies at 0. */
export const NO_CLAUSE = 0;
/** The glue of a clause that was given rather than learnt. */
export const GIVEN = 0;

/** The clauses, and for each literal those that watch it, all in two flat arrays. */
export class Clauses {
  memory = new Int32Array(1024);
  end = 1;
  /**
   * Pairs of a clause and another of its literals, which spares a look at the clause while it is true. A clause of two
   * literals is negated here, and needs no look at all.
   */
  watches = new Int32Array(1024);
  watchStart = new Int32Array(0);
  watchSize = new Int32Array(0);
  private watchRoom = new Int32Array(0);
  private watchEnd = 0;

  declare(variable: number): void {
    const literals = 2 * variable + 2;
    this.watchStart = withRoom(this.watchStart, literals);
    this.watchSize = withRoom(this.watchSize, literals);
    this.watchRoom = withRoom(this.watchRoom, literals);
    for (let literal = 2 * variable; literal < literals; literal++)
      this.watchSize[literal] = this.watchRoom[literal] = 0;
  }

  reset(): void {
    this.end = 1;
    this.watchEnd = 0;
  }

  /** Stores the first `size` literals, of which there are at least two, and watches the first two. */
  add(literals: Int32Array, size: number, glue: number, now: number): number {
    const clause = this.end;
    this.end += LITERALS + size;
    const memory = withRoom(this.memory, this.end);
    this.memory = memory;
    memory[clause] = size;
    memory[clause + GLUE] = glue;
    memory[clause + LAST_USED] = now;
    for (let at = 0; at < size; at++) memory[clause + LITERALS + at] = literals[at];
    this.attach(clause);
    return clause;
  }

  /** This may replace `watches`, but moves no list other than that of `literal`. */
  watch(literal: number, clause: number, blocker: number): void {
    const size = this.watchSize[literal];
    if (size === this.watchRoom[literal]) {
      const room = Math.max(8, 2 * size);
      const from = this.watchStart[literal];
      const watches = withRoom(this.watches, this.watchEnd + room);
      for (let at = 0; at < size; at++) watches[this.watchEnd + at] = watches[from + at];
      this.watches = watches;
      this.watchStart[literal] = this.watchEnd;
      this.watchRoom[literal] = room;
      this.watchEnd += room;
    }
    const at = this.watchStart[literal] + size;
    this.watches[at] = clause;
    this.watches[at + 1] = blocker;
    this.watchSize[literal] = size + 2;
  }

  /** Every clause, in the order of `memory`. */
  all(): number[] {
    const clauses: number[] = [];
    for (let clause = 1; clause < this.end; clause += LITERALS + this.memory[clause]) clauses.push(clause);
    return clauses;
  }

  /** Drops all other clauses. The kept ones move, so nothing may refer to a clause across this. */
  keepOnly(kept: readonly number[]): void {
    this.watchSize.fill(0);
    this.end = 1;
    for (const clause of kept) {
      const length = LITERALS + this.memory[clause];
      this.memory.copyWithin(this.end, clause, clause + length);
      this.attach(this.end);
      this.end += length;
    }
  }

  private attach(clause: number): void {
    const first = this.memory[clause + LITERALS];
    const second = this.memory[clause + LITERALS + 1];
    const entry = this.memory[clause] === 2 ? -clause : clause;
    this.watch(first, entry, second);
    this.watch(second, entry, first);
  }
}
