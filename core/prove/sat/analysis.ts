import { GIVEN, GLUE, LAST_USED, LITERALS, NO_CLAUSE } from "./clauses.ts";
import { withRoom } from "./grow.ts";
import type { VariableOrder } from "./order.ts";
import type { Trail } from "./trail.ts";

const UNSEEN = 0;
/** In the learnt clause, or implied by it. */
const SEEN = 1;
const NOT_IMPLIED = 2;
const DEEPEST_IMPLICATION = 200;

/** Turns a conflict into a clause that prevents it, cut at the first unique implication point and then shortened. */
export class Analysis {
  /** The literal to assert comes first, and one of the latest level among the others second. */
  learnt = new Int32Array(0);
  size = 0;
  /** How many decision levels its literals span. */
  glue = 0;
  private marks = new Uint8Array(0);
  private marked = new Int32Array(0);
  private markedCount = 0;
  /** For each level, the last conflict whose clause had a literal of it. */
  private levelStamps = new Float64Array(0);
  private stamp = 0;

  constructor(
    private readonly trail: Trail,
    private readonly order: VariableOrder,
  ) {}

  declare(variable: number): void {
    this.learnt = withRoom(this.learnt, variable + 1);
    this.marks = withRoom(this.marks, variable + 1);
    this.marked = withRoom(this.marked, variable + 1);
  }

  /** Gives the level at which the learnt clause asserts its first literal. */
  analyse(conflict: number, now: number): number {
    this.resolve(conflict, now);
    this.stampLevels();
    const { learnt, marks, marked } = this;
    const { level } = this.trail;
    let size = 1;
    for (let at = 1; at < this.size; at++) if (!this.isImplied(learnt[at] >> 1, 0)) learnt[size++] = learnt[at];
    this.size = size;
    this.glue = this.stampLevels();
    while (this.markedCount > 0) marks[marked[--this.markedCount]] = UNSEEN;
    for (let at = 2; at < size; at++) {
      if (level[learnt[at] >> 1] <= level[learnt[1] >> 1]) continue;
      const later = learnt[at];
      learnt[at] = learnt[1];
      learnt[1] = later;
    }
    return size > 1 ? level[learnt[1] >> 1] : 0;
  }

  private resolve(conflict: number, now: number): void {
    const { learnt, marks } = this;
    const { level, reason, literals, levelStarts, clauses } = this.trail;
    const { memory } = clauses;
    let position = this.trail.size;
    let open = 0;
    this.size = 1;
    for (let clause = conflict; ; clause = reason[literals[position] >> 1]) {
      if (memory[clause + GLUE] !== GIVEN) memory[clause + LAST_USED] = now;
      for (let at = clause + LITERALS, end = at + memory[clause]; at < end; at++) {
        const variable = memory[at] >> 1;
        if (marks[variable] !== UNSEEN || level[variable] === 0) continue;
        this.mark(variable, SEEN);
        this.order.bump(variable);
        if (level[variable] === levelStarts.length) open++;
        else learnt[this.size++] = memory[at];
      }
      do position--;
      while (marks[literals[position] >> 1] === UNSEEN);
      if (--open === 0) break;
    }
    learnt[0] = literals[position] ^ 1;
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked[this.markedCount++] = variable;
  }

  /** Marks the levels of the learnt clause, and counts them. */
  private stampLevels(): number {
    this.levelStamps = withRoom(this.levelStamps, this.trail.levelStarts.length + 1);
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = 0; at < this.size; at++) {
      const level = this.trail.level[this.learnt[at] >> 1];
      if (this.levelStamps[level] !== stamp) count++;
      this.levelStamps[level] = stamp;
    }
    return count;
  }

  /** Whether the other literals of the learnt clause force this variable. */
  private isImplied(variable: number, depth: number): boolean {
    const { level, reason, clauses } = this.trail;
    const clause = reason[variable];
    if (clause === NO_CLAUSE || depth > DEEPEST_IMPLICATION) return false;
    const { memory } = clauses;
    for (let at = clause + LITERALS, end = at + memory[clause]; at < end; at++) {
      const cause = memory[at] >> 1;
      if (cause === variable || level[cause] === 0 || this.marks[cause] === SEEN) continue;
      if (this.marks[cause] === NOT_IMPLIED || this.levelStamps[level[cause]] !== this.stamp) return false;
      const isImplied = this.isImplied(cause, depth + 1);
      this.mark(cause, isImplied ? SEEN : NOT_IMPLIED);
      if (!isImplied) return false;
    }
    return true;
  }
}
