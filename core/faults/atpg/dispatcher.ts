import type { Classifier, Effort, Verdict } from "./classifier.ts";
import { createHandler, type Reply, type Request } from "./handler.ts";
import type { Pacer } from "./pacer.ts";
import type { Pool } from "./pool.ts";
import type { Problem } from "./problem.ts";

/** Threads take a moment to start, so they are called only once the searches have taken this long. */
const MILLISECONDS_ALONE = 1000;
const SHARES_A_THREAD = 4;

type Thread = (request: Request) => Promise<Reply>;

/** Has faults classified, here or on a pool. Time decides only where a verdict is found, never what it is. */
export class Dispatcher {
  private threads: Thread[];
  private spent = 0;

  constructor(
    private readonly problem: Problem,
    classifier: Classifier,
    private readonly pacer: Pacer,
    private readonly pool?: Pool,
  ) {
    const handle = createHandler(classifier);
    this.threads = [async (request) => handle(request)];
  }

  /** After a cancel, some verdicts are missing. */
  async classify(faults: readonly number[], effort: Effort): Promise<Map<number, Verdict>> {
    if (this.spent > MILLISECONDS_ALONE && this.threads.length === 1) await this.startPool();
    const started = performance.now();
    const verdicts = new Map<number, Verdict>();
    const share = Math.ceil(faults.length / (SHARES_A_THREAD * this.threads.length));
    const waiting = [...faults];
    const serve = async (thread: Thread): Promise<void> => {
      while (waiting.length > 0 && (await this.pacer.goesOn())) {
        const taken = waiting.splice(0, share);
        let reply = await thread({ kind: "classify", faults: taken, effort });
        while (!reply && (await this.pacer.goesOn())) reply = await thread({ kind: "resume" });
        for (const [at, verdict] of reply?.entries() ?? []) verdicts.set(taken[at], verdict);
      }
    };
    await Promise.all(this.threads.map(serve));
    this.spent += performance.now() - started;
    return verdicts;
  }

  private async startPool(): Promise<void> {
    const { pool, problem } = this;
    if (!pool || pool.size < 2) return;
    this.threads = Array.from({ length: pool.size }, (_, at) => (request) => pool.call(at, request) as Promise<Reply>);
    await Promise.all(this.threads.map((thread) => thread({ kind: "load", problem })));
  }
}
