import { Clauses, LITERALS, NO_CLAUSE } from "./clauses.ts";
import { withRoom } from "./grow.ts";

export const TRUE = 1;
export const FALSE = -1;
export const UNSET = 0;

/** The literals that hold, in the order in which they came to, and unit propagation over them. */
export class Trail {
  readonly clauses = new Clauses();
  /** By literal. */
  value = new Int8Array(0);
  /** By variable: the decision level at which it was set, and the clause that forced it. */
  level = new Int32Array(0);
  reason = new Int32Array(0);
  literals = new Int32Array(0);
  size = 0;
  /** Where each decision level begins. */
  readonly levelStarts: number[] = [];
  /** How many literals have ever been propagated. */
  propagations = 0;
  private propagated = 0;

  declare(variable: number): void {
    this.value = withRoom(this.value, 2 * variable + 2);
    this.level = withRoom(this.level, variable + 1);
    this.reason = withRoom(this.reason, variable + 1);
    this.literals = withRoom(this.literals, variable + 1);
    this.value[2 * variable] = this.value[2 * variable + 1] = UNSET;
    this.clauses.declare(variable);
  }

  reset(): void {
    this.size = this.propagated = this.levelStarts.length = 0;
    this.clauses.reset();
  }

  assign(literal: number, reason: number): void {
    this.value[literal] = TRUE;
    this.value[literal ^ 1] = FALSE;
    this.level[literal >> 1] = this.levelStarts.length;
    this.reason[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  /** Unsets all that came after `level`. Those literals stay readable beyond `size`. */
  cutBack(level: number): void {
    const start = this.levelStarts[level];
    for (let at = start; at < this.size; at++)
      this.value[this.literals[at]] = this.value[this.literals[at] ^ 1] = UNSET;
    this.size = this.propagated = start;
    this.levelStarts.length = level;
  }

  /** Sets every literal that is forced. Gives a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    while (this.propagated < this.size) {
      this.propagations++;
      const conflict = this.visitWatchers(this.literals[this.propagated++] ^ 1);
      if (conflict !== NO_CLAUSE) return conflict;
    }
    return NO_CLAUSE;
  }

  private visitWatchers(falsified: number): number {
    const { clauses, value } = this;
    const { memory } = clauses;
    const start = clauses.watchStart[falsified];
    const end = start + clauses.watchSize[falsified];
    let { watches } = clauses;
    let conflict = NO_CLAUSE;
    let kept = start;
    for (let at = start; at < end; at += 2) {
      const clause = watches[at];
      let other = watches[at + 1];
      if (value[other] !== TRUE && conflict === NO_CLAUSE) {
        if (clause > 0) {
          const first = clause + LITERALS;
          other = memory[first] ^ memory[first + 1] ^ falsified;
          if (value[other] !== TRUE) {
            const last = first + memory[clause];
            let next = first + 2;
            while (next < last && value[memory[next]] === FALSE) next++;
            if (next < last) {
              memory[first] = other;
              memory[first + 1] = memory[next];
              memory[next] = falsified;
              clauses.watch(memory[first + 1], clause, other);
              watches = clauses.watches;
              continue;
            }
          }
        }
        if (value[other] === FALSE) conflict = Math.abs(clause);
        else if (value[other] === UNSET) this.assign(other, Math.abs(clause));
      }
      watches[kept++] = clause;
      watches[kept++] = other;
    }
    clauses.watchSize[falsified] = kept - start;
    return conflict;
  }
}
