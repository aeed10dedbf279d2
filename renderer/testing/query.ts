import { InputError } from "../../core/language/diagnostic.ts";
import type { Outcome } from "../worker/jobs.ts";
import { type Jobs, Lane } from "../worker/lane.ts";

const lane = new Lane();

/** Asks a worker something that the user is waiting for, and throws its problem if it has no answer. */
export async function query<T>(job: (jobs: Jobs) => Promise<Outcome<T>>): Promise<T> {
  const outcome = await lane.run(job);
  if (outcome?.value !== undefined) return outcome.value;
  throw new InputError(outcome?.problems[0] ?? { message: "a later command took the place of this one" });
}
