import { CircleCheck, CircleX } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { visibleRules } from "../../core/language/rules.ts";
import type { Offer } from "../../core/prove/rules/offers.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { selectedIn } from "../editor/actions.ts";
import { type Drawing, useDrawing } from "../editor/drawing.ts";
import { useEditor } from "../editor/store.ts";
import { useDesign } from "../state/design.ts";
import { RULES } from "./commands.ts";
import { applyRule, findRules, importRules, LIBRARY_RULES, previewRule, useRules } from "./store.ts";
import "./rules.css";

/** The rules that fit what is selected in the figure. */
export function RulesPanel(): ReactNode {
  const drawing = useDrawing();
  const design = useDesign((state) => state.design);
  const hasSelection = useEditor(({ selection }) => selection).length > 0;
  if (!drawing || !design || !hasSelection || selectedIn(drawing).length === 0) return null;
  const hasLibrary = design.scopes.some(({ document }) => document.source.id.endsWith(LIBRARY_RULES));
  return (
    <Section title="Rules that fit">
      {visibleRules(design).length > 0 && <Offers drawing={drawing} />}
      {!hasLibrary && (
        <div className="form">
          <button type="button" className="button plain" onClick={() => importRules(drawing)}>
            Import the library’s rules
          </button>
        </div>
      )}
    </Section>
  );
}

function Offers({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const selection = useEditor((editor) => editor.selection);
  const { offers, chosen, problem } = useRules();
  useEffect(() => findRules(drawing, selection), [drawing, selection]);
  if (!offers?.length) {
    const none = problem ? `The figure is not finished: ${problem}.` : "No rule fits within the selection.";
    return (
      <div className="form">
        <p className="hint">{offers ? none : "Looking…"}</p>
      </div>
    );
  }
  return offers.map((offer) => <OfferRow key={offer.step} {...{ drawing, offer }} isChosen={offer === chosen} />);
}

interface RowProps {
  readonly drawing: Drawing;
  readonly offer: Offer;
  readonly isChosen: boolean;
}

function OfferRow({ drawing, offer, isChosen }: RowProps): ReactNode {
  const { title, place, proof, assumption, obstacle } = offer;
  const isShown = useRules(({ preview }) => isChosen && preview !== undefined);
  const held = obstacle ? "fails here" : "holds here";
  const button = useRef<HTMLButtonElement>(null);
  // With the focus on it, Enter chooses the rule a second time, which applies it.
  useEffect(() => {
    if (!isChosen) return;
    button.current?.focus({ preventScroll: true });
    button.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, [isChosen]);
  return (
    <div className="offer">
      <button
        ref={button}
        type="button"
        className="row"
        aria-current={isChosen}
        onClick={() => (isShown ? applyRule() : previewRule(drawing, offer))}
      >
        {obstacle ? <CircleX className="error" /> : <CircleCheck />}
        <span>
          <code>{title}</code>
          <small className="hint">
            at {place.join(", ")} · {proof}
            {assumption && ` if ${assumption}, which ${held}`}
          </small>
        </span>
      </button>
      {isChosen && <Choice />}
    </div>
  );
}

function Choice(): ReactNode {
  const { preview, problem } = useRules();
  return (
    <div className="form">
      {problem ? (
        <p role="alert" className="error">
          Refused: {problem}.
        </p>
      ) : (
        <CommandButton command={RULES.apply} look="primary" />
      )}
      {preview?.restarts && (
        <p className="hint">The net has changed since its derivation, so a new derivation takes the old one’s place.</p>
      )}
    </div>
  );
}
