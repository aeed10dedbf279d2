import { CircleCheck, CircleDashed, CircleDot, CircleX, Hourglass } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { CheckStatement } from "../../core/language/syntax.ts";
import { startCheck } from "../state/checks.ts";
import { useDesign } from "../state/design.ts";
import { showStatement } from "../state/view.ts";
import { Lane } from "../worker/lane.ts";
import { type CheckState, checksOf, stateOf, worstOf } from "./checks.ts";
import { useWishes } from "./preview.ts";

const PAUSE_MS = 800;
const SECONDS_A_CASE = 0.5;

const LOOKS = {
  failed: { icon: <CircleX />, meaning: "A check fails. Click to see where." },
  running: { icon: <Hourglass />, meaning: "The checks run once you pause." },
  sampled: { icon: <CircleDot />, meaning: "Some case was only sampled. Click to give the prover longer." },
  proved: { icon: <CircleCheck />, meaning: "Every case holds on all inputs, the large ones by proof." },
  exhaustive: { icon: <CircleCheck />, meaning: "Every input of every case was tried." },
  none: { icon: <CircleDashed />, meaning: "No check of this file tries this family." },
} as const;

const lane = new Lane();
/** Each version of the design has statements of its own, so an edit leaves no state behind. */
const states = new WeakMap<CheckStatement, CheckState>();

/** Runs checks after a pause. An edit or a slider stops them, which leaves the processor to the preview. */
function useStates(checks: readonly CheckStatement[]): CheckState[] {
  const sources = useDesign((state) => state.sources);
  const wishes = useWishes();
  const [, setLastDone] = useState<CheckStatement>();
  // A move of a slider begins the pause again.
  useEffect(() => {
    if (!sources) return;
    const timer = setTimeout(async () => {
      for (const check of checks.filter((each) => !states.has(each))) {
        const outcome = await lane.run((jobs) => jobs.runCheck(sources, check.span.start, undefined, SECONDS_A_CASE));
        if (!outcome) return;
        states.set(check, stateOf(outcome));
        setLastDone(check);
      }
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      lane.cancel();
    };
  }, [sources, checks, wishes]);
  return checks.map((check) => states.get(check) ?? "running");
}

/** The state of a family's checks. It leads to the weakest of them. */
export function CheckBadge({ family }: { readonly family: string }): ReactNode {
  const design = useDesign((state) => state.design);
  const checks = useMemo(() => (design ? checksOf(design.main.document, family) : []), [design, family]);
  const all = useStates(checks);
  const state = worstOf(all);
  const weakest = checks[all.indexOf(state)];
  return (
    <button
      type="button"
      className="button check-badge"
      data-state={state}
      title={LOOKS[state].meaning}
      disabled={!weakest}
      onClick={() => {
        showStatement(weakest.span);
        void startCheck(weakest);
      }}
    >
      {LOOKS[state].icon}
      Checks: {state}
    </button>
  );
}
