import { create } from "zustand";
import { bitLength } from "../../core/integers.ts";
import type { Snapshot } from "../../core/netlist/probe.ts";
import { RADIXES, type Radix } from "../../core/netlist/radix.ts";
import type { PortValues } from "../../core/netlist/simulate.ts";
import { Readings } from "../../core/scene/signals/readings.ts";
import { SignalMap } from "../../core/scene/signals/signal-map.ts";
import type { Terminal } from "../../core/scene/signals/tracer.ts";
import type { LiveCircuit } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import { traceWires, useSignal } from "./signal.ts";
import { useNavigator } from "./store.ts";
import { showTab, useTab } from "./tab.ts";

export interface LiveState {
  readonly radix: Radix;
  readonly inputs: PortValues;
  readonly flattening: boolean;
  /** Why the net has no values. */
  readonly refusal?: string;
  readonly circuit?: LiveCircuit;
  readonly snapshot?: Snapshot;
  /** The ticks of the clock that led to `snapshot`. */
  readonly cycle: number;
  /** `snapshot` on the layout, once the wires are traced. */
  readonly readings?: Readings;
}

export const useLive = create<LiveState>(() => ({ radix: "decimal", inputs: new Map(), flattening: false, cycle: 0 }));

const lane = new Lane();
/** What has been asked for since the worker was last given a job. A job is never cut short, as that loses the netlist. */
let asked: { readonly ticks: number; readonly reset: boolean } | undefined;
let evaluating = false;

async function evaluate(moreTicks = 0, fromReset = false): Promise<void> {
  const request = useNavigator.getState().shown?.request;
  if (!request || !useLive.getState().circuit) return;
  asked = fromReset ? { ticks: 0, reset: true } : { reset: false, ...asked, ticks: (asked?.ticks ?? 0) + moreTicks };
  if (evaluating) return;
  evaluating = true;
  while (asked) {
    const { ticks, reset } = asked;
    const { inputs, snapshot, cycle } = useLive.getState();
    asked = undefined;
    const outcome = await lane.run((jobs) =>
      jobs.readLive(request, inputs, reset ? undefined : snapshot?.state, ticks),
    );
    if (!outcome) return;
    useLive.setState({
      snapshot: outcome.value,
      cycle: (reset ? 0 : cycle) + ticks,
      refusal: outcome.problems[0]?.message,
    });
    updateReadings();
  }
  evaluating = false;
}

function updateReadings(): void {
  const { circuit, snapshot, radix, readings } = useLive.getState();
  const { tracer } = useSignal.getState();
  if (!circuit?.attachments || !snapshot || !tracer) return;
  const map = readings?.map ?? new SignalMap(tracer, circuit.attachments);
  useLive.setState({ readings: new Readings(map, circuit.ports, snapshot.levels, radix) });
}

/** Flattens the net in view once its values are wanted. Inputs keep their values where those still fit. */
async function follow(): Promise<void> {
  const request = useNavigator.getState().shown?.request;
  const known = useLive.getState();
  if (!request || useTab.getState().tab !== "values" || known.flattening || known.circuit || known.refusal) return;
  useLive.setState({ flattening: true });
  void traceWires();
  const outcome = await lane.run((jobs) => jobs.flattenLive(request));
  if (!outcome) return;
  const circuit = outcome.value;
  const kept = [...known.inputs].filter(
    ([name, value]) =>
      circuit?.inputs.some((port) => port.name === name && bitLength(value) <= port.signals.length) ?? true,
  );
  useLive.setState({ flattening: false, circuit, inputs: new Map(kept), refusal: outcome.problems[0]?.message });
  await evaluate();
}

function forget(): void {
  lane.cancel();
  [asked, evaluating] = [undefined, false];
  useLive.setState(({ radix, inputs }) => ({ radix, inputs, flattening: false, cycle: 0 }), true);
}

useTab.subscribe(follow);
useSignal.subscribe((now, before) => now.tracer !== before.tracer && updateReadings());
useNavigator.subscribe((now, before) => {
  if (now.shown?.layout === before.shown?.layout) return;
  forget();
  void follow();
});

export function cancelFlattening(): void {
  forget();
  showTab("box");
}

export function setInput(name: string, value: bigint): void {
  useLive.setState(({ inputs }) => ({ inputs: new Map(inputs).set(name, value) }));
  void evaluate();
}

export function isInput({ side, index }: Terminal): boolean {
  return useLive.getState().circuit?.attachments?.inward[side][index] === 1;
}

export function toggleInput({ side, index }: Terminal): void {
  const { circuit, inputs } = useLive.getState();
  if (!circuit?.attachments) return;
  for (const { name, signals } of circuit.inputs) {
    const bit = signals.indexOf(circuit.attachments.terminals[side][index]);
    if (bit >= 0) setInput(name, (inputs.get(name) ?? 0n) ^ (1n << BigInt(bit)));
  }
}

export function stepClock(): Promise<void> {
  showTab("values");
  return evaluate(1);
}

export function resetClock(): Promise<void> {
  showTab("values");
  return evaluate(0, true);
}

export function setRadix(radix: Radix): void {
  useLive.setState({ radix });
  updateReadings();
}

export function nextRadix(): void {
  setRadix(RADIXES[(RADIXES.indexOf(useLive.getState().radix) + 1) % RADIXES.length]);
}
