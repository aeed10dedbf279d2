import { watchInterrupt } from "../../core/interrupt.ts";

/** What a worker tells its owner as it starts. */
interface Greeting {
  /** A worker that is killed sends no event. But it lets go of its locks, and its owner can wait for this one. */
  readonly lifeline?: string;
  /** Chromium lets a busy worker run on for 2 s after `terminate`. It ends its work once this is set. */
  readonly stopSign?: Int32Array;
}

const stopSigns = new WeakMap<Worker, Int32Array>();

/** Call it in a worker, once. */
export function holdLifeline(): void {
  const stopSign = crossOriginIsolated
    ? new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
    : undefined;
  if (stopSign) watchInterrupt(() => Atomics.load(stopSign, 0) !== 0);
  const lifeline = crypto.randomUUID();
  // Before the lock is granted, since the first job may begin sooner than that.
  postMessage({ stopSign });
  void navigator.locks.request(lifeline, () => {
    postMessage({ lifeline });
    return new Promise(() => undefined);
  });
}

/** Resolves, with the cause, when `worker` fails or is gone. */
export function endOf(worker: Worker): Promise<string> {
  return new Promise((resolve) => {
    worker.addEventListener("error", (event) => resolve(event.message ?? "it could not be loaded"));
    worker.addEventListener("message", ({ data: { lifeline, stopSign } }: MessageEvent<Greeting>) => {
      if (stopSign) stopSigns.set(worker, stopSign);
      if (lifeline) void navigator.locks.request(lifeline, () => resolve("it ended without an answer"));
    });
  });
}

/** Ends a worker that `endOf` watches. */
export function stopWorker(worker: Worker): void {
  const stopSign = stopSigns.get(worker);
  if (stopSign) Atomics.store(stopSign, 0, 1);
  worker.terminate();
}

/** What a worker threw, in plain words. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /allocation failed|out of memory/i.test(message) ? "it ran out of memory" : message;
}
