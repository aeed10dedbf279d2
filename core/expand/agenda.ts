import { grouped } from "../integers.ts";
import { InputError, withChain } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import type { Span } from "../language/source.ts";
import { type Value, valueName } from "./value.ts";

/** Something that is worked out once and then shared: a box, a type at its arguments, a cell. */
export interface Task<T = unknown> {
  readonly name: string;
  /** May be run several times, until nothing that it needs is missing. */
  work(task: Task): T;
  result?: T;
  /** Where it was last asked for, and by which task. */
  use: Span;
  user?: Task;
  depth: number;
  /** Started, and waiting for the tasks that it needs. */
  open: boolean;
  /** The head of its equation, once one is chosen. */
  origin?: Span;
  /** That equation's parameters, while the task is open. */
  parameters?: ReadonlyMap<string, Value>;
}

/** Thrown by work that cannot go on until the tasks it has asked for are done. No Error, as it needs no stack trace. */
export const WAITING = Symbol("waiting");

/** Runs tasks that need other tasks, depth first, on a stack of its own rather than the call stack. */
export class Agenda {
  private wanted: Task[] = [];
  private current?: Task;

  /** The task's result; or `undefined`, in which case the caller must end by throwing `WAITING`. */
  need<T>(task: Task<T>, use: Span): T | undefined {
    if (task.result !== undefined) return task.result;
    if (task.open) {
      const message = `the recursion does not end: ${task.name} needs itself`;
      throw new InputError({ message, span: use, missing: task.name, endless: true });
    }
    const depth = this.current ? this.current.depth + 1 : 0;
    if (depth > LIMITS.recursionDepth) {
      throw new InputError({
        message: `the recursion does not end, or is past the limit of ${grouped(LIMITS.recursionDepth)} levels: it has reached ${task.name}`,
        span: use,
        notes: ["is a base case missing, or does a parameter step past it?"],
        endless: true,
      });
    }
    Object.assign(task, { use, user: this.current, depth });
    this.wanted.push(task);
    return undefined;
  }

  /** Runs `action` until it no longer waits. An error gains the chain of equations that led to it. */
  settle<T>(action: () => T): T {
    for (;;) {
      this.wanted = [];
      try {
        return action();
      } catch (thrown) {
        if (thrown !== WAITING) throw thrown;
      }
      this.drain(this.wanted.reverse());
    }
  }

  private drain(stack: Task[]): void {
    try {
      for (let task = stack.at(-1); task; task = stack.at(-1)) {
        if (task.result !== undefined || this.advance(task)) stack.pop();
        else for (const needed of this.wanted.reverse()) stack.push(needed);
      }
    } catch (error) {
      const chain: Task[] = [];
      for (let task = this.current; task; task = task.user) chain.push(task);
      for (const task of stack) task.open = false;
      if (!(error instanceof InputError)) throw error;
      const chosen = chain.filter((task) => task.origin);
      const when =
        [...(chosen[0]?.parameters ?? [])].map(([name, value]) => `${name} = ${valueName(value)}`).join(", ") ||
        undefined;
      throw new InputError(
        withChain({ ...error.diagnostic, when }, chosen, ({ name, origin, use }) => ({ name, span: origin ?? use })),
      );
    } finally {
      this.current = undefined;
    }
  }

  /** Whether the task is now done. */
  private advance(task: Task): boolean {
    this.current = task;
    this.wanted = [];
    task.open = true;
    try {
      task.result = task.work(task);
      task.open = false;
      task.parameters = undefined;
    } catch (thrown) {
      if (thrown !== WAITING) throw thrown;
    }
    return !task.open;
  }
}
