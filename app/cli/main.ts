import { CommanderError } from "commander";
import { formatDiagnostic, InputError } from "../../core/language/diagnostic.ts";
import { EXIT, Interrupted, Problems } from "./exit.ts";
import { watchHeap } from "./heap.ts";
import { buildProgram } from "./program.ts";
import { clearProgress } from "./progress.ts";

// A reader such as `head` may close the pipe once it has enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`cannot write the output: ${error.message}`);
  process.exit(EXIT.badInput);
});

/** Reports an error that ended a command, and gives the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  if (error instanceof Interrupted) {
    console.error(error.message);
    return EXIT.interrupted;
  }
  if (error instanceof InputError || error instanceof Problems) {
    const diagnostics = error instanceof Problems ? error.diagnostics : [error.diagnostic];
    for (const diagnostic of diagnostics)
      console.error((diagnostic.span ? "" : "error: ") + formatDiagnostic(diagnostic));
    return EXIT.badInput;
  }
  console.error("Netloom failed, through no fault of the input:", error);
  return EXIT.bug;
}

watchHeap();

// A net that starts with the wire `-` would pass for an option, and `─` is the same wire.
const words = process.argv.map((word) => word.replace(/^-(?=[\s,;[⊖⊕])/, "─"));

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not taken yet.
buildProgram()
  .parseAsync(words)
  .finally(clearProgress)
  .catch((error: unknown) => {
    process.exitCode = report(error);
  });
