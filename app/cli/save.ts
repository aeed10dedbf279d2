import { type FileData, writeAtomically } from "../files/write.ts";
import { Interrupted } from "./exit.ts";
import { showProgress } from "./progress.ts";

/** Writes an output file. Ctrl-C on the way leaves the old file, and no draft beside it. */
export async function save(path: string, data: FileData): Promise<void> {
  showProgress(`Writing ${path}`);
  const pieces = (typeof data === "string" || data instanceof Uint8Array ? [data] : data)[Symbol.iterator]();
  // A writer does most of its work before its first piece, and until there is a listener Ctrl-C acts at once.
  const first = pieces.next();
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  function* untilInterrupted(): Generator<string | Uint8Array> {
    for (let piece = first; !piece.done; piece = pieces.next()) {
      yield piece.value;
      if (interrupted) throw new Interrupted(`interrupted; ${path} was not written`);
    }
  }
  process.on("SIGINT", interrupt);
  try {
    await writeAtomically(path, untilInterrupted());
  } finally {
    process.off("SIGINT", interrupt);
  }
  if (interrupted) throw new Interrupted(`interrupted after ${path} was written`);
}
