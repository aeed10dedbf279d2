import { type Remote, wrap } from "comlink";
import type { Outcome } from "./jobs.ts";
import type { AllJobs } from "./worker.ts";

export type Jobs = Remote<AllJobs>;

/** A job that is no longer wanted gets this long to end by itself, since a new worker starts cold. */
const PATIENCE_MS = 250;

/** A worker that does one job at a time. A new job takes the place of the last one, whose outcome is then `undefined`. */
export class Lane {
  private thread?: { readonly worker: Worker; readonly jobs: Jobs };
  private abandon?: () => void;
  private idle: Promise<unknown> = Promise.resolve();
  private latest = 0;

  async run<T>(job: (jobs: Jobs) => Promise<Outcome<T>>): Promise<Outcome<T> | undefined> {
    const ticket = ++this.latest;
    const impatience = setTimeout(() => this.stop(), PATIENCE_MS);
    await this.idle;
    clearTimeout(impatience);
    if (ticket !== this.latest) return undefined;
    const running = this.start(job);
    this.idle = running;
    const outcome = await running;
    return ticket === this.latest ? outcome : undefined;
  }

  /** Speaks to the job that is running, without taking its place. */
  tell(message: (jobs: Jobs) => Promise<void>): void {
    if (this.thread) void message(this.thread.jobs);
  }

  cancel(): void {
    this.latest++;
    this.stop();
  }

  private start<T>(job: (jobs: Jobs) => Promise<Outcome<T>>): Promise<Outcome<T> | undefined> {
    if (!this.thread) {
      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      this.thread = { worker, jobs: wrap<AllJobs>(worker) };
    }
    const { worker, jobs } = this.thread;
    return new Promise<Outcome<T> | undefined>((resolve) => {
      const failed = (cause: string): void => {
        resolve({ problems: [{ message: `the background worker failed and is restarted: ${cause}` }] });
        this.stop();
      };
      this.abandon = () => resolve(undefined);
      worker.onerror = (event) => failed(event.message ?? "it could not be loaded");
      job(jobs).then(resolve, (error: Error) => failed(error.message));
    }).finally(() => {
      this.abandon = undefined;
    });
  }

  private stop(): void {
    if (!this.abandon) return;
    this.thread?.worker.terminate();
    this.thread = undefined;
    this.abandon();
  }
}
