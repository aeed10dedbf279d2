import { once } from "node:events";
import { resolve } from "node:path";
import { inChunks } from "../../core/formats/lines.ts";
import { type Diagnostic, fail, formatDiagnostic } from "../../core/language/diagnostic.ts";
import { clearProgress } from "./progress.ts";

export interface OutputOptions {
  readonly json?: boolean;
}

/** Waits for a slow reader, so that output of any length takes little memory. */
export async function print(lines: Iterable<string>): Promise<void> {
  clearProgress();
  for (const chunk of inChunks(lines)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

/** A map is an object, and a count is a number, or a decimal string past 2^53. */
function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === "bigint") return item > 2n ** 53n ? String(item) : Number(item);
    return item instanceof Map ? Object.fromEntries(item) : item;
  });
}

export function printJson(object: object): Promise<void> {
  return print([toJson(object)]);
}

/** An object whose last key holds a list, with one item a line. The list may be too long for one string. */
export function printJsonList(object: object, key: string, items: Iterable<unknown>): Promise<void> {
  function* lines(): Generator<string> {
    let [line, separator] = [toJson({ ...object, [key]: [] }).slice(0, -"]}".length), ""];
    for (const item of items) {
      yield line + separator;
      [line, separator] = [toJson(item), ","];
    }
    yield `${line}]}`;
  }
  return print(lines());
}

/** Unlike a count, a port's value is a decimal string at any size. */
export function valuesJson(values: Iterable<readonly [string, bigint]>): Map<string, string> {
  return new Map(Array.from(values, ([name, value]) => [name, String(value)]));
}

/** Rows in columns, of which the first `textColumns` are aligned left and the others right. */
export function table(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, text] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, text.length);
  const pad = (text: string, column: number): string =>
    column < textColumns ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

export function warn(warnings: readonly Diagnostic[]): void {
  if (warnings.length > 0) clearProgress();
  for (const warning of warnings)
    console.error(formatDiagnostic({ ...warning, message: `warning: ${warning.message}` }));
}

/** Sees that no output would replace an input or another output. */
export function requireDistinct(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): void {
  const taken = new Set(inputs.flatMap((file) => (file === undefined ? [] : resolve(file))));
  for (const file of outputs) {
    if (file === undefined) continue;
    if (taken.has(resolve(file))) fail(`cannot write ${file}: the command already uses it for something else`);
    taken.add(resolve(file));
  }
}
