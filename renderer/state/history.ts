import { produce } from "immer";

/** A stretch of the design's text. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** Where a range lies once one stretch of the text has been replaced. It is lost if the edit reaches across an end. */
export function followed({ start, end }: TextRange, before: string, after: string): TextRange | undefined {
  const growth = after.length - before.length;
  const keepsUpTo = (index: number): boolean => after.startsWith(before.slice(0, index));
  const keepsFrom = (index: number): boolean => after.endsWith(before.slice(index));
  if (keepsFrom(start)) return { start: start + growth, end: end + growth };
  if (keepsUpTo(start) && keepsFrom(end) && end + growth >= start) return { start, end: end + growth };
  return keepsUpTo(end) ? { start, end } : undefined;
}

/** The text, and the part of it in the editor, so that undoing shows what it undoes. */
export interface Snapshot {
  readonly text: string;
  readonly focus: TextRange | undefined;
}

export interface Step {
  readonly before: Snapshot;
  readonly after: Snapshot;
  /** Steps of one run, such as the keys of one burst of typing, are undone together. */
  readonly run?: string;
}

export interface History {
  readonly steps: readonly Step[];
  /** How many of the steps are in effect; the rest can be redone. */
  readonly done: number;
}

export const NO_HISTORY: History = { steps: [], done: 0 };

export function record(history: History, step: Step): History {
  return produce(history, (draft) => {
    draft.steps.length = draft.done;
    const last = draft.steps.at(-1);
    if (step.run !== undefined && last?.run === step.run) last.after = step.after;
    else draft.done = draft.steps.push(step);
  });
}

/** The same steps, with `change` made to each of their texts. */
export function revised({ steps, done }: History, change: (snapshot: Snapshot) => Snapshot): History {
  return { steps: steps.map((step) => ({ ...step, before: change(step.before), after: change(step.after) })), done };
}
