import { Worker } from "node:worker_threads";
import { drawSteps, type Step, TURN } from "./progress-bar.ts";

const UPDATE_MS = 100;
const USUAL_COLUMNS = 80;

const THREAD = `
  Promise.all([import("node:worker_threads"), import("node:fs")]).then(([{ parentPort, workerData }, { writeSync }]) =>
    (${drawSteps})(parentPort, workerData.turn, workerData.turns, (line) => writeSync(2, line)));`;

const turn = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
let thread: Worker | undefined;
let [since, updatedAt] = [0, 0];

/** Says on a terminal what the command is doing, until the next output. A short run and a pipe get nothing. */
export function showProgress(text: string, fraction?: number): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  const now = Date.now();
  if (fraction !== undefined && now - updatedAt < UPDATE_MS) return;
  if (fraction !== undefined) updatedAt = now;
  // A bar that cannot be drawn is no reason to end the command.
  thread ??= new Worker(THREAD, { eval: true, workerData: { turn, turns: TURN } }).on("error", () => {});
  thread.unref();
  if (Atomics.load(turn, 0) === TURN.command) since = now;
  const columns = process.stderr.columns || USUAL_COLUMNS;
  thread.postMessage({ text: text.replace(/\s+/g, " "), fraction, since, columns } satisfies Step);
  Atomics.compareExchange(turn, 0, TURN.command, TURN.bar);
}

export function clearProgress(): void {
  if (Atomics.load(turn, 0) === TURN.command) return;
  while (Atomics.compareExchange(turn, 0, TURN.bar, TURN.command) === TURN.drawing) Atomics.wait(turn, 0, TURN.drawing);
  process.stderr.write("\r\x1b[K");
}
