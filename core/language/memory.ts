import { heedInterrupt } from "../interrupt.ts";
import { fail } from "./diagnostic.ts";
import type { Span } from "./source.ts";

/** Asking takes far longer than making one small object. */
const OBJECTS_BETWEEN_LOOKS = 4096;

let isNearlyFull = (): boolean => false;
let unlooked = 0;

/** For a host that can tell. Running out of memory ends a process, with no chance of a message. */
export function watchMemory(probe: () => boolean): void {
  isNearlyFull = probe;
}

/** Called by each loop whose length the input decides, for the `objects` that it is about to keep. */
export function requireMemory(span: Span, objects = 1): void {
  unlooked += objects;
  if (unlooked < OBJECTS_BETWEEN_LOOKS) return;
  unlooked = 0;
  heedInterrupt();
  if (isNearlyFull())
    fail("this is past the limit of the memory that Netloom may use", span, [
      "NODE_OPTIONS=--max-old-space-size=MEGABYTES gives it more",
    ]);
}
