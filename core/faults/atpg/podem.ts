import type { Answer } from "../../prove/sat/solver.ts";
import { Backtrace, EFFECT } from "./backtrace.ts";
import { Implication } from "./implication.ts";
import { type Model, UNGUARDED } from "./model.ts";
import { NO_PATH, Paths } from "./paths.ts";
import { type Condition, condition } from "./problem.ts";
import { Relaxation } from "./relaxation.ts";
import { measureTestability } from "./testability.ts";
import { DIFFERENT, EQUAL, isSingle, ONE, withGood, ZERO } from "./values.ts";

/** Values for some sources. */
export type Cube = readonly Condition[];

interface Decision {
  choice: Condition;
  isLastTry: boolean;
  readonly trailSize: number;
  readonly justified: number;
}

/** Learning looks at no more demands than this. */
const MOST_PROBED = 64;

/**
 * Searches a test for one excitation at a time by deciding sources, within the cube that `fix` has built up.
 * `begin` starts a search, `run` carries it on, and `end` must follow whatever they answer.
 */
export class Podem {
  readonly state: Implication;
  readonly paths: Paths;
  private readonly backtrace: Backtrace;
  private readonly relaxation: Relaxation;
  private readonly decisions: Decision[] = [];
  /** So many of the demands are known to follow from the sources. */
  private justified = 0;
  private isConsistent = true;
  private excitation = 0;
  private guard = UNGUARDED;
  private start = 0;

  constructor(private readonly model: Model) {
    const { cost, easiestFanout } = measureTestability(model.logic, model.regions);
    this.state = new Implication(model);
    this.paths = new Paths(model, this.state, easiestFanout);
    this.backtrace = new Backtrace(model.logic, this.state, cost);
    this.relaxation = new Relaxation(model.logic, this.state, cost);
  }

  fix(cube: Cube): void {
    for (const each of cube) this.assume(each);
    this.state.imply();
  }

  clear(): void {
    this.state.undo(0);
  }

  /** A quick look at whether the cube leaves an excitation's conditions possible. */
  admits(excitation: number): boolean {
    const { conditionStart, conditions } = this.model.targets;
    for (let at = conditionStart[excitation]; at < conditionStart[excitation + 1]; at++) {
      if ((this.state.value[conditions[at] >> 1] & withGood(conditions[at] & 1)) === 0) return false;
    }
    return true;
  }

  /** Whether an excitation's conditions contradict each other by implication. This spares a walk through its cone. */
  refutes(excitation: number): boolean {
    const { size } = this.state;
    const isPossible = this.assumeConditions(excitation) && this.state.imply();
    this.state.undo(size);
    return !isPossible;
  }

  /** With a `guide`, the fault-free values of a pattern, only that pattern's values are tried at first. */
  begin(excitation: number, guard: number, guide?: Int32Array): void {
    const { state, paths } = this;
    this.excitation = excitation;
    this.guard = guard;
    this.backtrace.guide = guide;
    this.decisions.length = this.justified = 0;
    state.inject(excitation);
    this.start = state.size;
    const { cone } = state;
    let holds = cone.length > 0 && cone.items[cone.length - 1] >= this.model.logic.firstSink;
    holds &&= this.assumeConditions(excitation);
    holds &&= guard === UNGUARDED || state.demand(guard, withGood(1));
    this.isConsistent = holds && state.imply() && paths.demandDominators() && state.imply();
  }

  /** Before any decision: tries both values of the operands of open demands, and rules out those that fail at once. */
  learn(): void {
    const { state, paths } = this;
    const { faninStart, fanin } = this.model.logic;
    for (let at = 0; this.isConsistent && at < Math.min(state.demandCount, MOST_PROBED); at++) {
      const node = state.trail[state.demands[at]] >> 4;
      for (let edge = faninStart[node]; this.isConsistent && edge < faninStart[node + 1]; edge++) {
        if (state.evaluate(node) !== state.value[node]) this.probe(fanin[edge]);
      }
    }
    this.isConsistent &&= paths.demandDominators() && state.imply();
  }

  /** After `unknown` it can be called again. */
  run(backtracks: number): Answer {
    const { state, decisions } = this;
    for (let left = backtracks; ; ) {
      const choice = this.isConsistent ? this.choose() : undefined;
      if (choice !== undefined) {
        decisions.push({ choice, isLastTry: false, trailSize: state.size, justified: this.justified });
        this.isConsistent = this.assume(choice) && state.imply();
        continue;
      }
      if (this.isConsistent) return "sat";
      while (decisions.at(-1)?.isLastTry) decisions.pop();
      const decision = decisions.at(-1);
      if (!decision) return "unsat";
      if (left-- <= 0) return "unknown";
      state.undo(decision.trailSize);
      this.justified = decision.justified;
      decision.choice ^= 1;
      decision.isLastTry = true;
      this.isConsistent = this.assume(decision.choice) && state.imply();
    }
  }

  /** After `sat`: what the test adds to the cube. */
  test(): Cube {
    const { relaxation } = this;
    const { conditionStart, conditions } = this.model.targets;
    relaxation.require(this.paths.frontier(), DIFFERENT);
    if (this.guard !== UNGUARDED) relaxation.require(this.guard, withGood(1));
    for (let at = conditionStart[this.excitation]; at < conditionStart[this.excitation + 1]; at++) {
      relaxation.require(conditions[at] >> 1, withGood(conditions[at] & 1));
    }
    return relaxation.sources(this.start);
  }

  end(): void {
    this.state.withdraw();
  }

  /** Fault-free values that every test of an excitation has. */
  necessities(excitation: number): Condition[] {
    const { state } = this;
    this.begin(excitation, UNGUARDED);
    const values: Condition[] = [];
    for (let at = this.start; at < state.size; at++) {
      const node = state.trail[at] >> 4;
      if ((state.value[node] & withGood(0)) === 0) values.push(condition(node, 1));
      else if ((state.value[node] & withGood(1)) === 0) values.push(condition(node, 0));
    }
    this.end();
    return values;
  }

  private assume(value: Condition): boolean {
    return this.state.demand(value >> 1, withGood(value & 1));
  }

  private assumeConditions(excitation: number): boolean {
    const { conditionStart, conditions } = this.model.targets;
    for (let at = conditionStart[excitation]; at < conditionStart[excitation + 1]; at++) {
      if (!this.assume(conditions[at])) return false;
    }
    return true;
  }

  private probe(node: number): void {
    const { state } = this;
    for (let value = 0; value < 2 && !isSingle(state.value[node]); value++) {
      const { size } = state;
      const isPossible = state.demand(node, withGood(value)) && state.imply() && this.paths.frontier() !== NO_PATH;
      state.undo(size);
      if (isPossible) continue;
      this.isConsistent = state.demand(node, withGood(1 - value)) && state.imply();
      return;
    }
  }

  /** Nothing where the test is complete, or where no path is left, which clears `isConsistent`. */
  private choose(): Condition | undefined {
    const { state } = this;
    for (; this.justified < state.demandCount; this.justified++) {
      const node = state.trail[state.demands[this.justified]] >> 4;
      if (state.evaluate(node) !== state.value[node]) return this.backtrace.from(node, this.wishAt(node));
    }
    const frontier = this.paths.frontier();
    this.isConsistent = frontier !== NO_PATH;
    return this.isConsistent && state.value[frontier] & EQUAL ? this.backtrace.from(frontier, EFFECT) : undefined;
  }

  private wishAt(node: number): number {
    const { state } = this;
    const set = state.value[node];
    if (set & EQUAL) return set & ONE && !(set & ZERO) ? 1 : 0;
    if (state.evaluate(node) & EQUAL) return EFFECT;
    return set & withGood(1) ? 1 : 0;
  }
}
