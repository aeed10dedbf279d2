import { type ReactNode, useEffect, useMemo, useState } from "react";
import { type LibraryNet, libraryNets } from "../editor/library.ts";
import { useDesign } from "../state/design.ts";
import { EquivalenceView } from "./EquivalenceView.tsx";
import { GrowthView } from "./GrowthView.tsx";
import { TOPICS, useChoices } from "./store.ts";
import "./compare.css";

export function CompareView(): ReactNode {
  const design = useDesign((state) => state.design);
  const sources = useDesign((state) => state.sources);
  const topic = useChoices((choices) => choices.topic);
  const [library, setLibrary] = useState<LibraryNet[]>();
  useEffect(() => void libraryNets().then(setLibrary), []);
  const catalogue = useMemo(
    () => design && sources && library && { design, sources, library },
    [design, sources, library],
  );
  const View = topic === "Growth" ? GrowthView : EquivalenceView;
  const tabs = (
    <div className="tabs">
      {TOPICS.map((each) => (
        <button
          key={each}
          type="button"
          className="button tab"
          aria-pressed={each === topic}
          onClick={() => useChoices.setState({ topic: each })}
        >
          {each}
        </button>
      ))}
    </div>
  );
  return <main className="compare">{catalogue && <View {...{ catalogue, tabs }} />}</main>;
}
