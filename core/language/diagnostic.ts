import { grouped } from "../integers.ts";
import { placeOf, positionOf, type Span } from "./source.ts";

/** One equation on the way to an error, such as `Col[8]`, and where it is written. */
export interface ChainLink {
  readonly name: string;
  readonly span: Span;
}

/** Plain data, so that it passes between a worker and the window. */
export interface Diagnostic {
  /** One line that says what is wrong. */
  readonly message: string;
  readonly span?: Span;
  /** Further lines, such as the two sides that do not fit. */
  readonly notes?: readonly string[];
  /** The equations that led here, innermost first. */
  readonly chain?: readonly ChainLink[];
  /** How many links were left out of the middle of a long chain. */
  readonly omittedLinks?: number;
  /** The parameters of the innermost equation, such as `n = 3`. */
  readonly when?: string;
  /** The two widths that do not fit, each in a few characters. */
  readonly misfit?: readonly [string, string];
  /** The member, such as `Ripple[1]`, for which an equation of its own would mend this. */
  readonly missing?: string;
  readonly endless?: boolean;
  /** For a fault of a signal: the operand of the top equation that holds the pin. */
  readonly operand?: Span;
}

/** Something wrong with what the user gave. Any other exception is a bug in Netloom. */
export class InputError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.name = "InputError";
  }
}

export function fail(message: string, span?: Span, notes?: readonly string[]): never {
  throw new InputError({ message, span, notes });
}

/** Runs `action`; an input error goes to `problems` and gives `undefined`. */
export function attempt<T>(problems: Diagnostic[], action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(error.diagnostic);
    return undefined;
  }
}

const LINKS_AT_EACH_END = 6;

/** Adds a chain, innermost first. Only the ends of a long one are kept, and only they are described. */
export function withChain<T>(diagnostic: Diagnostic, steps: readonly T[], link: (step: T) => ChainLink): Diagnostic {
  const omittedLinks = Math.max(0, steps.length - 2 * LINKS_AT_EACH_END);
  const kept = omittedLinks ? [...steps.slice(0, LINKS_AT_EACH_END), ...steps.slice(-LINKS_AT_EACH_END)] : steps;
  return { ...diagnostic, chain: kept.map(link), omittedLinks };
}

/** The chain as lines of text, innermost first. */
export function chainLines({ chain = [], omittedLinks }: Diagnostic): string[] {
  const lines = chain.map((link) => `in ${link.name} (${placeOf(link.span)})`);
  if (omittedLinks) lines.splice(LINKS_AT_EACH_END, 0, `… ${grouped(omittedLinks)} more …`);
  return lines;
}

/** `FILE:LINE:COLUMN: what is wrong`, the source line with a marker, then the notes and the chain. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { message, span, notes = [] } = diagnostic;
  const details = [...(span ? excerpt(span) : []), ...notes, ...chainLines(diagnostic)];
  return [span ? `${placeOf(span)}: ${message}` : message, ...details.map((line) => `  ${line}`)].join("\n");
}

const EXCERPT_REACH = 120;

function excerpt(span: Span): string[] {
  const { column, lineText } = positionOf(span);
  const characters = [...lineText];
  const from = Math.max(0, column - 1 - EXCERPT_REACH);
  const shown = characters.slice(from, column - 1 + EXCERPT_REACH).map((c) => (/[^\P{Cc}\t]/u.test(c) ? "\uFFFD" : c));
  const lead = shown.slice(0, column - 1 - from).map((c) => (c === "\t" ? c : " "));
  const marks = Math.max(1, Math.min(span.end - span.start, shown.length - lead.length));
  return [shown.join(""), lead.join("") + "^".repeat(marks)];
}
