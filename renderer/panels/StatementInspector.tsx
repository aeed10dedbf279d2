import type { ReactNode } from "react";
import { printExpr, printHead } from "../../core/language/print.ts";
import type { CellStatement, NetEquation, PortsStatement, TypeEquation } from "../../core/language/syntax.ts";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { CommitField } from "../controls/fields.tsx";
import { typedHead } from "../controls/parsing.ts";
import { Section } from "../controls/Section.tsx";
import { TruthTable } from "../controls/TruthTable.tsx";
import { widthText } from "../dialogs/PortsForm.tsx";
import { ProofInspector } from "../rules/ProofInspector.tsx";
import { useDesign } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { rewritePart } from "../state/statements.ts";
import { CheckInspector } from "./CheckInspector.tsx";

export function StatementInspector(): ReactNode {
  const statement = useFocusedStatement();
  switch (statement?.kind) {
    case "net":
      return <Equation key={statement.span.start} equation={statement} />;
    case "ports":
      return <Ports statement={statement} />;
    case "cell":
      return <Pins cell={statement} />;
    case "type":
      return <Type type={statement} />;
    case "check":
      return <CheckInspector check={statement} />;
    case "rule":
    case "derivation":
      return <ProofInspector statement={statement} />;
    default:
      return (
        <Section title="Inspector">
          <p className="hint">Choose a net, a cell, a type or a check on the left to see it here.</p>
        </Section>
      );
  }
}

function Equation({ equation: { head } }: { readonly equation: NetEquation }): ReactNode {
  const document = useDesign((state) => state.document);
  return (
    <>
      <Section title="Equation">
        <div className="form">
          <CommitField
            label="Head"
            value={printHead(head)}
            onCommit={(text) => rewritePart(head.span, printHead(typedHead(text)))}
          />
          <div className="choices">
            <CommandButton command={STATEMENTS.newCase} look="plain" />
            <CommandButton command={STATEMENTS.rename} look="plain" />
          </div>
        </div>
      </Section>
      <Ports statement={document && familyNamed(document, head.name.text).ports} />
    </>
  );
}

function Ports({ statement }: { readonly statement: PortsStatement | undefined }): ReactNode {
  const rows = statement?.ports.map((port) => {
    const width = port.width ? `: ${widthText(port)}` : "";
    return [port.side, port.direction, port.name.text + width + (port.reversed ? " reversed" : "")];
  });
  return (
    <Section title="Ports">
      <div className="form">
        {rows ? <Table rows={rows} /> : <p className="hint">None are named, so each side of the net is one port.</p>}
        <CommandButton command={STATEMENTS.ports} look="plain" />
      </div>
    </Section>
  );
}

function Pins({ cell }: { readonly cell: CellStatement }): ReactNode {
  const rows = cell.pins.map(({ side, name, formula }) =>
    formula ? [side, "out", `${name.text} = ${printExpr(formula)}`] : [side, "in", name.text],
  );
  return (
    <Section title="Pins">
      <div className="form">
        <Table rows={rows} />
        <TruthTable cell={() => cell} />
        <CommandButton command={{ ...STATEMENTS.edit, label: "Edit the cell…" }} look="plain" />
        <CommandButton command={STATEMENTS.rename} look="plain" />
      </div>
    </Section>
  );
}

function Type({ type: { body } }: { readonly type: TypeEquation }): ReactNode {
  return (
    <Section title="Type">
      <div className="form">
        <p className="hint">
          {body ? (
            <>
              A bundle of <code>{printExpr(body)}</code>
            </>
          ) : (
            "A kind of single wire"
          )}
        </p>
        <CommandButton command={{ ...STATEMENTS.edit, label: "Edit the type…" }} look="plain" />
        <CommandButton command={STATEMENTS.rename} look="plain" />
      </div>
    </Section>
  );
}

function Table({ rows }: { readonly rows: readonly (readonly string[])[] }): ReactNode {
  return (
    <table className="pins">
      <tbody>
        {rows.map(([side, direction, text]) => (
          <tr key={text}>
            <td className="hint">{side}</td>
            <td className="hint">{direction}</td>
            <td className="code">{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
