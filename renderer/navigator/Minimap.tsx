import type { PointerEvent, ReactNode } from "react";
import type { Layout } from "../../core/layout/geometry.ts";
import { type Camera, intersection, toGrid, toScreen, visibleArea } from "../../core/scene/camera.ts";
import { frameOf, topPlace } from "../../core/scene/place.ts";
import { LayoutPicture, pictureCamera } from "../family/LayoutPicture.tsx";
import { centreOn, useCamera } from "./camera.ts";
import { remember } from "./trail.ts";

const SIZE = { width: 168, height: 112 };
const MOST_SHAPES = 1500;

/** The whole net, with the part in view marked. It shows only while some of the net is out of view. */
export function Minimap({ layout }: { layout: Layout }): ReactNode {
  const map = pictureCamera(SIZE, layout);
  const isNeeded = useCamera((camera) => {
    const whole = frameOf(topPlace(layout));
    const seen = intersection(whole, visibleArea(camera));
    return seen.width < whole.width || seen.height < whole.height;
  });
  const move = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    const within = (value: number, most: number): number => Math.max(0, Math.min(most, value));
    centreOn(toGrid(map, within(clientX - left, SIZE.width), within(clientY - top, SIZE.height)));
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    remember();
    move(event);
  };
  return (
    <div
      className="minimap"
      role="img"
      aria-label="Minimap"
      style={{ ...SIZE, visibility: isNeeded ? "visible" : "hidden" }}
      onPointerDown={grab}
      onPointerMove={move}
    >
      <LayoutPicture layout={layout} budget={MOST_SHAPES} />
      <PartInView map={map} />
    </div>
  );
}

function PartInView({ map }: { map: Camera }): ReactNode {
  const { x, y, width, height } = intersection(toScreen(map, visibleArea(useCamera())), { ...SIZE, x: 0, y: 0 });
  return (
    <div
      className="part-in-view"
      style={{ translate: `${x}px ${y}px`, width: Math.max(0, width), height: Math.max(0, height) }}
    />
  );
}
