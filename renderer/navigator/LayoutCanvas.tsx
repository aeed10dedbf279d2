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
import { pinMarks } from "../../core/scene/box-shapes.ts";
import type { Overlay } from "../../core/scene/overlay.ts";
import { pathAt } from "../../core/scene/place.ts";
import { highlightOf, sceneOf } from "../../core/scene/scene.ts";
import type { Shape as SceneShape } from "../../core/scene/shapes.ts";
import type { Readings } from "../../core/scene/signals/readings.ts";
import {
  courseShapes,
  knobShapes,
  LIT,
  litShapes,
  PATH_PEN,
  readingShapes,
} from "../../core/scene/signals/signal-shapes.ts";
import { useColours } from "../state/view.ts";
import { useChoice } from "../testing/choice.ts";
import { usePicked } from "../testing/constraining.tsx";
import { collapse, descend } from "./actions.ts";
import { panBy, resizeCamera, useCamera, zoomBy } from "./camera.ts";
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

interface Props {
  readonly shown: Shown;
  readonly overlay?: Overlay;
  readonly readings?: Readings;
}

/** The layout is painted from one `sceneFunc`, under a layer for the selection; nothing in it is a node. */
export function LayoutCanvas({ shown, overlay, readings }: Props): ReactNode {
  const { layout, expansion, selection } = shown;
  const colours = useColours();
  const width = useCamera((camera) => camera.width);
  const height = useCamera((camera) => camera.height);
  const frame = useRef<HTMLDivElement>(null);
  const stage = useRef<Konva.Stage>(null);
  const drag = useRef<{ x: number; y: number; moved: boolean }>(undefined);
  const [hovered, setHovered] = useState<Target>();
  const { wire, course } = useSignal();
  const path = useChoice((choice) => choice.path);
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
    const portValues = readings && new Map(readings.of(readings.map.tracer.top).map(({ name, text }) => [name, text]));
    const view = { expansion, overlay, pens: readings?.pens, portValues };
    return painter((pixelRatio) => sceneOf(layout, { ...view, camera: useCamera.getState(), pixelRatio }));
  }, [painter, layout, expansion, overlay, readings]);
  const tags = useMemo(() => (readings && selection.parent ? readings.of(selection) : []), [readings, selection]);
  const paintHighlights = painter(() => {
    const camera = useCamera.getState();
    return [
      ...(hovered?.place.parent ? highlightOf(hovered.place, camera, 1) : []),
      ...(selection.parent ? highlightOf(selection, camera, 2) : []),
      ...(path && overlay ? courseShapes(path, camera, PATH_PEN) : []),
      ...courseShapes(
        picked.map((each) => each.course),
        camera,
        LIT,
      ),
      ...(course ? litShapes(course, camera, wire && readings?.levelOf(readings.map.signalOfWire(wire))) : []),
      // Once more, so that neither the ring nor the path hides them.
      ...(overlay ? pinMarks(selection, overlay, camera) : []),
      ...(readings ? knobShapes(readings, camera) : []),
      ...readingShapes(selection, tags, camera),
    ];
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
