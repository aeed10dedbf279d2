/** A value for each input, or why there is none. */
export type Finding = Uint8Array | "none" | "unknown";

/**
 * One way to look for inputs that make a goal 1. Now and then it pauses and tells how much work it did, in units of
 * about one node visited. Work is counted and not timed, so that a seed always gives the same finding.
 */
export type Attempt = Generator<number, Finding, void>;
