import type { ReactNode } from "react";
import type { GenerationProgress } from "../../core/faults/atpg/options.ts";
import { counted, grouped } from "../../core/integers.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { CommitField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { wholeNumber } from "../navigator/whole-number.ts";
import { TEST } from "./commands.ts";
import { type CurvePoint, changeSettings, useRun } from "./runs.ts";
import { useTesting } from "./store.ts";

const MOST_PATTERNS = 1_000_000_000;
const PHASES: Readonly<Record<GenerationProgress["phase"], string>> = {
  random: "Random patterns",
  search: "Searching",
  compaction: "Compacting",
};

/** Starts a run and follows it. */
export function RunPanel({ showsCurve }: { showsCurve: boolean }): ReactNode {
  const { settings, activity, progress, curve } = useRun();
  const { review, isStale } = useTesting();
  return (
    <Section
      title={
        ((!activity && review?.result.faults.model) || settings.model) === "cell" ? "Cell faults" : "Stuck-at faults"
      }
    >
      {activity ? (
        <>
          <p className="hint" role="status">
            <progress
              value={progress && progress.detected + progress.redundant + progress.aborted}
              max={progress?.faults}
            />
            {progress
              ? `${PHASES[progress.phase]}: ${grouped(progress.detected)} of ${grouped(progress.faults)} detected`
              : "Preparing…"}
          </p>
          <div className="controls">
            <CommandButton command={TEST.cancel} look="plain" />
          </div>
        </>
      ) : (
        <>
          <div className="controls">
            <CommandButton command={TEST.generate} look={review ? "plain" : "primary"} />
            <CommandButton command={TEST.settings} />
          </div>
          <div className="controls">
            <CommitField
              label="Random patterns"
              value={String(settings.random)}
              onCommit={(text) => changeSettings({ random: wholeNumber(text, MOST_PATTERNS) })}
            />
            <CommandButton command={TEST.simulate} look="plain" />
          </div>
        </>
      )}
      {(activity || showsCurve) && curve.length > 0 && (
        <Curve points={curve} patterns={progress?.patterns ?? review?.result.patterns} />
      )}
      {!activity && isStale && (
        <p className="stale" role="status">
          The results are stale: the circuit has changed since they were made. Declarations and constraints are kept.
        </p>
      )}
      {!activity && review?.constraintsChanged && (
        <p className="stale" role="status">
          The patterns were not made under these constraints. Generate tests again.
        </p>
      )}
    </Section>
  );
}

function Curve({ points, patterns = 0 }: { points: readonly CurvePoint[]; patterns?: number }): ReactNode {
  const { seconds } = points[points.length - 1];
  const area = (share: "detected" | "settled"): string =>
    `M${points[0].seconds / seconds} 1${points.map((point) => `L${point.seconds / seconds} ${1 - point[share]}`).join("")}V1Z`;
  return (
    <figure className="curve">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="Coverage over time">
        <path className="settled" d={area("settled")} />
        <path className="detected" d={area("detected")} />
      </svg>
      <figcaption className="hint">
        <span>Coverage over {seconds.toFixed(1)} s</span>
        <span>{counted(patterns, "pattern")}</span>
      </figcaption>
    </figure>
  );
}
