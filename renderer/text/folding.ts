import { foldGutter, foldService } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { beginsStatement } from "../../core/language/tokens.ts";
import { tokensOfLine } from "./highlighting.ts";

/** The inside of a block that opens on a line and closes on a later one. Blocks do not nest. */
function blockFrom({ doc }: EditorState, lineStart: number): { from: number; to: number } | null {
  const first = doc.lineAt(lineStart);
  const brace = tokensOfLine(first.text).findLast(({ text }) => text === "{" || text === "}");
  if (brace?.text !== "{") return null;
  for (let number = first.number + 1; number <= doc.lines; number++) {
    const line = doc.line(number);
    const last = tokensOfLine(line.text).find(
      ({ text }, index, tokens) => text === "}" || beginsStatement(tokens, index),
    );
    if (last) return last.text === "}" ? { from: first.from + brace.end, to: line.from + last.start } : null;
  }
  return null;
}

export const folding: Extension = [foldService.of(blockFrom), foldGutter({ openText: "▾", closedText: "▸" })];
