// A worker that is killed sends no event. But it lets go of its locks, and its owner can wait for one of them.

/** Call it in a worker, once. */
export function holdLifeline(): void {
  const lifeline = crypto.randomUUID();
  void navigator.locks.request(lifeline, () => {
    postMessage({ lifeline });
    return new Promise(() => undefined);
  });
}

/** Resolves, with the cause, when `worker` fails or is gone. */
export function endOf(worker: Worker): Promise<string> {
  return new Promise((resolve) => {
    worker.addEventListener("error", (event) => resolve(event.message ?? "it could not be loaded"));
    worker.addEventListener("message", ({ data }: MessageEvent<{ lifeline?: string }>) => {
      if (data.lifeline) void navigator.locks.request(data.lifeline, () => resolve("it ended without an answer"));
    });
  });
}

/** What a worker threw, in plain words. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /allocation failed|out of memory/i.test(message) ? "it ran out of memory" : message;
}
