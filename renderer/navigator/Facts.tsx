import type { ReactNode } from "react";
import { grouped } from "../../core/integers.ts";

export type Fact = readonly [label: string, value: string | number | bigint];

/** Labels and their values, in two columns. */
export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{typeof value === "string" ? value : grouped(value)}</dd>
        </div>
      ))}
    </dl>
  );
}
