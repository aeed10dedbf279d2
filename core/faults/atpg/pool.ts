/**
 * Threads that each hold one `createHandler()` of `handler.ts`. A thread passes every message to its handler, in the
 * order of arrival, and sends back what that returns. Messages and answers survive `structuredClone`.
 */
export interface Pool {
  /** How many threads there may be. A thread need not start before its first message. */
  readonly size: number;
  call(thread: number, message: unknown): Promise<unknown>;
}
