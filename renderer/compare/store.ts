import { create } from "zustand";
import { useDesign } from "../state/design.ts";
import type { Pair } from "../worker/compare-jobs.ts";
import type { Axes } from "./axis.ts";

export const TOPICS = ["Growth", "Equivalence"] as const;
export const TIME_LIMITS = ["1 s", "10 s", "60 s", "600 s"] as const;

/** What the user has chosen to compare. It lasts while the design is open. */
interface Choices {
  readonly topic: (typeof TOPICS)[number];
  readonly series?: readonly string[];
  readonly sizes: string;
  readonly axes: Axes;
  readonly isTable: boolean;
  readonly pair?: Pair<string>;
  readonly timeLimit: (typeof TIME_LIMITS)[number];
}

export const useChoices = create<Choices>(() => ({
  topic: "Growth",
  sizes: "2, 4, 8, 16, 32, 64",
  axes: "log",
  isTable: false,
  timeLimit: "10 s",
}));

useDesign.subscribe((now, before) => {
  if (now.document?.source.id !== before.document?.source.id) useChoices.setState(useChoices.getInitialState(), true);
});
