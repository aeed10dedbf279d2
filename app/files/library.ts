/// <reference types="vite/client" />
import { readdirSync, readFileSync } from "node:fs";
import { type Library, libraryOf } from "../../core/language/library.ts";

function checkedOutTexts(): Record<string, string> {
  const folder = new URL("../../samples/lib/", import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith(".ltn"));
  return Object.fromEntries(files.map((file) => [file, readFileSync(new URL(file, folder), "utf8")]));
}

/** A build carries the texts within it, wherever it is put. Scripts that run from the sources read the checkout. */
export const LIBRARY: Library = libraryOf(
  import.meta.env
    ? import.meta.glob<string>("../../samples/lib/*.ltn", { query: "?raw", import: "default", eager: true })
    : checkedOutTexts(),
);
