import { type Constraint, VECTOR_KINDS } from "../faults/constraint.ts";
import type { FaultReport } from "../faults/report.ts";
import { type FaultModel, MODELS, REDUNDANT } from "../faults/result.ts";
import { attempt, type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import { constraintsIn, printConstraints } from "./constraint-file.ts";
import { quoted, quotedWordsByLine, type Word } from "./lines.ts";

export const SAVED_TESTS_ENDING = ".tests";

/** A fault by its names, which outlast a change elsewhere in the circuit. */
export type NamedFault = Pick<FaultReport, "path" | "pin" | "fault">;

/** The designer's word that some faults need no test. */
export interface Declaration {
  readonly reason: string;
  readonly faults: readonly NamedFault[];
}

/** What a run found. It holds only for the circuit with this fingerprint. */
export interface SavedRun {
  readonly fingerprint: string;
  readonly model: FaultModel;
  /** The text of the fault library; empty for none. */
  readonly library: string;
  /** The fingerprint of the mandatory constraints under which it ran. */
  readonly constraints: string;
  /** As in `FaultResult`, before any declaration. */
  readonly status: Uint8Array;
  readonly constrained: Uint8Array;
  /** Each pattern's input bits, or the recipe for random ones. */
  readonly patterns: readonly string[] | { readonly random: number; readonly seed: number };
}

export interface NetTests {
  readonly constraints: readonly Constraint[];
  readonly declarations: readonly Declaration[];
  readonly run?: SavedRun;
}

/** By net. */
export type SavedTests = ReadonlyMap<string, NetTests>;

export const NO_TESTS: NetTests = { constraints: [], declarations: [] };

const VERSION = 1;
const HEADER = `netloom-tests ${VERSION}`;
/** A letter for each of `STATUSES` but `declared`. */
const LETTERS = "udra";
const CONSTRAINED_LETTER = "c";
const LETTERS_A_LINE = /.{1,100}/g;

export function printSavedTests(nets: SavedTests): string {
  const lines = [...nets].flatMap(([net, { constraints, declarations, run }]) => [
    "",
    `net ${quoted(net)}`,
    ...(constraints.length > 0 ? [printConstraints(constraints).trimEnd()] : []),
    ...declarations.flatMap(({ reason, faults }) => [
      `declare ${quoted(reason)}`,
      ...faults.map(({ path, pin, fault }) => `  fault ${[path, pin, fault].map(quoted).join(" ")}`),
    ]),
    ...(run ? runLines(run) : []),
  ]);
  return `${[HEADER, ...lines].join("\n")}\n`;
}

function runLines({ fingerprint, model, library, constraints, status, constrained, patterns }: SavedRun): string[] {
  const letters = Array.from(status, (code, fault) => (constrained[fault] ? CONSTRAINED_LETTER : LETTERS[code]));
  return [
    `results ${model} ${fingerprint} ${constraints}`,
    ...(library ? library.split(/\r\n?|\n/) : []).map((line) => `  library ${quoted(line)}`),
    ...(letters.join("").match(LETTERS_A_LINE) ?? []).map((line) => `  status ${line}`),
    ...("random" in patterns
      ? [`  random ${patterns.random} ${patterns.seed}`]
      : patterns.map((bits) => `  pattern ${quoted(bits)}`)),
    "  end",
  ];
}

type Line = readonly Word[];

const INNER_KEYWORDS = new Set<string>([...VECTOR_KINDS, "fault", "library", "status", "pattern", "random", "end"]);

function paragraphsOf(source: Source): Line[][] {
  const paragraphs: Line[][] = [];
  for (const line of quotedWordsByLine(source)) {
    if (paragraphs.length > 0 && INNER_KEYWORDS.has(line[0].text)) paragraphs[paragraphs.length - 1].push(line);
    else paragraphs.push([line]);
  }
  return paragraphs;
}

/** The words after a line's keyword, each of which must match its pattern. */
function fields([keyword, ...words]: Line, ...patterns: RegExp[]): string[] {
  if (words.length !== patterns.length || words.some(({ text }, at) => !patterns[at].test(text)))
    fail(`this ${keyword.text} line is malformed`, keyword.span);
  return words.map(({ text }) => text);
}

const ANY = /^/;
const NUMBER = /^\d{1,10}$/;

const misplaced = ([{ text, span }]: Line): never => fail(`${text} does not belong here`, span);

/** Each paragraph stands alone: one that cannot be read is a problem, and the others are kept. */
export function readSavedTests(source: Source): { nets: SavedTests; problems: Diagnostic[] } {
  const nets = new Map<string, { constraints: Constraint[]; declarations: Declaration[]; run?: SavedRun }>();
  const problems: Diagnostic[] = [];
  const paragraphs = paragraphsOf(source);
  const header = paragraphs[0]?.[0].map(({ text }) => text).join(" ");
  const isCurrent = header === HEADER;
  if (isCurrent) paragraphs.shift();
  else problems.push({ message: headerProblem(header), span: { source, start: 0, end: 0 } });

  let net: string | undefined;
  const read = ([head, ...body]: Line[]): void => {
    const [{ text: keyword, span }] = head;
    if (keyword === "net") {
      // What follows a damaged heading must not be taken for the last net's.
      net = undefined;
      [net] = fields(head, ANY);
      if (body.length > 0) misplaced(body[0]);
      return;
    }
    if (net === undefined) fail("a net line must come first", span);
    const known = nets.get(net) ?? { constraints: [], declarations: [] };
    if (keyword === "results") {
      if (!isCurrent) return;
      known.run = runOf(head, body);
    } else if (keyword === "declare") {
      const faults = body.flatMap((line) => attempt(problems, () => faultOf(line)) ?? []);
      const reason = head.slice(1).map(({ text }) => text);
      known.declarations.push({ reason: reason.join(" "), faults });
    } else {
      known.constraints.push(...constraintsIn([head, ...body]));
    }
    nets.set(net, known);
  };
  for (const paragraph of paragraphs) attempt(problems, () => read(paragraph));
  return { nets, problems };
}

function headerProblem(header: string | undefined): string {
  if (header === undefined) return "this file is empty";
  const version = Number(/^netloom-tests (\d+)/.exec(header)?.[1]);
  return version > VERSION
    ? `this file has format version ${version}, and this Netloom reads up to version ${VERSION}; it needs a newer Netloom`
    : `the first line must be "${HEADER}"`;
}

function faultOf(line: Line): NamedFault {
  if (line[0].text !== "fault") misplaced(line);
  const [path, pin, fault] = fields(line, ANY, ANY, ANY);
  return { path, pin, fault };
}

function runOf(head: Line, body: readonly Line[]): SavedRun {
  const [name, fingerprint, constraints] = fields(head, ANY, ANY, ANY);
  const model = MODELS.find((known) => known === name) ?? fail(`there is no fault model ${name}`, head[1].span);
  if (body.at(-1)?.[0].text !== "end") fail("these results are cut short", head[0].span);
  const [library, bits]: string[][] = [[], []];
  let letters = "";
  let recipe: SavedRun["patterns"] | undefined;
  for (const line of body.slice(0, -1)) {
    const keyword = line[0].text;
    if (keyword === "library") library.push(...fields(line, ANY));
    else if (keyword === "status") letters += fields(line, /^[udrac]+$/)[0];
    else if (keyword === "pattern") bits.push(...fields(line, /^[01]*$/));
    else if (keyword === "random") {
      const [random, seed] = fields(line, NUMBER, NUMBER).map(Number);
      recipe = { random, seed };
    } else misplaced(line);
  }
  return {
    fingerprint,
    model,
    library: library.join("\n"),
    constraints,
    status: Uint8Array.from(letters, (letter) => (letter === CONSTRAINED_LETTER ? REDUNDANT : LETTERS.indexOf(letter))),
    constrained: Uint8Array.from(letters, (letter) => Number(letter === CONSTRAINED_LETTER)),
    patterns: recipe ?? bits,
  };
}
