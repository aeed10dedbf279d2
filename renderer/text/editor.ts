import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, foldKeymap } from "@codemirror/language";
import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { diff } from "@codemirror/merge";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
  type ViewUpdate,
} from "@codemirror/view";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { positionOf, type Source, type Span } from "../../core/language/source.ts";
import { changeText } from "../state/design.ts";
import { focusStatementAt } from "../state/focus.ts";
import { followed, type TextRange } from "../state/history.ts";
import { useView } from "../state/view.ts";
import { completion } from "./completion.ts";
import { Excerpt } from "./excerpt.ts";
import { folding } from "./folding.ts";
import { highlighting } from "./highlighting.ts";
import { names, useCaret } from "./names.ts";

/** Keys further apart than this are undone one by one. */
const BURST_MS = 1000;

/** Marks a change that the design has already. */
const fromDesign = Annotation.define<true>();

// There is no history here: Ctrl+Z is left to the window, which undoes the design's. Two keys of the search are its too.
const COMMON: Extension = [
  highlightSpecialChars(),
  highlightActiveLine(),
  highlightSelectionMatches(),
  drawSelection(),
  bracketMatching(),
  search({ top: true }),
  EditorState.allowMultipleSelections.of(true),
  EditorState.tabSize.of(2),
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
  EditorView.contentAttributes.of({ "aria-label": "Text" }),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    indentWithTab,
    ...searchKeymap.filter(({ key }) => key !== "Mod-g" && key !== "Mod-Shift-l"),
    ...foldKeymap,
    ...defaultKeymap,
  ]),
];

/** A CodeMirror view of a file or a part of it. Each key goes straight into the design's text, readable or not. */
export class TextEditor {
  private readonly view: EditorView;
  private readonly numbering = new Compartment();
  private excerpt: Excerpt;
  private isWhole = true;
  private linesAbove = 0;
  private burst = { began: 0, lastKey: Number.NEGATIVE_INFINITY };

  constructor(parent: HTMLElement, source: Source, range: TextRange | undefined, readOnly: boolean) {
    this.excerpt = new Excerpt(source, range);
    const current = (): Excerpt => this.excerpt;
    const extensions = [
      this.numbering.of(lineNumbers()),
      names(current),
      readOnly ? EditorState.readOnly.of(true) : completion(current),
      netlistEnding(source.name) ? [] : [highlighting, folding],
      COMMON,
      // The panes clip what overflows them.
      tooltips({ parent: document.body }),
      EditorView.updateListener.of((update) => this.follow(update)),
    ];
    this.view = new EditorView({ parent, doc: this.excerpt.shown, extensions });
  }

  /** Changes only what differs, so that the cursor, the folds and the scroll stay. */
  show(source: Source, range: TextRange | undefined): void {
    const old = this.excerpt.shown;
    this.excerpt = new Excerpt(source, range);
    this.isWhole = range === undefined;
    const { shown } = this.excerpt;
    const changes = diff(old, shown, { scanLimit: 2000 }).map(({ fromA, toA, fromB, toB }) => ({
      from: fromA,
      to: toA,
      insert: shown.slice(fromB, toB),
    }));
    if (changes.length > 0) this.view.dispatch({ changes, annotations: fromDesign.of(true) });
    const linesAbove = positionOf({ source, ...this.excerpt.range }).line - 1;
    if (linesAbove === this.linesAbove) return;
    this.linesAbove = linesAbove;
    this.view.dispatch({
      effects: this.numbering.reconfigure(lineNumbers({ formatNumber: (line) => `${line + linesAbove}` })),
    });
  }

  /** Each problem is marked at the innermost of its places that is in view. */
  mark(problems: readonly Diagnostic[]): void {
    const marks = problems.flatMap(({ message, notes = [], span, chain = [] }): Mark[] => {
      const place = [span, ...chain.map((link) => link.span)].find((candidate) => candidate && this.holds(candidate));
      if (!place) return [];
      const [from, to] = [this.excerpt.toShown(place.start), this.excerpt.toShown(place.end)];
      return [{ from, to, severity: "error", message: [message, ...notes].join("\n") }];
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  select(span: Span): void {
    if (!this.holds(span)) return;
    const [anchor, head] = [this.excerpt.toShown(span.start), this.excerpt.toShown(span.end)];
    this.view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Brings a statement that was chosen elsewhere into view, unless some of it is there. */
  scrollTo({ start, end }: TextRange): void {
    if (!this.isWhole || this.view.hasFocus || this.view.state.readOnly) return;
    const [from, to] = [this.excerpt.toShown(start), this.excerpt.toShown(end)];
    const { scrollTop, clientHeight } = this.view.scrollDOM;
    const isSeen =
      this.view.lineBlockAt(to).bottom > scrollTop && this.view.lineBlockAt(from).top < scrollTop + clientHeight;
    if (!isSeen) this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: "start", yMargin: 44 }) });
  }

  destroy(): void {
    this.view.destroy();
    useCaret.setState({ source: undefined });
  }

  private holds({ source, start }: Span): boolean {
    const { range } = this.excerpt;
    return source.id === this.excerpt.source.id && range.start <= start && start <= range.end;
  }

  private follow({ transactions, state, selectionSet, docChanged }: ViewUpdate): void {
    const edits = transactions.filter((transaction) => transaction.docChanged && !transaction.annotation(fromDesign));
    for (const edit of edits) this.write(this.excerpt.changed(edit.changes));
    if (!selectionSet && !docChanged) return;
    const { from, empty } = state.selection.main;
    const offset = this.excerpt.toSource(from);
    useCaret.setState({ source: this.excerpt.source, offset });
    const isMoved = edits.length > 0 || transactions.some((transaction) => transaction.isUserEvent("select"));
    if (isMoved && empty && this.isWhole && !state.readOnly) focusStatementAt(offset);
  }

  private write(next: Excerpt): void {
    const now = performance.now();
    this.burst = { began: now - this.burst.lastKey > BURST_MS ? now : this.burst.began, lastKey: now };
    const { focus } = useView.getState();
    const { text } = next.source;
    const moved = this.isWhole ? focus && followed(focus, this.excerpt.source.text, text) : next.range;
    this.excerpt = next;
    changeText(text, moved, `typing ${this.burst.began}`);
  }
}
