import { type ReactNode, useEffect, useRef, useState } from "react";
import { loadDesign } from "../../core/language/load.ts";
import type { Source } from "../../core/language/source.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { fitted } from "../../core/scene/camera.ts";
import { circuitShapes } from "../../core/scene/circuit-shapes.ts";
import { frameOf, topPlace } from "../../core/scene/place.ts";
import { type Sample, sampleImporter } from "../samples.ts";
import type { ResolvedImport } from "../state/design.ts";
import { useColours } from "../state/view.ts";
import { Lane } from "../worker/lane.ts";
import { paint } from "./paint.ts";

const MARGIN = 14;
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
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useColours();
  const [layout, setLayout] = useState<Layout>();
  useEffect(() => void layoutOf(sample.source, net).then(setLayout), [sample, net]);
  useEffect(() => {
    const element = canvas.current;
    const context = element?.getContext("2d");
    if (!element || !context || !layout) return;
    const observer = new ResizeObserver(() => {
      const size = { width: element.clientWidth, height: element.clientHeight };
      const pixelRatio = devicePixelRatio;
      Object.assign(element, { width: size.width * pixelRatio, height: size.height * pixelRatio });
      const camera = fitted(size, frameOf(topPlace(layout)), MARGIN);
      paint(context, circuitShapes(layout, camera, { budget: 50_000, pixelRatio }), colours, pixelRatio);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [layout, colours]);
  return <canvas ref={canvas} className="sample-picture" />;
}
