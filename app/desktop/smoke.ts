import { setTimeout } from "node:timers/promises";

export const SMOKE_FLAG = "--smoke-test";

const PATIENCE_MS = 90_000;
const PAUSE_MS = 200;

/** Each is tried in the page until it holds. The tree has rows only once a worker has expanded the sample. */
const STEPS = {
  "open a sample": `(card => (card?.click(), card !== null))(document.querySelector(".gallery .card"))`,
  "lay it out": `document.querySelector("[role=treeitem]") !== null && document.querySelector("main canvas") !== null`,
};

/** Uses the page as a newcomer would, and rejects with the step that did not come about. */
export async function smokeTest(evaluate: (script: string) => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (const [step, script] of Object.entries(STEPS)) {
    while (!(await evaluate(script))) {
      if (Date.now() > deadline) throw new Error(`The smoke test could not ${step}.`);
      await setTimeout(PAUSE_MS);
    }
  }
}
