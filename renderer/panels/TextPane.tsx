import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import type { Source } from "../../core/language/source.ts";
import { isImported, useDesign } from "../state/design.ts";
import type { TextRange } from "../state/history.ts";
import { useProblems } from "../state/problems.ts";
import { useView } from "../state/view.ts";
import { TextEditor } from "../text/editor.ts";
import "../styles/text.css";

interface Props {
  readonly source: Source;
  /** Where absent, all of the text. */
  readonly range?: TextRange;
  readonly readOnly?: boolean;
}

export function TextPane(props: Props): ReactNode {
  return <Pane key={props.readOnly ? props.source.id : "own"} {...props} />;
}

function Pane({ source, range, readOnly = false }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor>(undefined);
  const revealed = useView((view) => view.revealed);
  const focus = useView((view) => view.focus);
  const problems = useProblems();

  useLayoutEffect(() => {
    editor.current ??= new TextEditor(holder.current as HTMLElement, source, range, readOnly);
    editor.current.show(source, range);
  }, [source, range, readOnly]);
  useLayoutEffect(
    () => () => {
      editor.current?.destroy();
      editor.current = undefined;
    },
    [],
  );
  useEffect(() => editor.current?.mark(problems), [problems, range?.start]);
  useEffect(() => focus && editor.current?.scrollTo(focus), [focus]);
  useEffect(() => revealed && editor.current?.select(revealed), [revealed]);

  return <div ref={holder} className="text-pane" />;
}

/** The design's file, or the imported one that was last jumped into. */
export function WholeText(): ReactNode {
  const main = useDesign(({ document }) => document?.source);
  const isNetlist = useDesign(isImported);
  const visited = useView(({ revealed }) => revealed?.source);
  const imported = visited?.id === main?.id ? undefined : visited;
  const source = imported ?? main;
  if (!source) return null;
  return (
    <>
      <header className="title-bar">
        <h1>{source.name}</h1>
        {isNetlist && <span className="hint">A netlist is read-only.</span>}
        {imported && (
          <>
            <span className="hint">Imported. Open this file to change it.</span>
            <button type="button" className="button plain" onClick={() => useView.setState({ revealed: undefined })}>
              Back to {main?.name}
            </button>
          </>
        )}
      </header>
      <TextPane source={source} readOnly={isNetlist || imported !== undefined} />
    </>
  );
}
