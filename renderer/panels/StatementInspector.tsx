import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { printExpr, printHead } from "../../core/language/print.ts";
import type { CellStatement, NetEquation, PortsStatement } from "../../core/language/syntax.ts";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { CommitField } from "../controls/fields.tsx";
import { typedHead } from "../controls/parsing.ts";
import { Section } from "../controls/Section.tsx";
import { editCell } from "../dialogs/CellForm.tsx";
import { widthText } from "../dialogs/PortsForm.tsx";
import { useDesign } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { rewritePart } from "../state/statements.ts";

export function StatementInspector(): ReactNode {
  const statement = useFocusedStatement();
  switch (statement?.kind) {
    case "net":
      return <Equation key={statement.span.start} equation={statement} />;
    case "ports":
      return <Ports statement={statement} />;
    case "cell":
      return <Pins cell={statement} />;
    default:
      return (
        <Section title="Inspector">
          <p className="hint">Choose a net or a cell on the left to see its head, ports or pins here.</p>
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
          <CommandButton command={STATEMENTS.newCase} look="plain" />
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
        <button type="button" className="button plain" onClick={() => editCell(cell)}>
          <Pencil />
          Edit the cell…
        </button>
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
