import { getHeapStatistics } from "node:v8";
import { watchMemory } from "../../core/language/memory.ts";

const USABLE_SHARE = 0.8;

/** Has a heap that fills up end in a message. */
export function watchHeap(): void {
  // The heap's own limit includes the young generation, which is much of it under a small cap.
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const cap = Number(/.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1]) * 2 ** 20;
  const usable = USABLE_SHARE * (cap || getHeapStatistics().heap_size_limit);
  watchMemory(() => getHeapStatistics().used_heap_size > usable);
}
