import type Konva from "konva";
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { Layer, Shape, Stage } from "react-konva";
import { pathAt } from "../../core/scene/place.ts";
import { highlightOf, sceneOf } from "../../core/scene/scene.ts";
import type { Shape as SceneShape } from "../../core/scene/shapes.ts";
import { useColours } from "../state/view.ts";
import { usePicked } from "../testing/constraining.tsx";
import { collapse, descend } from "./actions.ts";
import { panBy, resizeCamera, useCamera, zoomBy } from "./camera.ts";
import { highlighter } from "./highlights.ts";
import { useLook, viewOf } from "./look.ts";
import { paint } from "./paint.ts";
import { click, type Target, targetAt } from "./pointing.ts";
import { useSignal } from "./signal.ts";
import type { Shown } from "./store.ts";

/** The pointer may wander this many pixels in a click. */
const CLICK_SLACK = 4;
const ARROW_STEP = 80;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function zoomOnWheel(event: WheelEvent): void {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
  // A pinch on a touchpad comes as small steps with Ctrl held.
  const rate = event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.0022;
  zoomBy(Math.exp(-pixels * rate), ...pointIn(event.currentTarget as Element, event));
}

function panOnArrow(event: KeyboardEvent): void {
  const arrow = ARROWS[event.key];
  if (!arrow || event.altKey) return;
  event.preventDefault();
  panBy(arrow[0] * ARROW_STEP, arrow[1] * ARROW_STEP);
}

/** The layout is painted from one `sceneFunc`, under a layer for the selection; nothing in it is a node. */
export function LayoutCanvas({ shown }: { shown: Shown }): ReactNode {
  const { layout, expansion, selection } = shown;
  const colours = useColours();
  const width = useCamera((camera) => camera.width);
  const height = useCamera((camera) => camera.height);
  const frame = useRef<HTMLDivElement>(null);
  const stage = useRef<Konva.Stage>(null);
  const drag = useRef<{ x: number; y: number; moved: boolean }>(undefined);
  const [hovered, setHovered] = useState<Target>();
  const signal = useSignal();
  const look = useLook();
  const picked = usePicked(({ wires }) => wires);

  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const observer = new ResizeObserver(() => resizeCamera(element.clientWidth, element.clientHeight));
    observer.observe(element);
    element.addEventListener("wheel", zoomOnWheel, { passive: false });
    const stop = useCamera.subscribe(() => {
      setHovered(undefined);
      stage.current?.batchDraw();
    });
    return () => {
      observer.disconnect();
      element.removeEventListener("wheel", zoomOnWheel);
      stop();
    };
  }, []);

  const painter = useMemo(
    () => (shapes: (pixelRatio: number) => SceneShape[]) => (context: Konva.Context) => {
      const ratio = context.getCanvas().getPixelRatio();
      paint(context._context, shapes(ratio), colours, ratio);
    },
    [colours],
  );
  const paintScene = useMemo(() => {
    const view = { ...viewOf(look), expansion };
    return painter((pixelRatio) => sceneOf(layout, { ...view, camera: useCamera.getState(), pixelRatio }));
  }, [painter, layout, expansion, look]);
  const highlights = useMemo(() => highlighter(selection, look, signal, picked), [selection, look, signal, picked]);
  const paintHighlights = painter(() => {
    const camera = useCamera.getState();
    return [...(hovered?.place.parent ? highlightOf(hovered.place, camera, 1) : []), ...highlights(camera)];
  });

  const under = (event: MouseEvent): Target => targetAt(shown, ...pointIn(event.currentTarget, event));
  const onPointerDown = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { x: event.clientX, y: event.clientY, moved: false };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const from = drag.current;
    if (!from) setHovered(under(event));
    else if (from.moved || Math.hypot(from.x - event.clientX, from.y - event.clientY) > CLICK_SLACK) {
      panBy(from.x - event.clientX, from.y - event.clientY);
      drag.current = { x: event.clientX, y: event.clientY, moved: true };
    }
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (drag.current?.moved === false && event.button === 0) click(under(event));
    drag.current = undefined;
  };

  return (
    <div
      ref={frame}
      className="layout-canvas"
      role="application"
      aria-label="Layout"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan it
      tabIndex={0}
      style={{ cursor: (hovered?.wire ?? hovered?.input) && "pointer" }}
      title={hovered?.place.parent && pathAt(layout, hovered.place).slice(-3).join("/")}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onLostPointerCapture={() => {
        drag.current = undefined;
      }}
      onPointerLeave={() => setHovered(undefined)}
      onDoubleClick={(event) => {
        const { place, input } = under(event);
        if (!input) (event.shiftKey ? collapse : descend)(place);
      }}
      onKeyDown={panOnArrow}
    >
      <Stage ref={stage} width={width} height={height} listening={false}>
        <Layer listening={false}>
          <Shape sceneFunc={paintScene} />
        </Layer>
        <Layer listening={false}>
          <Shape sceneFunc={paintHighlights} />
        </Layer>
      </Stage>
    </div>
  );
}
