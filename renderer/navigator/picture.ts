import { sceneSvg } from "../../core/formats/svg.ts";
import { type LegendEntry, legendShapes } from "../../core/scene/legend.ts";
import { sceneOf } from "../../core/scene/scene.ts";
import { LEVEL_PENS } from "../../core/scene/signals/readings.ts";
import { useView } from "../state/view.ts";
import { usePicked } from "../testing/constraining.tsx";
import { download } from "../testing/exporting.ts";
import { COLOURS } from "../theme.ts";
import { restingCamera } from "./camera.ts";
import { highlighter } from "./highlights.ts";
import { type Look, useLook, viewOf } from "./look.ts";
import { paint } from "./paint.ts";
import { useSignal } from "./signal.ts";
import { currentShown } from "./store.ts";

const PIXEL_RATIO = 2;
/** A file is drawn once, so it can hold more detail than a frame. */
const MOST_SHAPES = 200_000;

function legendsOf({ overlay, readings, layers }: Look): LegendEntry[][] {
  const inColour = (layers ?? []).flatMap((colour, layer) =>
    colour && colour !== "wire" ? [{ colour, label: `layer ${layer + 1}` }] : [],
  );
  return [
    overlay ? [{ label: overlay.title }, ...overlay.legend] : [],
    readings ? [{ label: "Values" }, ...LEVEL_PENS.map(({ colour }, level) => ({ colour, label: `${level}` }))] : [],
    layers ? [...inColour, { colour: "canvas", label: "via" }, { colour: "joint", label: "via on a joint" }] : [],
  ];
}

/** Saves what the canvas shows, with its legend below. */
export async function savePicture(format: "svg" | "png"): Promise<void> {
  const { layout, expansion, selection, request } = currentShown();
  const [look, camera, palette] = [useLook.getState(), restingCamera(), COLOURS[useView.getState().theme]];
  const legend = legendShapes(legendsOf(look), camera.height, camera.width);
  const detail = { budget: MOST_SHAPES, pixelRatio: PIXEL_RATIO, stamped: format === "svg" };
  const shapes = sceneOf(layout, { ...viewOf(look), ...detail, camera, expansion }).concat(
    highlighter(selection, look, useSignal.getState(), usePicked.getState().wires)(camera),
    legend.shapes,
  );
  const whole = { ...camera, height: camera.height + legend.height };
  if (format === "svg") {
    download(".svg", new Blob([sceneSvg(shapes, whole, palette, request.net)], { type: "image/svg+xml" }));
    return;
  }
  const canvas = new OffscreenCanvas(whole.width * PIXEL_RATIO, whole.height * PIXEL_RATIO);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the browser has no canvas for the picture");
  paint(context, [{ kind: "rect", ...whole, x: 0, y: 0, fill: "canvas" }, ...shapes], palette, PIXEL_RATIO);
  download(".png", await canvas.convertToBlob());
}
