import { printFigure } from "../../core/figure/print.ts";
import type { Scope } from "../../core/language/design.ts";
import { insertAfter, rewrite } from "../../core/language/edit.ts";
import { parseDocument } from "../../core/language/parse.ts";
import type { Source } from "../../core/language/source.ts";
import { currentDocument } from "../state/design.ts";
import { changeStatements } from "../state/statements.ts";
import type { Drawing } from "./drawing.ts";
import type { Gesture } from "./gestures/gesture.ts";
import { type Part, placing } from "./gestures/placing.ts";
import { useEditor } from "./store.ts";

export interface OfferedPart extends Part {
  /** The library file that the design must import for it. */
  readonly needs?: Scope;
}

/** The names that `scope` would see with an import of `file`. */
function seeing(scope: Scope, file: Scope): Scope {
  const own = new Set(scope.nets().map(({ name }) => name));
  return {
    document: scope.document,
    net: (name, span) => (own.has(name) ? scope : file).net(name, span),
    type: (name, span) => scope.type(name, span) ?? file.type(name, span),
    nets: () => [...scope.nets(), ...file.nets().filter(({ name }) => !own.has(name))],
    types: () => [...scope.types(), ...file.types()],
  };
}

/** The file's text with one more import, after the version and the imports that it begins with. */
export function withImport(source: Source, path: string): string {
  const { statements } = parseDocument(source);
  const before = statements[statements.findIndex(({ kind }) => kind !== "version" && kind !== "import") - 1];
  const line = `import "${path}"`;
  const lineEnd = source.text.includes("\r\n") ? "\r\n" : "\n";
  return before ? insertAfter(before.span, line) : line + lineEnd + lineEnd + source.text;
}

/** As `placing`, and the import that the part needs is added in the same undo step. */
export function placingWithImport(drawing: Drawing, part: OfferedPart): Gesture {
  const { needs } = part;
  if (!needs) return placing(drawing, part);
  const { equation, figure, context } = drawing;
  const importing = (gesture: Gesture): Gesture => {
    const wrapped: Gesture = {
      ...gesture,
      move(pointer) {
        const next = gesture.move(pointer);
        return next === gesture ? wrapped : importing(next);
      },
      turn: (turn) => importing(gesture.turn?.(turn) ?? gesture),
      release(pointer) {
        const { preview = figure, highlight = [] } = gesture.move(pointer);
        const { source, statements } = currentDocument();
        const text = rewrite(equation.body.span, printFigure(preview));
        changeStatements(withImport({ ...source, text }, needs.document.source.name), statements.indexOf(equation) + 1);
        useEditor.setState({ selection: highlight, typingOn: part.isGuess ? highlight[0] : undefined });
        return undefined;
      },
    };
    return wrapped;
  };
  return importing(placing({ ...drawing, context: { ...context, scope: seeing(context.scope, needs) } }, part));
}
