import { type ReactNode, useState } from "react";
import { parseExpr } from "../../core/language/parse-expression.ts";
import { printExpr, printHead, printNet } from "../../core/language/print.ts";
import { parameterNames } from "../../core/language/resolve.ts";
import type { CheckStatement, Sweep } from "../../core/language/syntax.ts";
import { freeNames } from "../../core/language/walk.ts";
import { inField, TextField } from "../controls/fields.tsx";
import { parseField, requireKnownNames, typedExpr, typedName, typedNet } from "../controls/parsing.ts";
import { RowsField } from "../controls/RowsField.tsx";
import { type FamilyStatements, familyHead } from "../state/family.ts";
import { addStatement, rewritePart } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

interface SweepRow {
  readonly name: string;
  readonly values: string;
}

interface CheckDraft {
  readonly net: string;
  readonly sweeps: readonly SweepRow[];
  readonly claim: string;
}

const FIRST_VALUES = "1..4";

function printRanges(ranges: Sweep["ranges"]): string {
  return ranges.map(({ from, to }) => printExpr(from) + (to ? `..${printExpr(to)}` : "")).join(", ");
}

function typedRanges(text: string): Sweep["ranges"] {
  return parseField("The list of values", text, (tokens) =>
    tokens.list(() => ({ from: parseExpr(tokens), to: tokens.accept("..") ? parseExpr(tokens) : undefined })),
  );
}

function printDraft(draft: CheckDraft): string {
  const net = inField("Net", () => typedNet(draft.net));
  const bound: string[] = [];
  const sweeps = draft.sweeps.map((row, index) => {
    const name = inField(`Name of parameter ${index + 1}`, () => typedName("The name", row.name)).text;
    const ranges = inField(`Values of parameter ${index + 1}`, () => {
      const typed = typedRanges(row.values);
      for (const end of typed.flatMap(({ from, to }) => [from, to])) requireKnownNames(end, bound);
      return typed;
    });
    bound.push(name);
    return ` for ${name} in ${printRanges(ranges)}`;
  });
  inField("Net", () => requireKnownNames(net, bound));
  const claim = inField("Claim", () => typedExpr("The claim", draft.claim));
  // Which of the claim's names are ports is known only once it runs.
  inField("Claim", () => requireKnownNames(claim, [...freeNames(claim)]));
  return `check ${printNet(net)}${sweeps.join("")} { ${printExpr(claim)} }`;
}

export function editCheck(check: CheckStatement): Promise<void> {
  const sweeps = check.sweeps.map(({ name, ranges }) => ({ name: name.text, values: printRanges(ranges) }));
  const first = { net: printNet(check.net), sweeps, claim: printExpr(check.claim) };
  return ask<void>((close) => <CheckForm {...{ check, first, close }} />);
}

/** The form begins filled in for `family`, if there is one. */
export function newCheck(family: FamilyStatements | undefined): Promise<void> {
  const head = family && familyHead(family);
  const sweeps = (head ? parameterNames(head) : []).map((name) => ({ name, values: FIRST_VALUES }));
  const first = { net: head ? printHead(head) : "", sweeps, claim: "" };
  return ask<void>((close) => <CheckForm {...{ first, close }} />);
}

interface Props {
  readonly check?: CheckStatement;
  readonly first: CheckDraft;
  close(): void;
}

function CheckForm({ check, first, close }: Props): ReactNode {
  const [draft, setDraft] = useState(first);
  const apply = (): void => (check ? rewritePart(check.span, printDraft(draft)) : addStatement(printDraft(draft)));
  return (
    <EditForm
      wide
      title={check ? `The check of ${first.net}` : "New check"}
      description="The claim must hold for every input of the net, at each value of the parameters. In it a port is an unsigned integer."
      action={check ? "Apply" : "Create"}
      {...{ apply, close }}
    >
      <TextField label="Net" placeholder="Add[n]" value={draft.net} onChange={(net) => setDraft({ ...draft, net })} />
      <RowsField
        noun="parameter"
        headings={["Name", "Values"]}
        columns="1fr 3fr"
        rows={draft.sweeps}
        fresh={(last) => ({ name: last ? "" : "n", values: FIRST_VALUES })}
        onChange={(sweeps) => setDraft({ ...draft, sweeps })}
        fields={(bind) => (
          <>
            <TextField {...bind("name", "Name")} />
            <TextField {...bind("values", "Values")} placeholder="1..9, 32" />
          </>
        )}
      />
      <TextField
        label="Claim"
        placeholder="sum == a + b"
        value={draft.claim}
        onChange={(claim) => setDraft({ ...draft, claim })}
      />
    </EditForm>
  );
}
