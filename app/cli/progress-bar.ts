import type { MessagePort } from "node:worker_threads";

export interface Step {
  readonly text: string;
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
  /** By `Date.now`, when the line was last cleared. */
  readonly since: number;
  readonly columns: number;
}

/** Who has the terminal's last line. */
export const TURN = { command: 0, bar: 1, drawing: 2 } as const;

/**
 * Draws the latest step from a thread of its own, so that the bar moves while the command computes.
 * The thread is started from this function's text, so it uses nothing but its arguments.
 */
export function drawSteps(
  port: MessagePort,
  turn: Int32Array,
  turns: typeof TURN,
  write: (line: string) => void,
): void {
  const [width, runner, delayMs, frameMs] = [20, 4, 400, 100];
  let step: Step | undefined;
  port.on("message", (latest: Step) => {
    step = latest;
  });
  setInterval(() => {
    if (!step || Date.now() - step.since < delayMs) return;
    const { text, fraction, columns } = step;
    const room = width - runner;
    const offset = Math.abs((Math.floor(Date.now() / frameMs) % (2 * room)) - room);
    const bar = fraction === undefined ? " ".repeat(offset) + "=".repeat(runner) : "=".repeat(fraction * width);
    const line = `[${bar.padEnd(width)}] ${Math.floor(process.uptime())} s  ${text}`.slice(0, columns - 1);
    if (Atomics.compareExchange(turn, 0, turns.bar, turns.drawing) !== turns.bar) return;
    try {
      write(`\r${line}\x1b[K`);
    } finally {
      Atomics.store(turn, 0, turns.bar);
      Atomics.notify(turn, 0);
    }
  }, frameMs);
}
