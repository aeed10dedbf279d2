import { wrap } from "comlink";
import type { Request } from "../../core/faults/atpg/handler.ts";
import type { Pool } from "../../core/faults/atpg/pool.ts";
import { causeOf, endOf, stopWorker } from "./lifeline.ts";

/** Each thread holds a copy of the problem, so memory sets a limit too. */
const MOST_THREADS = 8;

/** A worker, with what it must be told again if it dies. */
class SearchThread {
  private worker?: Worker;
  private send = this.start();
  private problem?: Request;
  private task?: Request;
  private hasTaskFailed = false;

  constructor(private readonly onRestart: (cause: string) => void) {}

  async call(request: Request): Promise<unknown> {
    if (request.kind === "load") this.problem = request;
    if (request.kind !== "resume") [this.task, this.hasTaskFailed] = [request, false];
    try {
      return await this.send(request);
    } catch (error) {
      // What kills a worker twice would kill it every time.
      if (this.hasTaskFailed || !this.worker) throw error;
      this.hasTaskFailed = true;
      this.onRestart(causeOf(error));
      this.close();
      this.send = this.start();
      if (this.task !== this.problem) await this.send(this.problem);
      return this.send(this.task);
    }
  }

  close(): void {
    if (this.worker) stopWorker(this.worker);
    this.worker = undefined;
  }

  private start(): (message: unknown) => Promise<unknown> {
    this.worker = new Worker(new URL("./search-worker.ts", import.meta.url), { type: "module" });
    const handler = wrap<(message: unknown) => unknown>(this.worker);
    const end = endOf(this.worker);
    return (message) => Promise.race([handler(message), end.then((cause) => Promise.reject(new Error(cause)))]);
  }
}

/** Workers that search for tests. Each starts with its first message, and one that dies begins its faults again. */
export class SearchPool implements Pool {
  readonly size = Math.min(MOST_THREADS, navigator.hardwareConcurrency);
  private readonly threads: SearchThread[] = [];

  constructor(private readonly warn: (message: string) => void) {}

  call(thread: number, message: unknown): Promise<unknown> {
    this.threads[thread] ??= new SearchThread((cause) => this.warn(`a search worker was restarted: ${cause}`));
    return this.threads[thread].call(message as Request);
  }

  close(): void {
    this.threads.forEach((thread) => void thread.close());
  }
}
