import { ArrowRight } from "lucide-react";
import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import type { Statement } from "../../core/language/syntax.ts";
import { NET_FIELD_ID } from "../commands/shell.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { showNet, useView } from "../state/view.ts";

const EXAMPLE_SIZE = 8;

/** A member of the family in the editor, to show what can be asked for. */
function exampleOf(statement: Statement | undefined): string | undefined {
  if (statement?.kind !== "net") return undefined;
  const { name, parameters } = statement.head;
  const values = parameters.map((parameter) => (parameter.kind === "literal" ? parameter.value : EXAMPLE_SIZE));
  return values.length > 0 ? `${name.text}[${values.join(", ")}]` : name.text;
}

export function NetField(): ReactNode {
  const net = useView((view) => view.net);
  const example = exampleOf(useFocusedStatement());
  const [typed, setTyped] = useState(net);
  useEffect(() => setTyped(net), [net]);
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const asked = typed.trim() || example;
    if (!asked) return;
    setTyped(asked);
    showNet(asked);
    event.currentTarget.querySelector<HTMLElement>(":focus")?.blur();
  };
  return (
    <form className="net-field" onSubmit={submit}>
      <input
        id={NET_FIELD_ID}
        aria-label="Net to lay out"
        placeholder={example ? `Lay out ${example}` : "Lay out a net"}
        spellCheck={false}
        autoComplete="off"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onFocus={(event) => event.target.select()}
      />
      <button type="submit" className="button icon" aria-label="Lay out" title="Lay out (Enter)">
        <ArrowRight />
      </button>
    </form>
  );
}
