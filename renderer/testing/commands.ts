import { ArrowDownWideNarrow, Crosshair, Flame, ListFilter, Lock, Pipette, Play, Settings2, X } from "lucide-react";
import { countFaults } from "../../core/faults/result.ts";
import { soughtCount } from "../../core/scene/fault-overlay.ts";
import type { Command } from "../commands/command.ts";
import { useSignal } from "../navigator/signal.ts";
import { useNavigator } from "../navigator/store.ts";
import { testsOf, useArchive } from "./archive.ts";
import { chosenRange, clearMarks, dropFault, faultsInHand, toggleMarks, useChoice } from "./choice.ts";
import { constrain, pickLitWire } from "./constraining.tsx";
import { declareChosen, revokeChosen } from "./declaring.tsx";
import { exportConstraints, exportResults } from "./exporting.ts";
import { cancelRun, clearResults, generate, rerun, simulate, useRun } from "./runs.ts";
import { editSettings } from "./SettingsForm.tsx";
import { descendToWorst, goToNextFault } from "./seeking.ts";
import { currentRequest, toggleSought, toggleTable, useTesting } from "./store.ts";

const store = {
  subscribe(listener: () => void): () => void {
    const stops = [useNavigator, useTesting, useRun, useChoice, useArchive, useSignal].map((each) =>
      each.subscribe(listener),
    );
    return () => {
      for (const stop of stops) stop();
    };
  },
};

const isShown = (): boolean => useNavigator.getState().shown !== undefined && !useNavigator.getState().busy;
const isRunning = (): boolean => useRun.getState().activity !== undefined;
const isIdle = (): boolean => isShown() && !isRunning();
const hasResults = (): boolean => useTesting.getState().review !== undefined;
const hasMarks = (): boolean => useChoice.getState().marked.size > 0;

function isOpenChosen(): boolean {
  const result = useTesting.getState().review?.result;
  return result !== undefined && soughtCount(countFaults(result, chosenRange(result))) > 0;
}

const base = { mode: "navigator", store, enabled: hasResults } as const;
const runs = { ...base, menu: "Test", section: "runs", enabled: isIdle } as const;
const seek = { ...base, menu: "Test", section: "faults" } as const;
const edit = { ...base, menu: "Test", section: "settle" } as const;
const inHand = { ...edit, enabled: () => isIdle() && (hasMarks() || isOpenChosen()) };
const view = { ...base, menu: "Test", section: "view" } as const;
const table = { ...view, section: "tables", enabled: isShown };
const save = { ...base, menu: "File", section: "tests" } as const;

export const TEST = {
  generate: { ...runs, label: "Generate tests", icon: Play, keys: ["A"], run: generate },
  simulate: { ...runs, label: "Simulate faults", keys: ["T"], run: simulate },
  settings: { ...runs, label: "Test options…", icon: Settings2, keys: ["O"], run: editSettings },
  cancel: { ...runs, label: "Cancel the run", keys: ["Shift+S"], enabled: isRunning, run: cancelRun },
  worst: { ...seek, label: "Worst box", icon: Flame, keys: ["W"], run: descendToWorst },
  nextFault: { ...seek, label: "Next fault", icon: Crosshair, keys: ["N"], run: goToNextFault },

  dropFault: {
    ...edit,
    label: "Leave the fault",
    icon: X,
    keys: ["Shift+Z"],
    enabled: () => useChoice.getState().fault !== undefined,
    run: dropFault,
  },
  mark: { ...edit, label: "Mark or unmark faults", keys: ["M"], enabled: isOpenChosen, run: () => toggleMarks() },
  unmark: { ...edit, label: "Unmark all", keys: ["Shift+M"], enabled: hasMarks, run: clearMarks },
  rerun: { ...inHand, label: "Rerun harder", keys: ["Shift+A"], run: () => rerun(faultsInHand()) },
  declare: { ...inHand, label: "Declare…", keys: ["X"], run: declareChosen },
  revoke: { ...edit, label: "Revoke declaration", keys: ["Shift+X"], run: revokeChosen },
  pick: {
    ...edit,
    label: "Pick for a constraint",
    icon: Pipette,
    keys: ["I"],
    enabled: () => useSignal.getState().course !== undefined,
    run: pickLitWire,
  },
  constrain: { ...edit, label: "Constrain…", icon: Lock, keys: ["K"], enabled: isShown, run: constrain },
  clear: {
    ...edit,
    label: "Clear results",
    keys: ["Shift+T"],
    enabled: () => hasResults() || useTesting.getState().isStale,
    run: clearResults,
  },

  sought: { ...view, label: "Seek open or redundant faults", keys: ["Y"], run: toggleSought },
  sort: {
    ...view,
    label: "Sort the tree by faults",
    icon: ArrowDownWideNarrow,
    keys: ["Shift+O"],
    run: () => useTesting.setState(({ sortsTree }) => ({ sortsTree: !sortsTree })),
  },
  hideClean: {
    ...view,
    label: "Hide clean boxes",
    icon: ListFilter,
    keys: ["Shift+H"],
    run: () => useTesting.setState(({ hidesClean }) => ({ hidesClean: !hidesClean })),
  },
  equations: { ...table, label: "Fault table", keys: ["Q"], run: () => toggleTable("equations") },
  constraints: { ...table, label: "Constraints", keys: ["L"], run: () => toggleTable("constraints") },
  declarations: { ...table, label: "Declarations", keys: ["J"], run: () => toggleTable("declarations") },

  savePatterns: { ...save, label: "Save patterns", keys: ["Shift+P"], run: () => exportResults("patterns") },
  saveBench: { ...save, label: "Save test bench", keys: ["Shift+B"], run: () => exportResults("bench") },
  saveCsv: { ...save, label: "Save faults as CSV", keys: ["Shift+V"], run: () => exportResults("csv") },
  saveConstraints: {
    ...save,
    label: "Save constraints",
    keys: ["Shift+L"],
    enabled: () => isShown() && testsOf(currentRequest().net).constraints.length > 0,
    run: exportConstraints,
  },
} satisfies Record<string, Command & Required<Pick<Command, "keys">>>;
