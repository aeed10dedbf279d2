import { fail } from "../language/diagnostic.ts";
import { foreignBytes, foreignText } from "./foreign.ts";

/** What Windows-1252 puts at 0x80 to 0x9f. Some releases of Node decode that range as Latin-1. */
const WINDOWS_1252_ROW = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_LENGTH = 4096;
const DOS_END_MARK = "\x1a";

/** A file's text, or an error that says what the file is instead. */
export function textOfFile(name: string, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const foreign = foreignBytes(bytes) ?? (text && foreignText(text));
  if (foreign || text === undefined) fail(`cannot read ${name}: it is ${foreign || "a binary file, not text"}`);
  return text;
}

/** The text in UTF-8, UTF-16 or Windows-1252, without its byte-order mark; `undefined` if the bytes are not text. */
function decodeText(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Order(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeSingleBytes(bytes);
  return looksBinary(text) ? undefined : text.slice(0, text.endsWith(DOS_END_MARK) ? -1 : undefined);
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}

function decodeSingleBytes(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // UTF-8 that is cut off within its last character is still UTF-8.
    const lenient = new TextDecoder().decode(bytes);
    if (lenient.indexOf("\ufffd") === lenient.length - 1 && /[^\p{ASCII}\ufffd]/u.test(lenient)) return lenient;
    const latin1 = new TextDecoder("latin1").decode(bytes);
    return latin1.replace(/^ï»¿/, "").replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_ROW[c.charCodeAt(0) - 0x80]);
  }
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return text.includes("\0") || controls > Math.max(2, sample.length / 20);
}
