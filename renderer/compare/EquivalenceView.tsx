import { CircleCheck, CircleX, Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import { printValues } from "../../core/netlist/simulate.ts";
import type { Difference } from "../../core/prove/equivalence.ts";
import { ChoiceField } from "../controls/fields.tsx";
import type { Pair } from "../worker/compare-jobs.ts";
import { NetInput } from "./NetInput.tsx";
import { type Catalogue, firstSeries } from "./nets.ts";
import { dropProof, type Proof, prove, useProof } from "./proving.ts";
import { TIME_LIMITS, useChoices } from "./store.ts";
import { WitnessCanvas } from "./WitnessCanvas.tsx";

const SUGGESTED_SIZE = "16";

const VERDICTS = {
  equivalent: { icon: <CircleCheck />, title: "Equivalent", detail: "agree on every input." },
  different: { icon: <CircleX />, title: "Different", detail: "disagree on this input." },
  unknown: { icon: <Hourglass />, title: "Out of time", detail: "showed no difference, but there is no proof." },
} as const;

function firstPair(catalogue: Catalogue): Pair<string> {
  const [first, second = ""] = firstSeries(catalogue).map((net) => net.replace("[n]", `[${SUGGESTED_SIZE}]`));
  return [first, second];
}

export function EquivalenceView({ catalogue, tabs }: { catalogue: Catalogue; tabs: ReactNode }): ReactNode {
  const { pair = firstPair(catalogue), timeLimit } = useChoices();
  const proof = useProof((state) => state.proof);
  const isRunning = proof !== undefined && !proof.outcome;
  const field = { catalogue, argument: SUGGESTED_SIZE };
  return (
    <>
      <aside className="form">
        {tabs}
        <form
          className="form"
          onSubmit={(event) => {
            event.preventDefault();
            void prove(catalogue, pair, Number.parseInt(timeLimit, 10));
          }}
        >
          <NetInput
            {...field}
            label="First net"
            value={pair[0]}
            onChange={(net) => useChoices.setState({ pair: [net, pair[1]] })}
          />
          <NetInput
            {...field}
            label="Second net"
            value={pair[1]}
            onChange={(net) => useChoices.setState({ pair: [pair[0], net] })}
          />
          <ChoiceField
            label="Time limit"
            value={timeLimit}
            options={TIME_LIMITS}
            onChange={(to) => useChoices.setState({ timeLimit: to })}
          />
          <button type="submit" className="button primary" disabled={isRunning || pair.some((net) => !net.trim())}>
            Prove
          </button>
        </form>
        {isRunning && (
          <button type="button" className="button plain" onClick={dropProof}>
            Cancel
          </button>
        )}
        <p className="hint">Ports match by name. The library’s nets need no import here.</p>
      </aside>
      <div className="equivalence">
        {proof ? <Answer {...proof} /> : <p className="hint">Choose two nets, and prove that they compute the same.</p>}
      </div>
    </>
  );
}

function Answer({ nets, outcome }: Proof): ReactNode {
  if (!outcome) return <p role="status">Proving…</p>;
  const { result, witnesses = [] } = outcome.value ?? {};
  return (
    <>
      {result && (
        <p role="status" data-verdict={result.verdict}>
          {VERDICTS[result.verdict].icon}
          <b>{VERDICTS[result.verdict].title}</b>
          <span>
            <code>{nets[0]}</code> and <code>{nets[1]}</code> {VERDICTS[result.verdict].detail}
          </span>
        </p>
      )}
      {outcome.problems.map(({ message, notes = [] }) => (
        <p key={message} role="alert" className="error">
          {[message, ...notes].join("; ")}
        </p>
      ))}
      {result?.verdict === "different" && (
        <>
          <Values nets={nets} {...result.counterexample} />
          <div className="witnesses">
            {[...witnesses.entries()].map(([side, witness]) => (
              <WitnessCanvas
                key={side}
                net={nets[side]}
                witness={witness}
                inputs={result.counterexample.inputs}
                outputs={result.counterexample.outputs[side]}
              />
            ))}
          </div>
          <p className="hint">
            Green wires are 1 and grey ones 0. Knobs mark the inputs, and the output bits that differ are pink. Drag to
            pan, and scroll to zoom.
          </p>
        </>
      )}
    </>
  );
}

/** Flip-flops that match in order have different names, so a value that only one net names is not marked. */
function Values({ nets, inputs, outputs }: Difference & { readonly nets: Pair<string> }): ReactNode {
  return (
    <dl className="code" aria-label="Counterexample">
      <dt>inputs</dt>
      <dd>{printValues(inputs) || "none"}</dd>
      {[...outputs.entries()].flatMap(([side, values]) => [
        <dt key={`net ${side}`}>{nets[side]}</dt>,
        <dd key={`values ${side}`}>
          {[...values].map(([name, value]) => {
            const Tag = (outputs[1 - side].get(name) ?? value) === value ? "span" : "mark";
            return <Tag key={name}>{`${name}=${value}`}</Tag>;
          })}
        </dd>,
      ])}
    </dl>
  );
}
