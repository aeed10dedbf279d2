import { Classifier, type Effort, type Steps, type Verdict } from "./classifier.ts";
import { toModel } from "./model.ts";
import type { Problem } from "./problem.ts";

/** A thread is given the problem, then some faults, and is told to resume until it answers with their verdicts. */
export type Request =
  | { readonly kind: "load"; readonly problem: Problem }
  | { readonly kind: "classify"; readonly faults: readonly number[]; readonly effort: Effort }
  | { readonly kind: "resume" };

export type Reply = readonly Verdict[] | undefined;

/** How long a thread works before it reports back. This decides nothing but how soon a run can be cancelled. */
const SLICE_MILLISECONDS = 40;

/** What each thread of a `Pool` runs. */
export function createHandler(loaded?: Classifier): (message: unknown) => Reply {
  let classifier = loaded;
  let job: Steps<Verdict[]> | undefined;
  return (message) => {
    const request = message as Request;
    if (request.kind === "load") {
      classifier = new Classifier(toModel(request.problem));
      return undefined;
    }
    if (request.kind === "classify" && classifier) job = classifyAll(classifier, request.faults, request.effort);
    if (!job) throw new Error("a thread was asked for verdicts before it was given the problem");
    for (const end = performance.now() + SLICE_MILLISECONDS; performance.now() < end; ) {
      const step = job.next();
      if (step.done) return step.value;
    }
    return undefined;
  };
}

function* classifyAll(classifier: Classifier, faults: readonly number[], effort: Effort): Steps<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const fault of faults) {
    verdicts.push(yield* classifier.classify(fault, effort));
    yield;
  }
  return verdicts;
}
