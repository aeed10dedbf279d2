import { type ReactNode, useMemo } from "react";
import { valuesFor } from "../../core/expand/members.ts";
import { instanceName } from "../../core/expand/value.ts";
import { counted } from "../../core/integers.ts";
import { parameterNames } from "../../core/language/resolve.ts";
import { Section } from "../controls/Section.tsx";
import { useSettled } from "../controls/settled.ts";
import { useDesign } from "../state/design.ts";
import { familyHead } from "../state/family.ts";
import { showNet } from "../state/view.ts";
import { CheckBadge } from "./CheckBadge.tsx";
import { LayoutPicture } from "./LayoutPicture.tsx";
import { type Member, ownFamilies, setArgument, usePreview, useWishes } from "./preview.ts";
import "./family.css";

const SHAPES = 4000;

/** The live expansion of the family in the editor, with a slider for each parameter. */
export function Preview(): ReactNode {
  const { member, picture, problems } = usePreview();
  if (!member) return null;
  const net = instanceName(member.family.name, member.args);
  const names = parameterNames(familyHead(member.family));
  const isBroken = problems.length > 0;
  const cells = picture?.layout.blocks[picture.layout.top].cellCount ?? 0n;
  return (
    <div className="preview">
      <Section title="Preview" actions={<WatchedFamily />}>
        <button
          type="button"
          className="preview-picture"
          aria-label={`Lay out ${net}`}
          title="Open in the navigator"
          data-broken={isBroken}
          onClick={() => showNet(net)}
        >
          <LayoutPicture layout={picture?.layout} budget={SHAPES} />
        </button>
        <output aria-label="Previewed net" title={picture && `${picture.reused} of ${picture.boxes} boxes were reused`}>
          <code>{isBroken ? net : (picture?.net ?? net)}</code>
          <span className="hint">{isBroken ? "does not expand yet" : picture && counted(cells, "cell")}</span>
        </output>
        {names.map((name, index) => (
          <Slider key={name} {...{ member, name, index }} />
        ))}
        <CheckBadge family={member.family.name} />
      </Section>
    </div>
  );
}

function WatchedFamily(): ReactNode {
  const design = useDesign((state) => state.design);
  const watched = useWishes((wishes) => wishes.watched);
  return (
    <select
      aria-label="Family to preview"
      value={watched ?? ""}
      onChange={({ target }) => useWishes.setState({ watched: target.value || undefined })}
    >
      <option value="">This family</option>
      {design && ownFamilies(design).map(({ name }) => <option key={name}>{name}</option>)}
    </select>
  );
}

/** It stops only at the values that have an equation. */
function Slider({ member, name, index }: { member: Member; name: string; index: number }): ReactNode {
  const settled = useSettled(member);
  const isCurrent = settled.family.name === member.family.name && settled.args.join() === member.args.join();
  const { family, args, expander } = isCurrent ? settled : member;
  const values = useMemo(() => valuesFor(family, args, index, expander), [family, args, index, expander]);
  const value = args[index];
  return (
    <label className="slider code">
      {name}
      <input
        type="range"
        aria-label={name}
        aria-valuetext={String(value)}
        max={values.length - 1}
        value={values.indexOf(value)}
        disabled={values.length < 2}
        onChange={({ target }) => setArgument(member, index, values[target.valueAsNumber])}
      />
      <span>{String(value)}</span>
    </label>
  );
}
