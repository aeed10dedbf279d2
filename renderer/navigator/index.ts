import { useMemo } from "react";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { Command } from "../commands/command.ts";
import { useView } from "../state/view.ts";
import { TEST } from "../testing/commands.ts";
import { useTesting } from "../testing/store.ts";
import { NAVIGATE } from "./commands.ts";
import { useNavigator } from "./store.ts";

export { HierarchyTree } from "./HierarchyTree.tsx";
export { NavigatorInspector } from "./NavigatorInspector.tsx";
export { NavigatorView } from "./NavigatorView.tsx";
export { SamplePicture } from "./SamplePicture.tsx";

export const navigatorCommands: readonly Command[] = [NAVIGATE, TEST].flatMap(Object.values);

/** What stops the net in view from being laid out or tested. */
export function useNavigatorProblems(): readonly Diagnostic[] {
  const inView = useView((view) => view.mode === "navigator");
  const ofLayout = useNavigator((state) => state.problems);
  const ofFaults = useTesting((state) => state.problems);
  return useMemo(
    () =>
      inView
        ? [...ofLayout, ...ofFaults.filter(({ message }) => !ofLayout.some((known) => known.message === message))]
        : [],
    [inView, ofLayout, ofFaults],
  );
}
