const MILLISECONDS_BETWEEN_TURNS = 50;

/** Lets the event loop turn now and then, so that a signal can arrive. */
export class Pacer {
  private lastTurn = performance.now();
  /** Whether anything was left undone because of the signal. */
  hasStopped = false;

  constructor(private readonly signal?: AbortSignal) {}

  async goesOn(): Promise<boolean> {
    if (this.signal && performance.now() - this.lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastTurn = performance.now();
    }
    this.hasStopped = this.signal?.aborted ?? false;
    return !this.hasStopped;
  }
}
