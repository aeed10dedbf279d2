import type { Command } from "../commands/command.ts";
import { type Action, onDrawing } from "../editor/actions.ts";
import { applyRule, previewRule, useRules } from "./store.ts";

function stepping(by: 1 | -1): Action {
  return {
    ...onDrawing(
      "rules",
      (drawing) => {
        const { offers = [], chosen } = useRules.getState();
        const next = chosen ? offers.indexOf(chosen) + by : Math.min(0, by);
        return previewRule(drawing, offers[(next + offers.length) % offers.length]);
      },
      () => Boolean(useRules.getState().offers?.length),
    ),
    store: useRules,
  };
}

export const RULES = {
  next: { label: "Preview the next rule", keys: ["A"], ...stepping(1) },
  previous: { label: "Preview the previous rule", keys: ["Shift+A"], ...stepping(-1) },
  apply: {
    label: "Apply the rule",
    keys: ["Mod+Enter"],
    ...onDrawing("rules", applyRule, () => useRules.getState().preview !== undefined),
    store: useRules,
  },
} satisfies Record<string, Command>;
