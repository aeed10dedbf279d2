import type { ReactNode } from "react";
import { Group, type GroupProps, useDefaultLayout } from "react-resizable-panels";
import { memory } from "./memory.ts";

interface Props extends GroupProps {
  readonly id: string;
  /** The ids of the panels now in it. Each such set has sizes of its own. */
  readonly panelIds: string[];
}

/** A group of panels that comes back as the user last sized it. */
export function PaneGroup({ panelIds, ...group }: Props): ReactNode {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: group.id,
    panelIds,
    storage: memory,
    onlySaveAfterUserInteractions: true,
  });
  return <Group {...group} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged} />;
}
