import {
  type CSSProperties,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
} from "react";
import { Circle, Layer, Line, Rect, Stage } from "react-konva";
import { resolveFigure } from "../../core/figure/geometry.ts";
import { type Camera, toGrid } from "../../core/scene/camera.ts";
import { useColours } from "../state/view.ts";
import { CanvasMenu } from "./CanvasMenu.tsx";
import { currentDrawing, type Drawing } from "./drawing.ts";
import type { Gesture, Pointer, ScreenPoint } from "./gestures/gesture.ts";
import { begin, OFFERS } from "./gestures/idle.ts";
import { Meaning } from "./Meaning.tsx";
import { type Grip, gripAt, resizable } from "./picking.ts";
import { useMarks } from "./problems.ts";
import { FigureShapes } from "./shapes/FigureShapes.tsx";
import { Handles } from "./shapes/FrameShape.tsx";
import { cameraOn, select, setGesture, useEditor, zoom } from "./store.ts";

const RIGHT_BUTTON = 2;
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
  /** Laid over the canvas. */
  readonly children: ReactNode;
}

export function Canvas({ drawing, children }: Props): ReactNode {
  const editor = useEditor();
  const { gesture, selection, viewport, pointed: grip } = editor;
  const marks = useMarks(drawing);
  const camera = cameraOn(drawing, editor);
  const colours = useColours();
  const surface = useRef<HTMLDivElement>(null);
  const preview = gesture?.preview;
  const context = gesture?.context ?? drawing.context;
  const geometry = useMemo(
    () => (preview ? resolveFigure(preview, context) : drawing.geometry),
    [preview, context, drawing],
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
  const gripUnder = (event: MouseEvent): Grip => gripAt(drawing.geometry, pointerOf(event).at, selection);
  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    // A field that loses the focus hands over its text, which may change the figure.
    event.currentTarget.focus();
    getSelection()?.removeAllRanges();
    if (event.button === RIGHT_BUTTON) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (!current() || event.button !== 0) setGesture(begin(currentDrawing() ?? drawing, pointerOf(event), event));
  };
  const onPointerMove = (event: PointerEvent): void => {
    const active = current();
    if (active) setGesture(active.move(pointerOf(event)));
    const pointed = active ? undefined : gripUnder(event);
    if (JSON.stringify(pointed) !== JSON.stringify(grip)) useEditor.setState({ pointed });
  };
  const onDoubleClick = (event: MouseEvent): void => {
    const held = gripUnder(event);
    if (held.kind === "node" || held.kind === "socket") useEditor.setState({ typingOn: held.id });
  };
  const onContextMenu = (event: MouseEvent): void => {
    const pointed = gripUnder(event);
    const id = "id" in pointed ? pointed.id : undefined;
    useEditor.setState({ gesture: undefined, pointed });
    if (id === undefined) select([]);
    else if (!selection.includes(id)) select([id]);
  };
  const sized = resizable(geometry, selection);

  const { hint, cursor } = gesture ?? OFFERS[grip?.kind ?? "inside"];
  return (
    <>
      <div className="sheet">
        <CanvasMenu>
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
            onDoubleClick={onDoubleClick}
            onContextMenu={onContextMenu}
          >
            {viewport.width > 0 && viewport.height > 0 && (
              <Stage {...viewport} offsetX={camera.x} offsetY={camera.y} scaleX={camera.scale} scaleY={camera.scale}>
                <Layer listening={false}>
                  <FigureShapes {...{ geometry, colours, ...marks }} selected={gesture?.highlight ?? selection} />
                </Layer>
                <Layer listening={false}>
                  {grip?.kind === "socket" && (
                    <Circle {...grip.point} radius={0.5} fill={colours.accent} opacity={0.4} />
                  )}
                  {sized && <Handles rect={sized.rect} stroke={colours.accent} fill={colours.canvas} />}
                  {gesture?.guides?.map(([from, to]) => {
                    const points = [from.x, from.y, to.x, to.y];
                    return (
                      <Line
                        key={points.join()}
                        points={points}
                        stroke={colours.accent}
                        strokeWidth={0.06}
                        dash={[0.3, 0.3]}
                      />
                    );
                  })}
                  {gesture?.band && <Rect {...gesture.band} fill={colours.accent} opacity={0.15} />}
                </Layer>
              </Stage>
            )}
          </div>
        </CanvasMenu>
        {children}
      </div>
      <Meaning drawing={drawing} />
      <footer className="status-line hint">
        {hint}
        {gesture && hint && " Esc cancels."}
      </footer>
    </>
  );
}
