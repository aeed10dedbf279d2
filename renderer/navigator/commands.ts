import {
  ArrowDownToDot,
  ArrowLeft,
  ArrowRight,
  ArrowUpFromDot,
  Maximize,
  Minus,
  PenLine,
  Plus,
  RotateCcw,
  ScanSearch,
  Search,
  StepForward,
  UnfoldVertical,
  X,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import type { Command } from "../commands/command.ts";
import { ascend, collapse, descend, expandBy, goToDriver, goToEquation, jumpTo, zoomToSelection } from "./actions.ts";
import { zoomBy } from "./camera.ts";
import { nextRadix, resetClock, stepClock, useLive } from "./live.ts";
import { savePicture } from "./picture.ts";
import { openSearch } from "./Search.tsx";
import { light, useSignal } from "./signal.ts";
import { chosenBox, toggleChosen, toggleSuggesting } from "./softening.ts";
import { useNavigator } from "./store.ts";
import { OVERLAYS, type OverlayKind, showOverlay, showTab, toggleLayer, toggleMinimap } from "./tab.ts";
import { travel, useTrail, type Way } from "./trail.ts";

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
const display = { ...tabs, section: "display" };
const soften = { ...navigate, menu: "Edit", section: "softness", enabled: () => chosenBox() !== undefined } as const;
const picture = { ...navigate, menu: "File", section: "picture" } as const;

type KeyedCommand = Command & Required<Pick<Command, "keys">>;

function overlay(kind: OverlayKind, key: string, enabled = hasEquations): KeyedCommand {
  return {
    ...tabs,
    section: "overlays",
    label: `${OVERLAYS[kind]} overlay`,
    keys: [key],
    enabled,
    run: () => showOverlay(kind),
  };
}

function retrace(way: Way): Omit<Command, "label"> {
  return { ...move, store: useTrail, enabled: () => useTrail.getState()[way].length > 0, run: () => travel(way) };
}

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
  back: { ...retrace("back"), label: "Back", icon: ArrowLeft, keys: ["Alt+ArrowLeft"] },
  forward: { ...retrace("forward"), label: "Forward", icon: ArrowRight, keys: ["Alt+ArrowRight"] },
  search: { ...move, label: "Find an instance…", icon: Search, keys: ["/", "Mod+F"], run: openSearch },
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
  zoomToSelection: { ...zoom, label: "Zoom to selection", icon: ScanSearch, keys: ["Z"], run: zoomToSelection },
  fit: { ...zoom, label: "Zoom to fit", icon: Maximize, keys: ["F", "0"], run: () => jumpTo() },
  boxTab: { ...tabs, label: "Box", keys: ["B"], run: () => showTab("box") },
  viasTab: { ...tabs, label: "Vias", keys: ["Shift+I"], enabled: hasEquations, run: () => showTab("vias") },
  valuesTab: { ...tabs, label: "Values", keys: ["V"], run: () => showTab("values") },
  faultsTab: { ...tabs, label: "Faults", keys: ["Shift+F"], run: () => showTab("faults") },
  faultOverlay: overlay("faults", "4", isShown),
  viaOverlay: overlay("vias", "5"),
  areaOverlay: overlay("area", "6"),
  wireOverlay: overlay("wires", "7"),
  depthOverlay: overlay("depth", "8", isShown),
  firstLayer: {
    ...display,
    label: "Hide or show layer 1",
    keys: ["["],
    enabled: hasEquations,
    run: () => toggleLayer(0),
  },
  secondLayer: {
    ...display,
    label: "Hide or show layer 2",
    keys: ["]"],
    enabled: hasEquations,
    run: () => toggleLayer(1),
  },
  minimap: { ...display, label: "Hide or show the minimap", keys: ["9"], run: toggleMinimap },
  soften: { ...soften, label: "Soften or harden the box", keys: ["Shift+D"], run: () => toggleChosen("name") },
  softenFamily: {
    ...soften,
    label: "Soften or harden its family",
    keys: ["Shift+G"],
    run: () => toggleChosen("family"),
  },
  suggest: {
    ...soften,
    label: "Suggest boxes to soften",
    keys: ["Shift+U"],
    enabled: hasEquations,
    run: toggleSuggesting,
  },
  saveSvg: { ...picture, label: "Save the view as SVG", keys: ["Shift+W"], run: () => savePicture("svg") },
  savePng: { ...picture, label: "Save the view as PNG", keys: ["Shift+Q"], run: () => savePicture("png") },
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
} satisfies Record<string, KeyedCommand>;
