import { type Constraint, type ConstraintVector, VECTOR_KINDS } from "../faults/constraint.ts";
import { fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import { quoted, quotedWordsByLine, type Word } from "./lines.ts";

const STRENGTHS = ["mandatory", "optional"];

/** A line `mandatory` or `optional` names some signals, and the lines below it hold their vectors. */
export function readConstraints(source: Source): Constraint[] {
  return constraintsIn(quotedWordsByLine(source));
}

export function constraintsIn(lines: Iterable<readonly Word[]>): Constraint[] {
  const blocks: { head: Word; signals: Word[]; vectors: ConstraintVector[] }[] = [];
  for (const [head, ...rest] of lines) {
    const kind = VECTOR_KINDS.find((known) => known === head.text);
    if (kind) {
      const block = blocks.at(-1) ?? fail("a vector must follow mandatory or optional and some signals", head.span);
      block.vectors.push(vectorOf(kind, head, rest));
    } else if (STRENGTHS.includes(head.text)) {
      if (rest.length === 0) fail(`the names of some signals must follow ${head.text}`, head.span);
      blocks.push({ head, signals: rest, vectors: [] });
    } else {
      const keywords = [...STRENGTHS, ...VECTOR_KINDS];
      fail(`a line starts with one of ${keywords.join(", ")}${didYouMean(head.text, keywords)}`, head.span);
    }
  }
  return blocks.map(({ head, signals, vectors }) => {
    if (vectors.length === 0) fail("this constraint has no fixed, restrict or exclude vector", head.span);
    return { mandatory: head.text === "mandatory", signals, vectors };
  });
}

function vectorOf(kind: ConstraintVector["kind"], head: Word, words: readonly Word[]): ConstraintVector {
  if (words.length === 0) fail(`a vector of 0, 1 and * must follow ${kind}`, head.span);
  for (const { text, span } of words) {
    const [wrong] = text.match(/[^01*]/u) ?? [];
    if (wrong) fail(`a bit of a vector is 0, 1 or *, not ${wrong}`, span);
  }
  const span = { ...words[0].span, end: words[words.length - 1].span.end };
  return { kind, bits: words.map(({ text }) => text).join(""), span };
}

export function printConstraints(constraints: readonly Constraint[]): string {
  const block = ({ mandatory, signals, vectors }: Constraint): string[] => [
    [mandatory ? "mandatory" : "optional", ...signals.map(({ text }) => quoted(text))].join(" "),
    ...vectors.map(({ kind, bits }) => `  ${kind} ${bits}`),
    "",
  ];
  return constraints.flatMap(block).join("\n");
}
