import type { FaultLibrary, LibraryEntry, LibraryFault, WrittenPair } from "../faults/library.ts";
import { fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import { quotedWordsByLine, type Word } from "./lines.ts";

/** An entry that is still being read. */
interface OpenEntry extends LibraryEntry {
  readonly faults: (Omit<LibraryFault, "pairs"> & { readonly pairs: WrittenPair[] })[];
}

const KEYWORDS = ["cell", "fault"];

/** `cell TYPE [INPUTS / OUTPUTS]`, then `fault NAME CONDITION/EFFECT …` for each fault. Pairs may go on below. */
export function readFaultLibrary(source: Source): FaultLibrary {
  const entries: OpenEntry[] = [];
  const [cellNames, faultNames] = [new Set<string>(), new Set<string>()];
  for (const words of quotedWordsByLine(source)) {
    const [head, name, ...rest] = words;
    const faults = entries.at(-1)?.faults;
    const latest = faults?.at(-1);
    if (latest && /^[01*/]/.test(head.text)) {
      for (const word of words) latest.pairs.push(pairOf(word));
    } else if (!KEYWORDS.includes(head.text)) {
      fail(`a line starts with cell or fault${didYouMean(head.text, KEYWORDS)}`, head.span);
    } else if (!name) {
      fail(`a name must follow ${head.text}`, head.span);
    } else if (head.text === "cell") {
      if (cellNames.has(name.text)) fail(`the cell ${name.text} is listed twice`, name.span);
      cellNames.add(name.text);
      faultNames.clear();
      entries.push({ cell: name.text, order: orderOf(rest), faults: [], span: name.span });
    } else {
      if (!faults) fail("a fault must follow a line with cell and the cell's name", head.span);
      if (faultNames.has(name.text)) fail(`the fault ${name.text} is listed twice`, name.span);
      faultNames.add(name.text);
      faults.push({ name: name.text, pairs: rest.map(pairOf), span: name.span });
    }
  }
  for (const { name, pairs, span } of entries.flatMap(({ faults }) => faults))
    if (pairs.length === 0) fail(`the fault ${name} has no pair, such as 011/10, after its name`, span);
  return entries;
}

function orderOf(words: readonly Word[]): LibraryEntry["order"] {
  if (words.length === 0) return undefined;
  const names = words.map(({ text }) => text);
  const slash = names.indexOf("/");
  if (slash < 0) fail("expected the cell's inputs, a / between spaces, and its outputs", words[0].span);
  return { inputs: names.slice(0, slash), outputs: names.slice(slash + 1) };
}

function pairOf({ text, span }: Word): WrittenPair {
  const [, condition, effect] =
    /^([01*]*)\/([01*]+)$/.exec(text) ?? fail("a pair is the input bits, / and the output bits, as in 01*/10", span);
  return { condition, effect, span };
}
