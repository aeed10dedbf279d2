import { ask, DialogForm } from "./dialog.tsx";

type Answer = "save" | "discard";

export function askAboutUnsaved(name: string): Promise<Answer | undefined> {
  return ask<Answer>((answer) => (
    <DialogForm
      title={`Save the changes to ${name}?`}
      description="They are lost if you go on without saving."
      action="Save"
      onSubmit={() => answer("save")}
      aside={
        <button type="button" className="button plain" onClick={() => answer("discard")}>
          Don’t save
        </button>
      }
    />
  ));
}
