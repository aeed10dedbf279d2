import { type ReactNode, useState } from "react";
import type { Declaration } from "../../core/formats/saved-tests.ts";
import { counted } from "../../core/integers.ts";
import { TextField } from "../controls/fields.tsx";
import { ask, DialogForm } from "../dialogs/dialog.tsx";
import { notify } from "../state/view.ts";
import { changeTests, testsOf } from "./archive.ts";
import { chosenRange, faultsInHand } from "./choice.ts";
import { query } from "./query.ts";
import { currentRequest, useTesting } from "./store.ts";

export async function declareChosen(): Promise<void> {
  const request = currentRequest();
  const { run } = testsOf(request.net);
  const indexes = faultsInHand();
  if (!run) return;
  const reason = await ask<string>((answer) => <ReasonForm count={indexes.length} onDone={answer} />);
  if (reason === undefined) return;
  const faults = await query((jobs) => jobs.nameFaults(request, run, indexes));
  changeTests(request.net, ({ declarations }) => ({ declarations: [...declarations, { reason, faults }] }));
}

export function revoke(revoked: Declaration): void {
  changeTests(currentRequest().net, ({ declarations }) => ({
    declarations: declarations.filter((declaration) => declaration !== revoked),
  }));
}

/** Takes back what was declared of the chosen fault or box. */
export function revokeChosen(): void {
  const { review } = useTesting.getState();
  if (!review) return;
  const { from, to } = chosenRange(review.result);
  const isChosen = (index: number): boolean => index >= from && index < to;
  if (!review.declared.some((indexes) => indexes.some(isChosen))) {
    notify("Nothing is declared here.");
    return;
  }
  changeTests(currentRequest().net, ({ declarations }) => ({
    declarations: declarations
      .map(({ reason, faults }, at) => ({
        reason,
        faults: faults.filter((_, nth) => !isChosen(review.declared[at]?.[nth])),
      }))
      .filter(({ faults }) => faults.length > 0),
  }));
}

function ReasonForm({ count, onDone }: { count: number; onDone(reason: string): void }): ReactNode {
  const [reason, setReason] = useState("");
  const [error, setError] = useState<string>();
  return (
    <DialogForm
      title={`Declare ${counted(count, "fault")} redundant`}
      description="A declared fault is counted apart from the proved ones. You can revoke this at any time."
      action="Declare"
      onChange={() => setError(undefined)}
      onSubmit={() => (reason.trim() ? onDone(reason.trim()) : setError("Say why no test is needed."))}
    >
      <TextField label="Reason" value={reason} error={error} onChange={setReason} />
    </DialogForm>
  );
}
