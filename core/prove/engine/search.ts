import type { Effort } from "../budget.ts";
import type { Aig, Edge } from "./aig.ts";
import { Encoding } from "./encoding.ts";

/** A value for each input, or why there is none. */
export type Finding = Uint8Array | "none" | "unknown";

/** Looks for inputs that make one of the goals 1. */
export function search(aig: Aig, goals: readonly Edge[], effort: Effort): Finding {
  const encoding = new Encoding(aig);
  for (const goal of goals) {
    const answer = encoding.solve([goal], { interrupted: effort.isOver });
    if (answer !== "unsat") return answer === "sat" ? encoding.inputs() : "unknown";
  }
  return "none";
}
