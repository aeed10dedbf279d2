import { type ReactNode, useEffect, useRef } from "react";
import { positionOf, type Source } from "../../core/language/source.ts";
import { changeText, useDesign } from "../state/design.ts";
import { followed, type TextRange } from "../state/history.ts";
import { useView } from "../state/view.ts";

/** Keys further apart than this are undone one by one. */
const BURST_MS = 1000;

/** A text area holds line feeds only. */
const asShown = (text: string): string => text.replace(/\r\n?/g, "\n");

interface Props {
  readonly source: Source;
  /** Where absent, all of the text. */
  readonly range?: TextRange;
  readonly readOnly?: boolean;
}

/** Each key goes straight into the design's text, readable or not, so nothing typed can be lost. */
export function TextPane({ source, range, readOnly }: Props): ReactNode {
  const { text } = source;
  const { start, end } = range ?? { start: 0, end: text.length };
  const area = useRef<HTMLTextAreaElement>(null);
  const burst = useRef({ began: 0, lastKey: Number.NEGATIVE_INFINITY });
  const revealed = useView((view) => view.revealed);

  useEffect(() => {
    const element = area.current;
    if (!revealed || !element) return;
    const offset = (index: number): number => asShown(revealed.source.text.slice(start, index)).length;
    const linesAbove = positionOf(revealed).line - positionOf({ ...revealed, start }).line;
    element.focus();
    element.setSelectionRange(offset(revealed.start), offset(revealed.end));
    element.scrollTop = linesAbove * Number.parseFloat(getComputedStyle(element).lineHeight) - element.clientHeight / 3;
  }, [revealed, start]);

  const type = (shown: string, now: number): void => {
    const typed = text.includes("\r\n") ? shown.replaceAll("\n", "\r\n") : shown;
    burst.current = { began: now - burst.current.lastKey > BURST_MS ? now : burst.current.began, lastKey: now };
    const next = text.slice(0, start) + typed + text.slice(end);
    const { focus } = useView.getState();
    const moved = range ? { start, end: start + typed.length } : focus && followed(focus, text, next);
    changeText(next, moved, `typing ${burst.current.began}`);
  };
  return (
    <textarea
      ref={area}
      className="text-pane"
      aria-label="Text"
      spellCheck={false}
      wrap="off"
      readOnly={readOnly}
      value={asShown(text.slice(start, end))}
      onChange={(event) => type(event.target.value, event.timeStamp)}
    />
  );
}

/** The design's file, or the imported one that was last jumped into. */
export function WholeText(): ReactNode {
  const main = useDesign(({ document }) => document?.source);
  const visited = useView(({ revealed }) => revealed?.source);
  const imported = visited?.id === main?.id ? undefined : visited;
  const source = imported ?? main;
  if (!source) return null;
  return (
    <>
      <header className="title-bar">
        <h1>{source.name}</h1>
        {imported && <span className="hint">Imported. Open this file to change it.</span>}
      </header>
      <TextPane source={source} readOnly={imported !== undefined} />
    </>
  );
}
