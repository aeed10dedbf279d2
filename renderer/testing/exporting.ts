import { printConstraints } from "../../core/formats/constraint-file.ts";
import type { ExportKind } from "../worker/test-jobs.ts";
import { testsOf } from "./archive.ts";
import { query } from "./query.ts";
import { currentRequest } from "./store.ts";

const ENDINGS: Readonly<Record<ExportKind, string>> = { patterns: ".pat", bench: "_tb.v", csv: ".csv" };
const DOWNLOAD_PATIENCE_MS = 60_000;

export function saveBlob(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_PATIENCE_MS);
}

/** Saves a file that is named after the net in view. */
export function download(ending: string, content: Blob): void {
  const stem = currentRequest().net.replace(/[^\p{L}\d]+/gu, "_");
  saveBlob(stem.replace(/^_|_$/g, "") + ending, content);
}

export async function exportResults(kind: ExportKind): Promise<void> {
  const request = currentRequest();
  const { run, ...rest } = testsOf(request.net);
  if (run) download(ENDINGS[kind], await query((jobs) => jobs.exportTests(request, { ...rest, run }, kind)));
}

export function exportConstraints(): void {
  download(".constraints", new Blob([printConstraints(testsOf(currentRequest().net).constraints)]));
}
