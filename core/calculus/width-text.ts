import { counted } from "../integers.ts";
import { BIT, isPlain, type Run, runsOf, type Width } from "./width.ts";

const MOST_RUNS_SHOWN = 16;
// A long width can be a deep one, whose first run takes long to reach.
const MOST_STEPS = 256;

/** `2*r+a`, the same however the width was put together; `undefined` where that would be long. */
export function spellWidth(width: Width): string | undefined {
  if (width.kind !== "run" && width.length > 65_536n) return undefined;
  const runs: Run[] = [];
  let steps = 0;
  for (const run of runsOf(width)) {
    const last = runs.at(-1);
    if (last?.type.id === run.type.id) runs[runs.length - 1] = { ...run, length: last.length + run.length };
    else runs.push(run);
    if (runs.length > MOST_RUNS_SHOWN || ++steps > MOST_STEPS) return undefined;
  }
  const spell = ({ type, length }: Run): string => {
    if (type.id === BIT.id) return String(length);
    return length === 1n ? type.name : `${length}*${type.name}`;
  };
  return runs.map(spell).join("+") || "0";
}

/** `no wires`, `4 wires`, `3 wires (2*r+a)` */
export function describeWidth(width: Width): string {
  if (width.length === 0n) return "no wires";
  const types = isPlain(width) ? undefined : spellWidth(width);
  return counted(width.length, "wire") + (types ? ` (${types})` : "");
}
