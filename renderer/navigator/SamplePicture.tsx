import { type ReactNode, useEffect, useState } from "react";
import { loadDesign } from "../../core/language/load.ts";
import type { Source } from "../../core/language/source.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { LayoutPicture } from "../family/LayoutPicture.tsx";
import { type Sample, sampleImporter } from "../samples.ts";
import type { ResolvedImport } from "../state/design.ts";
import { Lane } from "../worker/lane.ts";

const MOST_SHAPES = 50_000;
const lane = new Lane();
const layouts = new Map<string, Promise<Layout | undefined>>();
let queue: Promise<Layout | undefined> = Promise.resolve(undefined);

async function layOutSample(main: Source, net: string): Promise<Layout | undefined> {
  const imports: ResolvedImport[] = [];
  await loadDesign(main, async (path, from) => {
    const source = await sampleImporter(path, from);
    imports.push({ from: from.id, path, source });
    return source;
  });
  return (await lane.run((jobs) => jobs.layOut({ sources: { main, imports }, net })))?.value?.layout;
}

/** Each is laid out once, and one after the other, since they share a worker. */
function layoutOf(source: Source, net: string): Promise<Layout | undefined> {
  const key = `${source.id} ${net}`;
  if (!layouts.has(key)) {
    queue = queue.then(() => layOutSample(source, net));
    layouts.set(key, queue);
  }
  return layouts.get(key) ?? queue;
}

export function SamplePicture({ sample, net }: { sample: Sample; net: string }): ReactNode {
  const [layout, setLayout] = useState<Layout>();
  useEffect(() => void layoutOf(sample.source, net).then(setLayout), [sample, net]);
  return (
    <div className="sample-picture">
      <LayoutPicture layout={layout} budget={MOST_SHAPES} />
    </div>
  );
}
