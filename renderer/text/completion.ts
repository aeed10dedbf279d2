import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { completionsAt, type Suggestion } from "../../core/language/completion.ts";
import { useDesign } from "../state/design.ts";
import type { Excerpt } from "./excerpt.ts";

/** Among equally good matches, what is declared nearby comes first. */
const BOOSTS: Partial<Record<Suggestion["kind"], number>> = { parameter: 3, port: 3, pin: 3, net: 2, cell: 1, type: 1 };

function optionFor({ name, kind, parameters = [], glyph, summary }: Suggestion): Completion {
  const option = { label: name, detail: kind, boost: BOOSTS[kind], info: summary?.() };
  if (glyph) return { ...option, detail: `${glyph} glyph`, apply: glyph };
  if (parameters.length === 0) return option;
  const fields = parameters.map((parameter, index) => `#{${index + 1}:${parameter}}`);
  return snippetCompletion(`${name}[${fields.join(", ")}]#{0}`, {
    ...option,
    detail: `[${parameters.join(", ")}] ${kind}`,
  });
}

export function completion(current: () => Excerpt): Extension {
  function complete({ pos, explicit, state }: CompletionContext): CompletionResult | null {
    const excerpt = current();
    const scope = useDesign.getState().design?.main;
    if (!scope) return null;
    const { start, suggestions } = completionsAt(scope, excerpt.source, excerpt.toSource(pos));
    const from = excerpt.toShown(start);
    const isWanted = explicit || from < pos || state.sliceDoc(Math.max(0, pos - 1), pos) === ".";
    // Enter after a word that is already whole must begin a new line.
    const typed = state.sliceDoc(from, pos);
    const isWhole = suggestions.some(({ name, parameters, glyph }) => name === typed && !parameters?.length && !glyph);
    return isWanted && (explicit || !isWhole) ? { from, options: suggestions.map(optionFor) } : null;
  }
  return autocompletion({ override: [complete], icons: false });
}
