import { type ReactNode, useState } from "react";
import { counted } from "../../core/integers.ts";
import { isSamePlace, mentionsIn } from "../../core/language/definitions.ts";
import type { Design } from "../../core/language/design.ts";
import type { Meaning } from "../../core/language/meaning.ts";
import { rename, requireRenamable } from "../../core/language/rename.ts";
import type { Statement } from "../../core/language/syntax.ts";
import { ChoiceField, inField, TextField } from "../controls/fields.tsx";
import { useDesign } from "../state/design.ts";
import { changeStatements } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

const labelOf = ({ kind, name }: Meaning): string => `${kind} ${name}`;

/** The design's own names that a statement declares or uses, each once. */
export function namesIn({ span }: Statement): Meaning[] {
  const { design } = useDesign.getState();
  const meanings = (design ? mentionsIn(design.main) : []).flatMap(({ span: { start }, meaning }) =>
    span.start <= start && start < span.end && meaning?.home?.source.id === span.source.id ? [meaning] : [],
  );
  return [...new Map(meanings.map((meaning) => [labelOf(meaning), meaning])).values()];
}

/** Offers to rename one of `meanings`, at first the first. */
export async function askToRename(meanings: readonly Meaning[]): Promise<void> {
  const { design } = useDesign.getState();
  if (!design || meanings.length === 0) throw new Error("there is no name of this design here");
  requireRenamable(design, meanings[0]);
  await ask<void>((close) => <RenameForm {...{ design, meanings, close }} />);
}

interface Props {
  readonly design: Design;
  readonly meanings: readonly Meaning[];
  close(): void;
}

function RenameForm({ design, meanings, close }: Props): ReactNode {
  const [meaning, setMeaning] = useState(meanings[0]);
  const [name, setName] = useState(meaning.name);
  const labels = meanings.map(labelOf);
  const places = mentionsIn(design.main).filter((mention) => isSamePlace(mention.meaning?.home, meaning.home));
  const choose = (label: string): void => {
    const chosen = meanings[labels.indexOf(label)];
    setMeaning(chosen);
    setName(chosen.name);
  };
  return (
    <EditForm
      title={`Rename the ${labelOf(meaning)}`}
      description={`It is written in ${counted(places.length, "place")}. Comments stay as they are.`}
      action="Rename"
      apply={() => changeStatements(inField("New name", () => rename(design, meaning, name.trim())))}
      close={close}
    >
      {meanings.length > 1 && <ChoiceField label="What" value={labelOf(meaning)} options={labels} onChange={choose} />}
      <TextField label="New name" value={name} onChange={setName} />
    </EditForm>
  );
}
