import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readSource } from "../../app/files/index.ts";
import { type Diagnostic, formatDiagnostic, InputError } from "../../core/language/diagnostic.ts";
import { positionOf, type Source, sourceOf } from "../../core/language/source.ts";
import { scratchFolder } from "../setup/folder.ts";
import { errorOf } from "../support/designs.ts";
import { imported } from "../support/netlists.ts";
import { READERS, type Reader } from "../support/readers.ts";

async function saved(ending: string, data: string | Uint8Array): Promise<Source> {
  const path = join(await scratchFolder(), `mon café${ending}`);
  await writeFile(path, data);
  return readSource(path);
}

const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

const FORMS: Record<string, (text: string) => string | Uint8Array> = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 LE without a mark": utf16,
  "UTF-16 BE without a mark": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll(" ", "\u00a0"), "latin1"),
  "some accents as characters of their own": (text) => text.replace("ä", "a\u0308"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "non-breaking spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "blank lines": (text) => `\n${text.replace(/(?<!\\)\n/g, " \n\n\t\n")}`,
  "no last newline": (text) => text.trimEnd(),
  "the end mark of DOS": (text) => `${text}\x1a`,
};

const STRANGERS: readonly (readonly [data: string | Uint8Array, message: RegExp])[] = [
  ["", /is empty/],
  ["\ufeff \r\n", /is empty/],
  ["\n<!DOCTYPE html>\n<html><title>404</title></html>", /an HTML page/],
  [utf16("<HTML lang=en><body>Sign in"), /an HTML page/],
  ["404: Not Found", /failed download/],
  ["PK\x03\x04\x14\0\0\0", /zip archive/],
  [gzipSync("INPUT(a)"), /gzip archive/],
  ["%PDF-1.7\n1 0 obj\n", /PDF/],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n", /Git LFS pointer/],
  [Uint8Array.from({ length: 256 }, (_, byte) => byte), /binary/],
];

/** Where each sample is cut: just after this. */
const CUTS: Record<string, string> = {
  design: "wire half.c to",
  bench: "XOR(n,",
  blif: ".subckt inner i=",
  verilog: "assign y = n ?",
  vectors: "b=0b",
  patterns: "\n001",
  constraints: "fixed",
  library: "open **",
  tests: "status dd",
};

describe.each<[string, Reader]>(Object.entries(READERS))("%s", (kind, { ending, sample, read }) => {
  const messageFor = (data: string | Uint8Array): Promise<unknown> =>
    saved(ending, data)
      .then(read)
      .catch((error: unknown) => (error instanceof InputError ? formatDiagnostic(error.diagnostic) : error));

  test("reads the same however it was saved", async () => {
    const expected = read(sourceOf(`plain${ending}`, sample));
    for (const [form, rewrite] of Object.entries(FORMS))
      expect(read(await saved(ending, rewrite(sample))), form).toEqual(expected);
  });

  test("says what a file is instead", async () => {
    for (const [data, message] of STRANGERS) expect(await messageFor(data)).toMatch(message);
  });

  test("says that a file is cut off", async () => {
    const end = sample.indexOf(CUTS[kind]) + CUTS[kind].length;
    expect(await messageFor(sample.slice(0, end))).toMatch(/cut (off|short)/);
  });
});

test.each([READERS.design, READERS.tests])("a newer $ending file asks for a newer Netloom", ({ sample, read }) => {
  expect(errorOf(() => read(sourceOf("new", sample.replace("1", "2"))))).toMatch(/version 2.*newer Netloom/);
});

test(".bench keywords may be in any case", () => {
  const { sample, read } = READERS.bench;
  const mixed = sample.replace(/[A-Z]+(?=\()/g, (word) => word[0] + word.slice(1).toLowerCase());
  expect(read(sourceOf("a.bench", mixed))).toEqual(read(sourceOf("a.bench", sample)));
});

test("a BLIF file that stops between two rows is read with a warning", () => {
  const warnings: Diagnostic[] = [];
  imported("a.blif", ".model a\n.inputs a b\n.outputs y\n.names a b y\n01 1\n", warnings);
  expect(warnings.map(({ message }) => message)).toEqual(["no .end follows, so the file may be cut off"]);
});

test("UTF-8 that is cut within a character keeps its other characters", async () => {
  expect((await saved(".ltn", Buffer.from("ä ⊖").subarray(0, -1))).text).toBe("ä \ufffd");
  expect((await saved(".ltn", Buffer.from("# café", "latin1"))).text).toBe("# café");
});

test.each(["", "net A = (and ;"])("the app can open the unfinished design %j", async (text) => {
  expect((await saved(".ltn", text)).text).toBe(text);
});

test("places count lines of any ending, and columns in characters", () => {
  const source = sourceOf("a", "a\r\nb\rc\n😀d");
  const at = (start: number): unknown[] => Object.values(positionOf({ source, start, end: start }));
  expect([0, 1, 3, 5, 9, 10].map(at)).toEqual([
    [1, 1, "a"],
    [1, 2, "a"],
    [2, 1, "b"],
    [3, 1, "c"],
    [4, 2, "😀d"],
    [4, 3, "😀d"],
  ]);
});
