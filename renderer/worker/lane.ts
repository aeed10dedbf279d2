import { type Remote, wrap } from "comlink";
import { notify } from "../state/view.ts";
import type { Outcome } from "./jobs.ts";
import { causeOf, endOf, stopWorker } from "./lifeline.ts";
import type { AllJobs } from "./worker.ts";

export type Jobs = Remote<AllJobs>;

/** A job that is no longer wanted gets this long to end by itself, since a new worker starts cold. */
const PATIENCE_MS = 250;

/** A worker that does one job at a time. A new job takes the place of the last one, whose outcome is then `undefined`. */
export class Lane {
  private thread?: { readonly worker: Worker; readonly jobs: Jobs };
  /** Ends the running job, if there is one, without its worker's answer. */
  private abandon?: (outcome?: Outcome<never>) => void;
  private idle: Promise<unknown> = Promise.resolve();
  private latest = 0;

  async run<T>(job: (jobs: Jobs) => Promise<Outcome<T>>): Promise<Outcome<T> | undefined> {
    const ticket = ++this.latest;
    // A free worker gets its job at once, and so works while the window is redrawn.
    if (this.abandon) {
      const impatience = setTimeout(() => this.stop(), PATIENCE_MS);
      await this.idle;
      clearTimeout(impatience);
      if (ticket !== this.latest) return undefined;
    }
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
      void endOf(worker).then((cause) => this.lose(worker, cause));
    }
    const { worker, jobs } = this.thread;
    return new Promise<Outcome<T> | undefined>((resolve) => {
      this.abandon = resolve;
      job(jobs).then(resolve, (error: unknown) => this.lose(worker, causeOf(error)));
    }).finally(() => {
      this.abandon = undefined;
    });
  }

  /** The next job gets a new worker, whether this one failed at work or while idle. */
  private lose(worker: Worker, cause: string): void {
    if (worker !== this.thread?.worker) return;
    const message = `a background worker failed and is restarted: ${cause}`;
    notify(message, true);
    this.discard({ problems: [{ message }] });
  }

  private stop(): void {
    if (this.abandon) this.discard();
  }

  private discard(outcome?: Outcome<never>): void {
    if (this.thread) stopWorker(this.thread.worker);
    this.thread = undefined;
    this.abandon?.(outcome);
  }
}
