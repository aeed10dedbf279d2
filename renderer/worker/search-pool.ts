import { type Remote, wrap } from "comlink";
import type { Pool } from "../../core/faults/atpg/pool.ts";

type Handler = (message: unknown) => unknown;

/** Each thread holds a copy of the problem, so memory sets a limit too. */
const MOST_THREADS = 8;

/** Workers that search for tests. Each starts with its first message. */
export class SearchPool implements Pool {
  readonly size = Math.min(MOST_THREADS, navigator.hardwareConcurrency);
  private readonly threads: { worker: Worker; handler: Remote<Handler>; failure: Promise<never> }[] = [];

  call(thread: number, message: unknown): Promise<unknown> {
    if (!this.threads[thread]) {
      const worker = new Worker(new URL("./search-worker.ts", import.meta.url), { type: "module" });
      const failure = new Promise<never>((_, reject) => {
        worker.onerror = (event) => reject(new Error(event.message ?? "a search worker could not be loaded"));
      });
      this.threads[thread] = { worker, handler: wrap<Handler>(worker), failure };
    }
    const { handler, failure } = this.threads[thread];
    return Promise.race([handler(message), failure]);
  }

  close(): void {
    this.threads.forEach(({ worker }) => void worker.terminate());
  }
}
