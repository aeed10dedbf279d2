import { expose } from "comlink";
import { beforeEach, expect, test, vi } from "vitest";
import { SearchPool } from "../../renderer/worker/search-pool.ts";

/** What each worker was told. A worker runs out of memory on a message of the kind `fatal`. */
let heard: string[][];
let fatal: string;

function scriptedWorker(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const own: string[] = [];
  heard.push(own);
  expose(({ kind }: { kind: string }) => {
    own.push(kind);
    if (kind === fatal) throw new RangeError("Array buffer allocation failed");
    return kind;
  }, port2);
  return Object.assign(port1, { terminate: () => port1.close() });
}

beforeEach(() => {
  heard = [];
  vi.stubGlobal("Worker", scriptedWorker);
  vi.stubGlobal("navigator", { hardwareConcurrency: 2 });
});

test("a search worker that fails is replaced, and begins its faults again", async () => {
  fatal = "resume";
  const warnings: string[] = [];
  const pool = new SearchPool((message) => warnings.push(message));
  for (const kind of ["load", "classify"]) await pool.call(0, { kind });
  expect(await pool.call(0, { kind: "resume" })).toBe("classify");
  expect(heard).toEqual([
    ["load", "classify", "resume"],
    ["load", "classify"],
  ]);
  expect(warnings).toEqual(["a search worker was restarted: it ran out of memory"]);

  await expect(pool.call(0, { kind: "resume" })).rejects.toThrow(/allocation failed/);
  expect(heard).toHaveLength(2);
  pool.close();
});
