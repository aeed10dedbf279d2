import { ask, DialogForm } from "./dialog.tsx";

type Option<Answer> = readonly [answer: Answer, label: string];

export interface Choice<Answer> {
  readonly title: string;
  readonly description: string;
  /** The one that loses nothing, since Enter takes it. */
  readonly action: Option<Answer>;
  readonly aside: Option<Answer>;
}

/** Asks a question with two answers. Resolves to `undefined` if it is dismissed. */
export function choose<Answer extends string>({
  action,
  aside,
  ...words
}: Choice<Answer>): Promise<Answer | undefined> {
  return ask<Answer>((answer) => (
    <DialogForm
      {...words}
      action={action[1]}
      onSubmit={() => answer(action[0])}
      aside={
        <button type="button" className="button plain" onClick={() => answer(aside[0])}>
          {aside[1]}
        </button>
      }
    />
  ));
}
