import { type ReactNode, useState } from "react";
import { MODELS } from "../../core/faults/result.ts";
import { readFaultLibrary } from "../../core/formats/fault-library.ts";
import { sourceOf } from "../../core/language/source.ts";
import { CheckField, ChoiceField, inField, TextField } from "../controls/fields.tsx";
import { ask } from "../dialogs/dialog.tsx";
import { EditForm } from "../dialogs/EditForm.tsx";
import { wholeNumber } from "../navigator/whole-number.ts";
import { changeSettings, useRun } from "./runs.ts";

const MOST_BACKTRACKS = 100_000_000;
const LARGEST_SEED = 2 ** 32 - 1;

export async function editSettings(): Promise<void> {
  await ask<void>((close) => <SettingsForm close={close} />);
}

function SettingsForm({ close }: { close(): void }): ReactNode {
  const { settings } = useRun.getState();
  const [model, setModel] = useState(settings.model);
  const [backtracks, setBacktracks] = useState(String(settings.backtracks ?? ""));
  const [sat, setSat] = useState(settings.sat);
  const [seed, setSeed] = useState(String(settings.seed));
  const [library, setLibrary] = useState(settings.library);
  const apply = (): void => {
    if (model === "cell" && library) readFaultLibrary(library);
    changeSettings({
      model,
      sat,
      library,
      backtracks:
        backtracks.trim() === ""
          ? undefined
          : inField("Backtracks", () => wholeNumber(backtracks.trim(), MOST_BACKTRACKS, 0)),
      seed: inField("Seed", () => wholeNumber(seed.trim(), LARGEST_SEED, 0)),
    });
  };
  const choose = async (file: File | undefined): Promise<void> =>
    file && setLibrary(sourceOf(file.name, await file.text()));
  return (
    <EditForm title="Test options" description="They apply from the next run." action="Apply" {...{ apply, close }}>
      <ChoiceField label="Fault model" value={model} options={MODELS} onChange={(chosen) => setModel(chosen)} />
      {model === "cell" &&
        (library ? (
          <button type="button" className="button plain" onClick={() => setLibrary(undefined)}>
            Stop using {library.name}
          </button>
        ) : (
          <label className="field">
            <span className="hint">Fault library, in place of the elementary faults of its cells</span>
            <input type="file" onChange={(event) => choose(event.target.files?.[0])} />
          </label>
        ))}
      <TextField label="Backtracks" value={backtracks} placeholder="automatic" onChange={setBacktracks} />
      <CheckField label="Settle the rest with SAT" value={sat} onChange={setSat} />
      <TextField label="Seed" value={seed} onChange={setSeed} />
    </EditForm>
  );
}
