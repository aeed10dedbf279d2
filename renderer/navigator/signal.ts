import { create } from "zustand";
import { type Course, type DrawnWire, Tracer } from "../../core/scene/signals/tracer.ts";
import { Lane } from "../worker/lane.ts";
import { useNavigator } from "./store.ts";

export interface SignalState {
  readonly tracing: boolean;
  readonly tracer?: Tracer;
  /** Why the net's wires cannot be traced. */
  readonly refusal?: string;
  /** The wire that was clicked, and its whole signal once that is known. */
  readonly wire?: DrawnWire;
  readonly course?: Course;
}

export const useSignal = create<SignalState>(() => ({ tracing: false }));

const lane = new Lane();

/** Finds which wires of the net in view are joined, unless that is known or under way. */
export async function traceWires(): Promise<void> {
  const { shown } = useNavigator.getState();
  const known = useSignal.getState();
  if (!shown?.origins || known.tracing || known.tracer || known.refusal) return;
  useSignal.setState({ tracing: true });
  const outcome = await lane.run((jobs) => jobs.traceWires(shown.request));
  if (!outcome) return;
  const tracer = outcome.value && new Tracer(shown.layout, outcome.value);
  useSignal.setState({ tracing: false, tracer, refusal: outcome.problems[0]?.message });
  light(useSignal.getState().wire);
}

/** Lights the signal of a wire, or none. */
export function light(wire: DrawnWire | undefined): void {
  const { tracer } = useSignal.getState();
  useSignal.setState({ wire, course: wire && tracer?.courseOf(tracer.strandOfWire(wire)) });
  if (wire) void traceWires();
}

useNavigator.subscribe((now, before) => {
  if (now.shown?.layout === before.shown?.layout) return;
  lane.cancel();
  useSignal.setState({ tracing: false }, true);
});
