import type { LogicDepth } from "../analysis/depth.ts";
import { grouped } from "../integers.ts";
import type { Block, Layout } from "../layout/geometry.ts";
import { inkOf, WIRE_WIDTH } from "./ink.ts";
import type { Overlay } from "./overlay.ts";
import { COOLS, type Colour, HEATS } from "./palette.ts";
import type { Place } from "./place.ts";

/** A ramp of colours, and the value at which each after the first begins. */
function scaleOf(
  ramp: readonly Colour[],
  steps: readonly number[],
  unit = "",
): { legend: Overlay["legend"]; colourOf(value: number): Colour } {
  return {
    legend: ramp.slice(0, steps.length + 1).map((colour, at) => ({
      colour,
      label: at < steps.length ? `< ${grouped(steps[at])}${unit}` : `≥ ${grouped(steps[at - 1] ?? 0)}${unit}`,
    })),
    colourOf: (value) => ramp[steps.filter((step) => value >= step).length],
  };
}

export function counted(count: bigint | number, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

const jointCounts = new WeakMap<Block, bigint>();

/** The vias on joints in a block, however deep. */
export function jointsIn({ blocks }: Layout, block: Block): bigint {
  for (const each of jointCounts.has(block) ? [] : blocks) {
    let joints = 0n;
    if (each.kind !== "cell") {
      for (const { joint, count } of each.vias ?? []) if (joint) joints += BigInt(count);
      for (const { block: inner, repeat } of each.placements)
        joints += (jointCounts.get(blocks[inner]) ?? 0n) * BigInt(repeat?.count ?? 1);
    }
    jointCounts.set(each, joints);
  }
  return jointCounts.get(block) ?? 0n;
}

export function viaOverlay(layout: Layout): Overlay {
  const { legend, colourOf } = scaleOf(HEATS, [0.25, 0.5, 1, 2]);
  return {
    title: "Vias per cell",
    legend: [
      { colour: "box", label: "none" },
      ...legend.map((entry, at) => ({ ...entry, label: ["< ¼", "< ½"][at] ?? entry.label })),
    ],
    heat: ({ block }) =>
      block.kind === "box" && block.viaCount?.total
        ? colourOf(Number(block.viaCount.total) / Math.max(1, Number(block.cellCount)))
        : undefined,
    captions({ block }) {
      if (block.kind !== "box" || !block.viaCount) return [];
      const { total, exact } = block.viaCount;
      const joints = jointsIn(layout, block);
      const vias = counted(total, "via");
      const details = [joints > 0n ? [`${grouped(joints)} on joints`] : [], exact ? [] : ["may not be least"]];
      return [[vias, ...details.flat()], [vias], [grouped(total)]];
    },
  };
}

/** The share of a block's area, in percent, that neither a cell nor a wire's track takes. */
export function wasteOf(layout: Layout, block: Block): number {
  const { cellArea, wireArea } = inkOf(layout, block);
  const area = block.width * block.height;
  return area === 0 ? 0 : Math.max(0, Math.round(100 * (1 - (cellArea + wireArea / WIRE_WIDTH) / area)));
}

export function areaOverlay(layout: Layout): Overlay {
  const { legend, colourOf } = scaleOf(HEATS, [20, 40, 60, 80], "%");
  return {
    title: "Empty area",
    legend,
    heat: ({ block }) => (block.kind === "box" ? colourOf(wasteOf(layout, block)) : undefined),
    captions({ block }) {
      const [area, waste] = [`area ${grouped(BigInt(block.width) * BigInt(block.height))}`, wasteOf(layout, block)];
      return [[area, `${waste}% empty`], [`${waste}% empty`], [`${waste}%`]];
    },
  };
}

export function wireOverlay(layout: Layout): Overlay {
  const { legend, colourOf } = scaleOf(COOLS, [10, 30, 100, 300]);
  const lengthOf = (block: Block): number => Math.round(inkOf(layout, block).wireArea / WIRE_WIDTH);
  const shareOf = (block: Block): number => Math.round(lengthOf(block) / Math.max(1, Number(block.cellCount)));
  return {
    title: "Length per cell",
    legend,
    heat: ({ block }) => (block.kind === "box" ? colourOf(shareOf(block)) : undefined),
    captions({ block }) {
      const length = grouped(lengthOf(block));
      return [[`length ${length}`, `${grouped(shareOf(block))} per cell`], [`length ${length}`], [length]];
    },
  };
}

/** Colours each instance by the depth, counted from the net's inputs, of its deepest cell. */
export function depthOverlay({ depth, gateDepths, gates }: LogicDepth): Overlay {
  const steps = [...new Set([1, 2, 3, 4].map((fifths) => 1 + Math.ceil((fifths * depth) / 5)))].filter(
    (step) => step <= depth,
  );
  const { legend, colourOf } = scaleOf(COOLS, steps);
  const known = new Map<string, number>();
  const depthAt = ({ firstCell, block }: Place): number => {
    const key = `${firstCell} ${block.cellCount}`;
    const deepest =
      known.get(key) ??
      gateDepths.subarray(firstCell, firstCell + Number(block.cellCount)).reduce((a, b) => Math.max(a, b), 0);
    if (block.cellCount > 1n) known.set(key, deepest);
    return deepest;
  };
  return {
    title: `Depth ${grouped(depth)}`,
    legend: [...legend, { colour: "accent", label: "critical path" }],
    heat: (place) => (place.block.kind === "group" || depthAt(place) === 0 ? undefined : colourOf(depthAt(place))),
    captions(place) {
      const end = place.firstCell + Number(place.block.cellCount);
      const critical = gates.filter((gate) => gate >= place.firstCell && gate < end).length;
      const reached = `to depth ${grouped(depthAt(place))}`;
      return [
        ...(critical > 0 ? [[reached, `${grouped(critical)} on the path`]] : []),
        [reached],
        [grouped(depthAt(place))],
      ];
    },
  };
}
