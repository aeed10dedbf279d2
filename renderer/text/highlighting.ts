import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from "@codemirror/view";
import { GLYPHS } from "../../core/calculus/wiring.ts";
import { FIGURE_WORDS } from "../../core/language/completion.ts";
import { sourceOf } from "../../core/language/source.ts";
import { beginsStatement, type Token, tokenize } from "../../core/language/tokens.ts";
import { useDesign } from "../state/design.ts";

/** No token crosses a line end, so a line can be read by itself. */
export function tokensOfLine(text: string): Token[] {
  return tokenize(sourceOf("", text));
}

const STEP_WORDS = ["with", "backwards", "at", "giving"];
/** The words that are not reserved, by the word that begins their line. */
const LINE_WORDS: ReadonlyMap<string, readonly string[]> = new Map([
  ...FIGURE_WORDS,
  ["apply", STEP_WORDS],
  ["open", STEP_WORDS],
  ["close", STEP_WORDS],
]);
const HEAD_WORDS = ["rule", "any", "derivation", "from"];

function styleOf({ kind, text }: Token, line: readonly Token[], nets: ReadonlySet<string>): string | undefined {
  if (kind === "symbol") return GLYPHS.has(text) && !"|-".includes(text) ? "net" : undefined;
  if (kind !== "name") return kind;
  const following = line[1]?.kind === "name" ? LINE_WORDS.get(line[0].text) : undefined;
  if (following && (text === line[0].text || following.includes(text))) return "keyword";
  if (line[0].kind === "name" && beginsStatement(line, 0) && HEAD_WORDS.includes(text)) return "keyword";
  return nets.has(text) ? "net" : undefined;
}

function marks({ state: { doc }, visibleRanges }: EditorView): DecorationSet {
  const nets = new Set(
    useDesign
      .getState()
      .design?.main.nets()
      .map(({ name }) => name),
  );
  const builder = new RangeSetBuilder<Decoration>();
  let next = 0;
  for (const { from, to } of visibleRanges) {
    for (next = Math.max(next, from); next <= to; ) {
      const line = doc.lineAt(next);
      const tokens = tokensOfLine(line.text);
      for (const token of tokens) {
        const style = styleOf(token, tokens, nets);
        if (style)
          builder.add(line.from + token.start, line.from + token.end, Decoration.mark({ class: `token-${style}` }));
      }
      next = line.to + 1;
    }
  }
  return builder.finish();
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: marks(view),
    update(): void {
      this.marks = marks(view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);
