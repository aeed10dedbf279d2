import { ChartSpline } from "lucide-react";
import type { Command } from "../commands/command.ts";
import { hasDesign } from "../commands/shell.ts";
import { showMode } from "../state/view.ts";

export const COMPARE = {
  compare: {
    label: "Compare",
    menu: "View",
    section: "compare",
    icon: ChartSpline,
    keys: ["Mod+B"],
    enabled: hasDesign,
    run: () => showMode("compare"),
  },
} satisfies Record<string, Command>;
