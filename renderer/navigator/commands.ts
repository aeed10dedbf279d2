import {
  ArrowDownToDot,
  ArrowUpFromDot,
  Maximize,
  Minus,
  PenLine,
  Plus,
  RotateCcw,
  ScanSearch,
  StepForward,
  UnfoldVertical,
  X,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import type { Command } from "../commands/command.ts";
import { ascend, collapse, descend, expandBy, goToDriver, goToEquation, zoomTo } from "./actions.ts";
import { flyTo, zoomBy } from "./camera.ts";
import { nextRadix, resetClock, stepClock, useLive } from "./live.ts";
import { light, useSignal } from "./signal.ts";
import { useNavigator } from "./store.ts";
import { showTab } from "./tab.ts";

const ZOOM_STEP = 1.6;

const isShown = (): boolean => useNavigator.getState().shown !== undefined && !useNavigator.getState().busy;
const isBoxChosen = (): boolean => useNavigator.getState().shown?.selection.block.kind === "box";
const hasEquations = (): boolean => isShown() && useNavigator.getState().shown?.origins !== undefined;
const hasClock = (): boolean => (useLive.getState().circuit?.flipFlops ?? 0) > 0;
const isLit = (): boolean => useSignal.getState().wire !== undefined;

const navigate = { menu: "Navigate", mode: "navigator", store: useNavigator, enabled: isShown } as const;
const boxes = { ...navigate, section: "boxes", enabled: isBoxChosen };
const move = { ...navigate, section: "move" };
const zoom = { ...navigate, section: "zoom" };
const tabs = { ...navigate, menu: "View", section: "inspector" } as const;
const values = { ...navigate, section: "values", store: useLive, enabled: hasClock };
const signal = { ...values, store: useSignal, enabled: isLit };

export const NAVIGATE = {
  expand: { ...boxes, label: "Expand one step", icon: Plus, keys: ["E", "1"], run: () => expandBy(1) },
  expandTwo: { ...boxes, label: "Expand two steps", keys: ["2"], run: () => expandBy(2) },
  expandThree: { ...boxes, label: "Expand three steps", keys: ["3"], run: () => expandBy(3) },
  expandFully: {
    ...boxes,
    label: "Expand fully",
    icon: UnfoldVertical,
    keys: ["Shift+E"],
    run: () => expandBy(Infinity),
  },
  collapse: { ...boxes, label: "Collapse", icon: Minus, keys: ["C"], enabled: isShown, run: () => collapse() },
  descend: { ...move, label: "Descend", icon: ArrowDownToDot, keys: ["Enter"], run: () => descend() },
  ascend: {
    ...move,
    label: "Go up",
    icon: ArrowUpFromDot,
    keys: ["U", "Backspace"],
    enabled: () => useNavigator.getState().shown?.selection.parent !== undefined,
    run: ascend,
  },
  equation: { ...move, label: "Go to equation", icon: PenLine, keys: ["G"], enabled: hasEquations, run: goToEquation },
  zoomIn: { ...zoom, label: "Zoom in", icon: ZoomIn, keys: ["+", "="], run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { ...zoom, label: "Zoom out", icon: ZoomOut, keys: ["-"], run: () => zoomBy(1 / ZOOM_STEP) },
  zoomToSelection: { ...zoom, label: "Zoom to selection", icon: ScanSearch, keys: ["Z"], run: () => zoomTo() },
  fit: { ...zoom, label: "Zoom to fit", icon: Maximize, keys: ["F", "0"], run: () => flyTo() },
  boxTab: { ...tabs, label: "Box", keys: ["B"], run: () => showTab("box") },
  valuesTab: { ...tabs, label: "Values", keys: ["V"], run: () => showTab("values") },
  faultsTab: { ...tabs, label: "Faults", keys: ["Shift+F"], run: () => showTab("faults") },
  step: { ...values, label: "Step clock", icon: StepForward, keys: ["S"], run: stepClock },
  reset: { ...values, label: "Reset flip-flops", icon: RotateCcw, keys: ["R"], run: resetClock },
  radix: {
    ...values,
    label: "Next radix",
    keys: ["H"],
    enabled: () => useLive.getState().circuit !== undefined,
    run: nextRadix,
  },
  driver: { ...signal, label: "Go to driver", keys: ["D"], run: goToDriver },
  unlight: { ...signal, label: "Clear signal", icon: X, keys: ["Escape"], run: () => light(undefined) },
} satisfies Record<string, Command & Required<Pick<Command, "keys">>>;
