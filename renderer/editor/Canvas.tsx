import {
  type CSSProperties,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { Circle, Layer, Rect, Stage } from "react-konva";
import { resolveFigure } from "../../core/figure/geometry.ts";
import { type Camera, toGrid } from "../../core/scene/camera.ts";
import { useColours } from "../state/view.ts";
import { currentDrawing, type Drawing } from "./drawing.ts";
import type { Gesture, Pointer, ScreenPoint } from "./gestures/gesture.ts";
import { begin, OFFERS } from "./gestures/idle.ts";
import { type Grip, gripAt } from "./picking.ts";
import { FigureShapes } from "./shapes/FigureShapes.tsx";
import { cameraOn, setGesture, useEditor, zoom } from "./store.ts";

const ZOOM_PER_PIXEL = 0.0015;
/** A pinch comes as small turns of the wheel with Ctrl held. */
const PINCH_GAIN = 4;
/** In pixels for each grid unit. Below this the grid's dots are only noise. */
const LEAST_DOTTED = 8;

function onScreen(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): ScreenPoint {
  const { left, top } = element.getBoundingClientRect();
  return { left: clientX - left, top: clientY - top };
}

function dotsOf({ x, y, scale }: Camera): CSSProperties {
  if (scale < LEAST_DOTTED) return { backgroundImage: "none" };
  return {
    backgroundSize: `${scale}px ${scale}px`,
    backgroundPosition: `${-(x + 0.5) * scale}px ${-(y + 0.5) * scale}px`,
  };
}

interface Props {
  readonly drawing: Drawing;
  /** The elements that have a problem. */
  readonly faulty: readonly string[];
  /** Laid over the canvas. */
  readonly children: ReactNode;
}

export function Canvas({ drawing, faulty, children }: Props): ReactNode {
  const editor = useEditor();
  const { gesture, selection, viewport } = editor;
  const camera = cameraOn(drawing, editor);
  const colours = useColours();
  const surface = useRef<HTMLDivElement>(null);
  const [grip, setGrip] = useState<Grip>();
  const preview = gesture?.preview;
  const geometry = useMemo(
    () => (preview ? resolveFigure(preview, drawing.context) : drawing.geometry),
    [preview, drawing],
  );

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      useEditor.setState({ viewport: { width: contentRect.width, height: contentRect.height } }),
    );
    if (surface.current) observer.observe(surface.current);
    return () => observer.disconnect();
  }, []);

  // React listens to the wheel passively, and so could not keep a pinch from zooming the page.
  useEffect(() => {
    const element = surface.current;
    if (!element) return;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      zoom(
        drawing,
        Math.exp(-event.deltaY * ZOOM_PER_PIXEL * (event.ctrlKey ? PINCH_GAIN : 1)),
        onScreen(element, event),
      );
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [drawing]);

  const pointerOf = (event: MouseEvent): Pointer => {
    const screen = onScreen(event.currentTarget, event);
    return { screen, at: toGrid(cameraOn(drawing), screen.left, screen.top) };
  };
  const current = (): Gesture | undefined => useEditor.getState().gesture;
  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    // A field that loses the focus hands over its text, which may change the figure.
    event.currentTarget.focus();
    event.currentTarget.setPointerCapture(event.pointerId);
    if (!current() || event.button !== 0) setGesture(begin(currentDrawing() ?? drawing, pointerOf(event), event));
  };
  const onPointerMove = (event: PointerEvent): void => {
    const active = current();
    if (active) setGesture(active.move(pointerOf(event)));
    setGrip(active ? undefined : gripAt(drawing.geometry, pointerOf(event).at));
  };
  const onDoubleClick = (event: MouseEvent): void => {
    const held = gripAt(drawing.geometry, pointerOf(event).at);
    if (held.kind === "node") useEditor.setState({ typingOn: held.id });
  };

  const { hint, cursor } = gesture ?? OFFERS[grip?.kind ?? "inside"];
  return (
    <>
      <div className="sheet">
        <div
          ref={surface}
          className="surface"
          role="application"
          aria-label="Figure"
          tabIndex={-1}
          style={{ cursor, ...dotsOf(camera) }}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={(event) => setGesture(current()?.release(pointerOf(event)))}
          onPointerCancel={() => setGesture(undefined)}
          onPointerLeave={() => setGrip(undefined)}
          onDoubleClick={onDoubleClick}
          onContextMenu={(event) => event.preventDefault()}
        >
          {viewport.width > 0 && viewport.height > 0 && (
            <Stage {...viewport} offsetX={camera.x} offsetY={camera.y} scaleX={camera.scale} scaleY={camera.scale}>
              <Layer listening={false}>
                <FigureShapes {...{ geometry, colours, faulty }} selected={gesture?.highlight ?? selection} />
              </Layer>
              <Layer listening={false}>
                {grip?.kind === "socket" && <Circle {...grip.point} radius={0.5} fill={colours.accent} opacity={0.4} />}
                {gesture?.band && <Rect {...gesture.band} fill={colours.accent} opacity={0.15} />}
              </Layer>
            </Stage>
          )}
        </div>
        {children}
      </div>
      <footer className="status-line hint">
        {hint}
        {gesture && hint && " Esc cancels."}
      </footer>
    </>
  );
}
