import { CornerLeftUp, FileText, Folder } from "lucide-react";
import { type ReactNode, useState } from "react";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import { DESIGN_ENDING, type FolderEntry, type FolderPicker, type Listing } from "../../core/host.ts";
import { TextField } from "../controls/fields.tsx";
import { host } from "../host.ts";
import { ask, DialogForm } from "./dialog.tsx";

const { picker } = host;

export function pickToOpen(): Promise<string | null> {
  return picker.kind === "native" ? picker.pickToOpen() : pickInWindow(picker);
}

export function pickToSave(suggestedName: string): Promise<string | null> {
  return picker.kind === "native" ? picker.pickToSave(suggestedName) : pickInWindow(picker, suggestedName);
}

async function pickInWindow(folders: FolderPicker, saveAs?: string): Promise<string | null> {
  const home = await folders.list();
  return (await ask<string>((answer) => <FilePicker {...{ folders, home, saveAs }} onPick={answer} />)) ?? null;
}

interface Props {
  readonly folders: FolderPicker;
  readonly home: Listing;
  /** The name to suggest; absent when opening. */
  readonly saveAs?: string;
  onPick(path: string): void;
}

function FilePicker({ folders, home, saveAs, onPick }: Props): ReactNode {
  const [listing, setListing] = useState(home);
  const [typed, setTyped] = useState(saveAs ?? "");
  const [error, setError] = useState<string>();
  const isSaving = saveAs !== undefined;
  const hasEnding = typed.trim().toLowerCase().endsWith(DESIGN_ENDING) || (!isSaving && netlistEnding(typed.trim()));
  const entries = listing.entries.filter((entry) => entry.isFolder || !isSaving || !netlistEnding(entry.name));
  const name = hasEnding ? typed.trim() : typed.trim() + DESIGN_ENDING;
  // Some file systems ignore case, so a name that differs only in case counts as taken.
  const replaces = isSaving && listing.entries.some((entry) => entry.name.toLowerCase() === name.toLowerCase());

  const rename = (text: string): void => {
    setTyped(text);
    setError(undefined);
  };
  const choose = (entry: FolderEntry): void => {
    if (entry.isFolder) folders.list(entry.path).then(setListing, (failure: Error) => setError(failure.message));
    else if (isSaving) rename(entry.name);
    else onPick(entry.path);
  };
  const submit = (): void => {
    if (name === DESIGN_ENDING) setError("Give the file’s name.");
    else if (/[/\\]/.test(name)) setError("Choose the folder in the list, and give only the file’s name here.");
    else if (isSaving || listing.entries.some((entry) => entry.name === name)) onPick(`${listing.path}/${name}`);
    else setError(`There is no ${name} in this folder.`);
  };

  const up = listing.parent === undefined ? [] : [{ name: "..", path: listing.parent, isFolder: true }];
  return (
    <DialogForm
      title={isSaving ? "Save the design" : "Open a design or a netlist"}
      description={listing.path}
      action={isSaving ? (replaces ? "Replace" : "Save") : "Open"}
      error={error ?? (replaces ? `${name} exists already.` : undefined)}
      onSubmit={submit}
    >
      <div className="folder">
        {[...up, ...entries].map((entry) => (
          <button key={entry.path} type="button" className="row" onClick={() => choose(entry)}>
            {entry === up[0] ? <CornerLeftUp /> : entry.isFolder ? <Folder /> : <FileText />}
            <span>{entry.name}</span>
          </button>
        ))}
        {entries.length === 0 && <p className="hint">No designs in this folder.</p>}
      </div>
      <TextField label="File name" value={typed} onChange={rename} />
      <p className="hint">A browser tab reaches only the folder that Netloom was started in, and those below it.</p>
    </DialogForm>
  );
}
