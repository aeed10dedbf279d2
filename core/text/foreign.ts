/** What people get in the place of a text file, by how it starts. */
const BINARY_STARTS: readonly (readonly [start: string, what: string])[] = [
  ["PK\x03\x04", "a binary zip archive (or a Word or Excel document), not text; unpack it, or save it as plain text"],
  ["\x1f\x8b", "a binary gzip archive, not text; unpack it first"],
  ["%PDF-", "a binary PDF document, not text"],
  ["\x89PNG", "a binary PNG picture, not text"],
  ["\xff\xfe\0\0", "in UTF-32; save it as UTF-8"],
  ["\0\0\xfe\xff", "in UTF-32; save it as UTF-8"],
];

const TEXT_STARTS: readonly (readonly [start: RegExp, what: string])[] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?<(!doctype\s+html|!--|(html|head|body|title|meta|script|h1)[\s>](?!\s*=))/i,
    "an HTML page, perhaps the error page of a failed download; fetch the raw file",
  ],
  [/^\s*<(\?xml|svg)\s/, "an XML document, which Netloom does not read"],
  [/^[45]\d\d:? [A-Z][A-Za-z ]+\s*$/, "a web server's error message, left by a failed download"],
  [/^version https:\/\/git-lfs\./, "a Git LFS pointer, not the file itself; run git lfs pull"],
  [/^\{\\rtf/, "a rich text (RTF) document; save it as plain text"],
];

const START_LENGTH = 1024;

/** These complete "it is …", or give `undefined` for what may be a file of ours. */
export function foreignBytes(bytes: Uint8Array): string | undefined {
  return BINARY_STARTS.find(([start]) => String.fromCharCode(...bytes.subarray(0, start.length)) === start)?.[1];
}

export function foreignText(text: string): string | undefined {
  return TEXT_STARTS.find(([start]) => start.test(text.slice(0, START_LENGTH)))?.[1];
}
