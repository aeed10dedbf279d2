import { create } from "zustand";
import { useDesign } from "../state/design.ts";
import type { Comparison, Pair } from "../worker/compare-jobs.ts";
import type { Outcome } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import { type Catalogue, requestFor } from "./nets.ts";

export interface Proof {
  readonly nets: Pair<string>;
  /** Absent while the prover runs. */
  readonly outcome?: Outcome<Comparison>;
}

/** The last proof on the text as it is now. */
export const useProof = create<{ readonly proof?: Proof }>(() => ({}));

const lane = new Lane();

export async function prove(catalogue: Catalogue, [first, second]: Pair<string>, seconds: number): Promise<void> {
  const nets = [first.trim(), second.trim()] as const;
  useProof.setState({ proof: { nets } });
  const requests = [requestFor(nets[0], catalogue), requestFor(nets[1], catalogue)] as const;
  const outcome = await lane.run((jobs) => jobs.compareNets(requests, seconds));
  if (outcome) useProof.setState({ proof: { nets, outcome } });
}

export function dropProof(): void {
  lane.cancel();
  useProof.setState({ proof: undefined });
}

useDesign.subscribe((now, before) => now.sources !== before.sources && dropProof());
