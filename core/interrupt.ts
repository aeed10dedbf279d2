let isUnwanted = (): boolean => false;

/** For a host that cannot stop a thread at once. */
export function watchInterrupt(probe: () => boolean): void {
  isUnwanted = probe;
}

/** Called often by long work, which it ends if nobody waits for the result. */
export function heedInterrupt(): void {
  if (isUnwanted()) throw new Error("interrupted");
}
