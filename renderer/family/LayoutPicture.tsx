import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Layout } from "../../core/layout/geometry.ts";
import { type Camera, fitted } from "../../core/scene/camera.ts";
import { circuitShapes } from "../../core/scene/circuit-shapes.ts";
import { frameOf, topPlace } from "../../core/scene/place.ts";
import { paint } from "../navigator/paint.ts";
import { useColours } from "../state/view.ts";

const MARGIN = 10;
const CLOSEST = 9;

export function pictureCamera(size: Pick<Camera, "width" | "height">, layout: Layout): Camera {
  return fitted(size, frameOf(topPlace(layout)), MARGIN, CLOSEST);
}

/** A whole layout, fully expanded, as large as the element round it allows. */
export function LayoutPicture({ layout, budget }: { layout: Layout | undefined; budget: number }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useColours();
  useLayoutEffect(() => {
    const element = canvas.current;
    const context = element?.getContext("2d");
    if (!element || !context) return;
    const observer = new ResizeObserver(() => {
      const size = { width: element.clientWidth, height: element.clientHeight };
      const pixelRatio = devicePixelRatio;
      Object.assign(element, { width: size.width * pixelRatio, height: size.height * pixelRatio });
      if (!layout) return;
      const camera = pictureCamera(size, layout);
      paint(context, circuitShapes(layout, camera, { budget, pixelRatio }), colours, pixelRatio);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [layout, colours, budget]);
  return <canvas ref={canvas} className="layout-picture" />;
}
