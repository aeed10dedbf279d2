import type { ChangeSet } from "@codemirror/state";
import type { Source } from "../../core/language/source.ts";
import type { TextRange } from "../state/history.ts";

/** The stretch of a file that a pane shows. The pane counts a line end as one character, whatever the file has. */
export class Excerpt {
  readonly shown: string;
  /** The places in `shown` of the line ends that are two characters in the file. */
  private readonly pairs: readonly number[];

  constructor(
    readonly source: Source,
    readonly range: TextRange = { start: 0, end: source.text.length },
  ) {
    const text = source.text.slice(range.start, range.end);
    this.shown = text.replace(/\r\n?/g, "\n");
    this.pairs = Array.from(text.matchAll(/\r\n/g), ({ index }, earlier) => index - earlier);
  }

  toSource(position: number): number {
    return this.range.start + position + this.pairs.filter((pair) => pair < position).length;
  }

  /** An offset outside the excerpt gives its nearer end. */
  toShown(offset: number): number {
    const inside = offset - this.range.start;
    const position = inside - this.pairs.filter((pair, earlier) => pair + earlier < inside).length;
    return Math.max(0, Math.min(position, this.shown.length));
  }

  /** The excerpt after an edit in the pane. Line ends that were there stay as they were, and new ones suit the file. */
  changed(changes: ChangeSet): Excerpt {
    const old = this.source.text;
    const lineEnd = old.includes("\r\n") ? "\r\n" : "\n";
    let text = "";
    let copied = 0;
    changes.iterChanges((from, to, _from, _to, inserted) => {
      text += old.slice(copied, this.toSource(from)) + inserted.sliceString(0, inserted.length, lineEnd);
      copied = this.toSource(to);
    });
    text += old.slice(copied);
    const { start, end } = this.range;
    return new Excerpt({ ...this.source, text }, { start, end: end + text.length - old.length });
  }
}
