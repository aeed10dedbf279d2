import {
  ArrowLeftRight,
  BadgeCheck,
  Cable,
  Cpu,
  Equal,
  ListOrdered,
  type LucideIcon,
  Pencil,
  Plug,
  Plus,
  Trash2,
  Workflow,
} from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Statement } from "../../core/language/syntax.ts";
import type { Command } from "../commands/command.ts";
import { formOf, STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { useDesign } from "../state/design.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { deleteStatement } from "../state/statements.ts";
import { showStatement, useView } from "../state/view.ts";
import { type OutlineEntry, outlineOf } from "./outline.ts";

const ICONS: Partial<Record<Statement["kind"], LucideIcon>> = {
  cell: Cpu,
  type: Cable,
  ports: Plug,
  check: BadgeCheck,
  rule: ArrowLeftRight,
  derivation: ListOrdered,
};

const adder = (command: Command): ReactNode => <CommandButton command={{ ...command, icon: Plus }} />;

export function Equations(): ReactNode {
  const document = useDesign((state) => state.document);
  const outline = useMemo(() => document && outlineOf(document), [document]);
  if (!outline) return null;
  const { families, cells, types, checks, rules } = outline;
  return (
    <nav aria-label="Equations">
      <Section title="Nets" actions={adder(STATEMENTS.newEquation)}>
        {[...families].map(([name, entries]) => (
          <div key={name} className="family">
            <Entries entries={entries} />
          </div>
        ))}
      </Section>
      <Section title="Cells" actions={adder(STATEMENTS.newCell)}>
        <Entries entries={cells} />
      </Section>
      <Section title="Types" actions={adder(STATEMENTS.newType)}>
        <Entries entries={types} />
      </Section>
      <Section title="Checks" actions={adder(STATEMENTS.newCheck)}>
        <Entries entries={checks} />
      </Section>
      {rules.length > 0 && (
        <Section title="Rules">
          <Entries entries={rules} />
        </Section>
      )}
    </nav>
  );
}

function Entries({ entries }: { readonly entries: readonly OutlineEntry[] }): ReactNode {
  const focused = useFocusedStatement();
  const isEditing = useView(({ mode }) => mode === "editor");
  return [...entries.entries()].map(([position, { label, statement }]) => {
    const isDrawn = statement.kind === "net" && statement.body.kind === "figure";
    const Icon = ICONS[statement.kind] ?? (isDrawn ? Workflow : Equal);
    const openForm = formOf(statement);
    return (
      <div key={position} className="entry">
        <button
          type="button"
          className="row code"
          title={label}
          aria-current={isEditing && statement === focused}
          onClick={() => showStatement(statement.span)}
        >
          <Icon />
          <span>{label}</span>
        </button>
        {openForm && (
          <button type="button" className="button icon edit" title={`Edit ${label}`} onClick={openForm}>
            <Pencil />
          </button>
        )}
        <button
          type="button"
          className="button icon"
          title={`Delete ${label}`}
          onClick={() => deleteStatement(statement)}
        >
          <Trash2 />
        </button>
      </div>
    );
  });
}
