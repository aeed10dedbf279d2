import { create } from "zustand";
import type { Offer } from "../../core/prove/rules/offers.ts";
import type { Transformed } from "../../core/prove/rules/record.ts";
import type { Drawing } from "../editor/drawing.ts";
import type { Gesture } from "../editor/gestures/gesture.ts";
import { withImport } from "../editor/importing.ts";
import { select, setGesture, useEditor } from "../editor/store.ts";
import { currentDocument, useDesign } from "../state/design.ts";
import { changeStatements } from "../state/statements.ts";
import { Lane } from "../worker/lane.ts";

export const LIBRARY_RULES = "netloom:rules";

/** The rules that fit the editor's selection. */
interface RulesState {
  /** Absent while they are being looked for. */
  readonly offers?: readonly Offer[];
  readonly chosen?: Offer;
  /** What the chosen one gives, while the editor shows it. */
  readonly preview?: Transformed;
  /** Why the search, or the chosen one, failed. */
  readonly problem?: string;
}

export const useRules = create<RulesState>(() => ({}));

const lane = new Lane();
let showing: Gesture | undefined;

// Escape, a click on the figure and any edit all end the gesture.
useEditor.subscribe(({ gesture }) => {
  if (!showing || gesture === showing) return;
  showing = undefined;
  useRules.setState({ chosen: undefined, preview: undefined });
});

function show(gesture: Pick<Gesture, "hint" | "preview" | "highlight" | "frame">): void {
  const still: Gesture = { ...gesture, cursor: "default", move: () => still, release: () => undefined };
  showing = still;
  setGesture(still);
}

/** Looks for the rules that fit. What it returns forgets them. */
export function findRules({ equation }: Drawing, selection: readonly string[]): () => void {
  const { sources } = useDesign.getState();
  let isWanted = true;
  if (sources) {
    void lane
      .run((jobs) => jobs.findRules(sources, equation.span.start, selection))
      .then(
        (found) =>
          isWanted && found && useRules.setState({ offers: found.value ?? [], problem: found.problems[0]?.message }),
      );
  }
  return () => {
    isWanted = false;
    if (showing) setGesture(undefined);
    useRules.setState({}, true);
  };
}

export async function previewRule({ equation }: Drawing, offer: Offer): Promise<void> {
  const { sources } = useDesign.getState();
  show({ hint: `${offer.title}.`, highlight: offer.place });
  useRules.setState({ chosen: offer, preview: undefined, problem: offer.obstacle });
  if (!sources || offer.obstacle) return;
  const outcome = await lane.run((jobs) => jobs.takeStep(sources, equation.span.start, offer.step));
  if (!outcome || useRules.getState().chosen !== offer) return;
  const { value: preview, problems } = outcome;
  useRules.setState({ preview, problem: problems[0]?.message });
  if (!preview) return;
  const { figure, added } = preview;
  show({
    hint: `This is the figure after ${offer.title}. Enter applies it.`,
    preview: figure,
    highlight: added,
    frame: figure.frame,
  });
}

export function applyRule(): void {
  const { preview } = useRules.getState();
  if (!preview) return;
  changeStatements(preview.text, preview.statement);
  select(preview.added);
}

export function importRules({ equation }: Drawing): void {
  const { source, statements } = currentDocument();
  const { selection } = useEditor.getState();
  changeStatements(
    withImport(source, LIBRARY_RULES),
    statements.findIndex(({ span }) => span.start === equation.span.start) + 1,
  );
  // The equation has moved in the text, so its editor starts afresh.
  requestAnimationFrame(() => select(selection));
}
