import { Analysis } from "./analysis.ts";
import { GIVEN, GLUE, LAST_USED, LITERALS, NO_CLAUSE } from "./clauses.ts";
import { withRoom } from "./grow.ts";
import { VariableOrder } from "./order.ts";
import { FALSE, TRUE, Trail, UNSET } from "./trail.ts";

/** Twice a variable's number, plus 1 where it is negated. */
export type Literal = number;

export type Answer = "sat" | "unsat" | "unknown";

export interface Query {
  /** Hold for this call only. */
  readonly assumptions?: ArrayLike<Literal>;
  /** Past so many conflicts the answer is `unknown`. */
  readonly conflicts?: number;
  /** Asked every so many conflicts. Once it is true, the answer is `unknown`. */
  readonly interrupted?: () => boolean;
  /**
   * The only variables to decide. The caller vouches that values for these extend to all others, as those of a cone
   * do in a circuit. A call then costs time for the cone and not for the whole formula.
   */
  readonly variables?: ArrayLike<number>;
}

const CONFLICTS_BETWEEN_INTERRUPTS = 64;
const CONFLICTS_BETWEEN_RESTARTS = 24;
const FIRST_REDUCTION = 2000;
const REDUCTION_STEP = 300;
/** Learnt clauses with no more glue than this are kept for good. */
const CORE_GLUE = 2;
const GLUE_KEPT_IN_USE = 6;

/** An incremental CDCL solver. It has no randomness, and `reset` keeps its memory, for thousands of small problems. */
export class Solver {
  variableCount = 0;
  /** Since the last reset. */
  conflicts = 0;
  private readonly trail = new Trail();
  private readonly order = new VariableOrder();
  private readonly analysis = new Analysis(this.trail, this.order);
  /** By variable: 1 where it was last false. */
  private phase = new Uint8Array(0);
  /** By variable: the last call in which it may be decided. */
  private scope = new Int32Array(0);
  private scratch = new Int32Array(16);
  private call = 0;
  private isContradictory = false;
  private reductions = 0;
  private lastReduction = 0;
  private recentGlue = 0;
  private usualGlue = 0;

  /** A measure of all the work so far. */
  get propagations(): number {
    return this.trail.propagations;
  }

  /** Forgets all variables and clauses. What follows is the same as with a new solver. */
  reset(): void {
    this.variableCount = this.conflicts = this.reductions = this.lastReduction = this.recentGlue = this.usualGlue = 0;
    this.isContradictory = false;
    this.trail.reset();
    this.order.reset();
  }

  /** A new variable, as its positive literal. */
  newLiteral(): Literal {
    const variable = this.variableCount++;
    this.trail.declare(variable);
    this.order.declare(variable);
    this.analysis.declare(variable);
    this.phase = withRoom(this.phase, variable + 1);
    this.scope = withRoom(this.scope, variable + 1);
    this.phase[variable] = 1;
    this.scope[variable] = 0;
    return 2 * variable;
  }

  /** The value to try first for a literal's variable is the one that makes it true. */
  prefer(literal: Literal): void {
    this.phase[literal >> 1] = literal & 1;
  }

  /** Has a literal's variable decided sooner. */
  favour(literal: Literal): void {
    this.order.bump(literal >> 1);
  }

  /** Adds the first `size` literals as a clause. This ends the life of the last model. */
  addClause(literals: ArrayLike<Literal>, size = literals.length): void {
    this.backtrack(0);
    const { trail } = this;
    this.scratch = withRoom(this.scratch, size);
    const { scratch } = this;
    let kept = 0;
    let isSatisfied = false;
    for (let at = 0; at < size && !isSatisfied; at++) {
      const literal = literals[at];
      isSatisfied = trail.value[literal] === TRUE;
      if (trail.value[literal] !== UNSET) continue;
      // Taking it as false for the moment drops its repeats, and makes its complement satisfy the clause.
      trail.value[literal] = FALSE;
      trail.value[literal ^ 1] = TRUE;
      scratch[kept++] = literal;
    }
    for (let at = 0; at < kept; at++) trail.value[scratch[at]] = trail.value[scratch[at] ^ 1] = UNSET;
    if (isSatisfied) return;
    if (kept === 0) this.isContradictory = true;
    else if (kept === 1) trail.assign(scratch[0], NO_CLAUSE);
    else trail.clauses.add(scratch, kept, GIVEN, 0);
  }

  /** After `sat`: whether a literal is true in the model. An undecided variable is false. */
  holds(literal: Literal): boolean {
    const value = this.trail.value[literal];
    return value === UNSET ? (literal & 1) === 1 : value === TRUE;
  }

  solve({ assumptions = [], conflicts = Infinity, interrupted, variables }: Query = {}): Answer {
    const { trail } = this;
    this.begin(variables);
    const limit = this.conflicts + conflicts;
    let restarted = this.conflicts;
    while (!this.isContradictory) {
      const conflict = trail.propagate();
      if (conflict !== NO_CLAUSE) {
        this.learn(conflict);
        const isTime = this.conflicts % CONFLICTS_BETWEEN_INTERRUPTS === 0 && interrupted?.();
        if (!this.isContradictory && (this.conflicts > limit || isTime)) return "unknown";
      } else if (this.conflicts - this.lastReduction > FIRST_REDUCTION + REDUCTION_STEP * this.reductions) {
        this.reduce();
      } else if (this.conflicts - restarted >= CONFLICTS_BETWEEN_RESTARTS && this.recentGlue > 1.1 * this.usualGlue) {
        restarted = this.conflicts;
        this.backtrack(assumptions.length);
      } else {
        const level = trail.levelStarts.length;
        const literal = level < assumptions.length ? assumptions[level] : this.choose();
        if (literal < 0) return "sat";
        if (trail.value[literal] === FALSE) return "unsat";
        trail.levelStarts.push(trail.size);
        if (trail.value[literal] === UNSET) trail.assign(literal, NO_CLAUSE);
      }
    }
    return "unsat";
  }

  private begin(variables: ArrayLike<number> | undefined): void {
    this.call++;
    this.backtrack(0);
    this.order.clear();
    const count = variables?.length ?? this.variableCount;
    for (let at = 0; at < count; at++) {
      const variable = variables ? variables[at] : at;
      this.scope[variable] = this.call;
      this.order.insert(variable);
    }
  }

  /** -1 once all are decided. */
  private choose(): Literal {
    for (let variable = this.order.pop(); variable >= 0; variable = this.order.pop()) {
      if (this.trail.value[2 * variable] === UNSET) return 2 * variable + this.phase[variable];
    }
    return -1;
  }

  private learn(conflict: number): void {
    const { trail, analysis } = this;
    this.conflicts++;
    this.isContradictory = trail.levelStarts.length === 0;
    if (this.isContradictory) return;
    this.backtrack(analysis.analyse(conflict, this.conflicts));
    const { learnt, size, glue } = analysis;
    trail.assign(learnt[0], size > 1 ? trail.clauses.add(learnt, size, glue, this.conflicts) : NO_CLAUSE);
    this.order.decay();
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, 8192);
  }

  private backtrack(level: number): void {
    const { trail, phase, scope, call } = this;
    if (trail.levelStarts.length <= level) return;
    const end = trail.size;
    trail.cutBack(level);
    for (let at = trail.size; at < end; at++) {
      const variable = trail.literals[at] >> 1;
      phase[variable] = trail.literals[at] & 1;
      if (scope[variable] === call) this.order.insert(variable);
    }
  }

  /** Drops the satisfied clauses, and the less useful half of the learnt ones. */
  private reduce(): void {
    this.backtrack(0);
    const { clauses, value } = this.trail;
    const { memory } = clauses;
    const isSatisfied = (clause: number): boolean => {
      for (let at = 0; at < memory[clause]; at++) if (value[memory[clause + LITERALS + at]] === TRUE) return true;
      return false;
    };
    const isSpared = (clause: number): boolean =>
      memory[clause + GLUE] <= (memory[clause + LAST_USED] > this.lastReduction ? GLUE_KEPT_IN_USE : CORE_GLUE);
    const live = clauses.all().filter((clause) => !isSatisfied(clause));
    const candidates = live.filter((clause) => !isSpared(clause));
    candidates.sort((a, b) => memory[a + LAST_USED] - memory[b + LAST_USED]);
    const dropped = new Set(candidates.slice(0, candidates.length >> 1));
    clauses.keepOnly(live.filter((clause) => !dropped.has(clause)));
    this.reductions++;
    this.lastReduction = this.conflicts;
  }
}
