import fc from "fast-check";
import { checkCases } from "../../core/expand/check-cases.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { attempt, type Diagnostic, formatDiagnostic } from "../../core/language/diagnostic.ts";
import { designFromText } from "../../core/language/load.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { checkTransformations } from "../../core/prove/rules/replay.ts";
import { READERS, type Reader } from "./readers.ts";

const RULES = `rule Morgan { and ; not = not, not ; or }
rule Commute for any F in and, xor { F = swap ; F }
rule Wide for n in 1..2 if north >= 0 { |[n] = |[n] ; |[n] }
net Start = and ; not
net Top = not, not ; or
derivation Top from Start {
  open Start at start1 giving a, b
  apply Morgan at a, b giving c, d, e
}
`;

const SPLITS = `net Top = Fan[3]
net Fan[n] = figure {
  frame at 0,0 size 24,20
  split cut into n - 1, _ at 4,4 size 12,1
  item gate = and at 12,12 size 4,4
  junction j at 13,8
  terminal a north at 10 width n
  terminal y south at 7
  terminal z south at 14
  wire a to cut.whole
  wire cut.part1 to y reversed
  wire cut.part2 to j
  wire j to gate.a
  wire j to gate.b via 15,8
  wire gate.y to z
}
`;

const MOST_CELLS = 1000n;

/** Goes on after errors, as the editor does, so that every stage meets damaged designs. */
function exercise(source: Source): void {
  const design = designFromText(source.text);
  const problems = [...design.problems, ...unresolvedNames(design)];
  attempt(problems, () => {
    const hierarchy = expandNet(design, "Top");
    if (hierarchy.top.body.cellCount <= MOST_CELLS) flatten(hierarchy);
  });
  attempt(problems, () => checkCases(design).next());
  attempt(problems, () => [...checkTransformations(design, design.main.document.statements)]);
  problems.forEach(requireReadable);
}

export const FUZZED: Readonly<Record<string, Reader>> = {
  ...READERS,
  design: { ...READERS.design, read: exercise },
  splits: { ...READERS.design, sample: SPLITS, read: exercise },
  rules: { ...READERS.design, sample: RULES, read: exercise },
};

const ODDITIES = [
  ..."()[]{}\"'\\#`,;:=*/-.?_ \n\r\0\ud800😀",
  ..."0 1 2 -1 99999999999999999999 4294967296 0x 1e9 __proto__ constructor /* (* ..".split(" "),
];

/** A sample in which a few words are dropped, replaced, added, repeated or made its last. */
function damaged(sample: string): fc.Arbitrary<string> {
  const words = sample.match(/[\p{L}\d_]+ *|\S *|\s+/gu) ?? [];
  const edit = fc.record({
    kind: fc.constantFrom("drop", "replace", "swap", "swap", "insert", "repeat", "line", "cut"),
    at: fc.noBias(fc.nat(words.length - 1)),
    other: fc.noBias(fc.nat(words.length - 1)),
    word: fc.noBias(fc.oneof(fc.constantFrom(...words), fc.constantFrom(...ODDITIES))),
  });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    let text: string[] = [...words];
    for (const { kind, at, other, word } of edits) {
      // A word of the same sort keeps the syntax, and so reaches the later stages.
      const alike = words.filter((one) => sortOf(one) === sortOf(text[at] ?? ""));
      const lines = text.join("").split(/(?<=\n)/);
      if (kind === "drop") text.splice(at, 1);
      if (kind === "replace") text.splice(at, 1, word);
      if (kind === "swap") text.splice(at, 1, alike[other % alike.length] ?? word);
      if (kind === "insert") text.splice(at, 0, word);
      if (kind === "repeat") text.splice(at, 0, ...text.slice(at, at + (other % 8)));
      if (kind === "line") text = lines.with(at % lines.length, lines[other % lines.length]);
      if (kind === "cut") text = text.slice(0, at);
    }
    return text.join("");
  });
}

function sortOf(word: string): number {
  return [/^\d/, /^\p{L}/u, /^\s/].findIndex((start) => start.test(word));
}

function requireReadable(diagnostic: Diagnostic): void {
  const { message, span } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  const isPlaced = !span || (span.start >= 0 && span.start <= span.end && span.end <= span.source.text.length);
  if (!isPlaced || !message || /\bundefined\b|\bNaN\b|\[object /.test(text)) throw new Error(`a poor message: ${text}`);
}

/** Far more than any of these small files needs. */
const MOST_CPU_SECONDS = 10;

/** Throws, with the smallest file that shows it, unless each damaged sample gives a result or a diagnostic. */
export function fuzz({ ending, sample, read }: Reader, seed: number, numRuns: number): void {
  const survives = (text: string): void => {
    const problems: Diagnostic[] = [];
    const before = process.cpuUsage();
    attempt(problems, () => read(sourceOf(`fuzzed${ending}`, text)));
    problems.forEach(requireReadable);
    if (process.cpuUsage(before).user > MOST_CPU_SECONDS * 1e6) throw new Error("this file takes too long");
  };
  fc.assert(fc.property(damaged(sample), survives), { seed, numRuns, includeErrorInReport: true });
}
