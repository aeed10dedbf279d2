import { BadgeCheck, Cable, Cpu, Equal, type LucideIcon, Plug, Workflow } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Statement } from "../../core/language/syntax.ts";
import { Section } from "../controls/Section.tsx";
import { useDesign } from "../state/design.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { showStatement, useView } from "../state/view.ts";
import { type OutlineEntry, outlineOf } from "./outline.ts";

const ICONS: Partial<Record<Statement["kind"], LucideIcon>> = {
  cell: Cpu,
  type: Cable,
  ports: Plug,
  check: BadgeCheck,
};

export function Equations(): ReactNode {
  const document = useDesign((state) => state.document);
  const outline = useMemo(() => document && outlineOf(document), [document]);
  if (!outline) return null;
  const { families, cells, types, checks } = outline;
  return (
    <nav aria-label="Equations">
      <Section title="Nets">
        {[...families].map(([name, entries]) => (
          <div key={name} className="family">
            <Entries entries={entries} />
          </div>
        ))}
      </Section>
      <Section title="Cells">
        <Entries entries={cells} />
      </Section>
      <Section title="Types">
        <Entries entries={types} />
      </Section>
      {checks.length > 0 && (
        <Section title="Checks">
          <Entries entries={checks} />
        </Section>
      )}
    </nav>
  );
}

function Entries({ entries }: { readonly entries: readonly OutlineEntry[] }): ReactNode {
  const focused = useFocusedStatement();
  const isEditing = useView(({ mode }) => mode === "editor");
  return entries.map(({ label, statement }) => {
    const isDrawn = statement.kind === "net" && statement.body.kind === "figure";
    const Icon = ICONS[statement.kind] ?? (isDrawn ? Workflow : Equal);
    return (
      <button
        key={statement.span.start}
        type="button"
        className="row code"
        title={label}
        aria-current={isEditing && statement === focused}
        onClick={() => showStatement(statement.span)}
      >
        <Icon />
        <span>{label}</span>
      </button>
    );
  });
}
