import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Pool } from "../../core/faults/atpg/pool.ts";

/** The build puts this beside the command. */
const BUILT_WORKER = "atpg-worker.js";

/** Worker threads for test generation. Each starts at its first message, and takes one message at a time. */
export class ThreadPool implements Pool {
  private readonly workers = new Map<number, Worker>();

  constructor(
    readonly size = availableParallelism(),
    private readonly script: URL | string = new URL(BUILT_WORKER, import.meta.url),
  ) {}

  async call(thread: number, message: unknown): Promise<unknown> {
    const worker = this.workers.get(thread) ?? new Worker(this.script);
    this.workers.set(thread, worker);
    worker.postMessage(message);
    const [reply] = await once(worker, "message");
    return reply;
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers.values()].map((worker) => worker.terminate()));
    this.workers.clear();
  }
}
