import { Columns2 } from "lucide-react";
import { create } from "zustand";
import { valuesFor } from "../../core/expand/members.ts";
import type { Command } from "../commands/command.ts";
import { currentDocument } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { focusedStatement } from "../state/focus.ts";
import { showStatement } from "../state/view.ts";
import { setArgument, usePreview } from "./preview.ts";

export const useTextBeside = create(() => ({ isShown: false }));

function stepPreview(by: number): void {
  const { member } = usePreview.getState();
  if (!member?.args.length) return;
  const values = valuesFor(member.family, member.args, 0, member.expander);
  setArgument(member, 0, values[values.indexOf(member.args[0]) + by] ?? member.args[0]);
}

function showNextCase(): void {
  const focused = focusedStatement();
  if (focused?.kind !== "net") return;
  const { equations } = familyNamed(currentDocument(), focused.head.name.text);
  showStatement(equations[(equations.indexOf(focused) + 1) % equations.length].span);
}

const family = {
  menu: "View",
  section: "family",
  mode: "editor",
  enabled: (): boolean => focusedStatement()?.kind === "net",
} as const;

export const FAMILY = {
  textBeside: {
    ...family,
    label: "Text beside the figure",
    icon: Columns2,
    keys: ["Mod+\\"],
    run: () => useTextBeside.setState(({ isShown }) => ({ isShown: !isShown })),
  },
  nextCase: { ...family, label: "Next case", keys: ["PageDown"], run: showNextCase },
  grow: { ...family, label: "Preview a larger member", keys: ["."], run: () => stepPreview(1) },
  shrink: { ...family, label: "Preview a smaller member", keys: [","], run: () => stepPreview(-1) },
} satisfies Record<string, Command>;
