import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState, type WheelEvent } from "react";
import type { PortValues } from "../../core/netlist/simulate.ts";
import { type Camera, CLOSEST_SCALE, fitted, panned, zoomed } from "../../core/scene/camera.ts";
import { FULLY_OPEN } from "../../core/scene/expansion.ts";
import { frameOf, topPlace } from "../../core/scene/place.ts";
import { sceneOf } from "../../core/scene/scene.ts";
import type { Shape } from "../../core/scene/shapes.ts";
import { Readings } from "../../core/scene/signals/readings.ts";
import { SignalMap } from "../../core/scene/signals/signal-map.ts";
import { knobShapes, litShapes } from "../../core/scene/signals/signal-shapes.ts";
import { Tracer } from "../../core/scene/signals/tracer.ts";
import { paint } from "../navigator/paint.ts";
import { useColours } from "../state/view.ts";
import type { Witness } from "../worker/compare-jobs.ts";
import { useSize } from "./size.ts";

const MARGIN = 44;
const ZOOM_RATE = 0.0022;

interface Props {
  readonly net: string;
  readonly witness: Witness;
  readonly inputs: PortValues;
  readonly outputs: PortValues;
}

function sceneFor({ witness, inputs, outputs }: Omit<Props, "net">): (camera: Camera) => Shape[] {
  const { layout, continuity, attachments, levels, differing } = witness;
  const map = new SignalMap(new Tracer(layout, continuity), attachments);
  const readings = new Readings(map, [], levels, "decimal");
  const lit = [0, 1].map((level) => map.coursesOf(differing.filter((signal) => levels[signal] === level)));
  const portValues = new Map([...inputs, ...outputs].map(([name, value]) => [name, String(value)]));
  const view = { expansion: FULLY_OPEN, pens: readings.pens, portValues };
  return (camera) => [
    ...sceneOf(layout, { ...view, camera, pixelRatio: devicePixelRatio }),
    ...lit.flatMap((courses, level) => courses.flatMap((course) => litShapes(course, camera, level))),
    ...knobShapes(readings, camera),
  ];
}

/** A layout with a counterexample's values on its wires, and the outputs that differ lit. */
export function WitnessCanvas({ net, witness, inputs, outputs }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const colours = useColours();
  const [moved, setMoved] = useState<Camera>();
  const whole = useMemo(() => fitted(size, frameOf(topPlace(witness.layout)), MARGIN), [size, witness]);
  const camera = useMemo(() => ({ ...(moved ?? whole), ...size }), [moved, whole, size]);
  const scene = useMemo(() => sceneFor({ witness, inputs, outputs }), [witness, inputs, outputs]);

  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || camera.width === 0) return;
    Object.assign(context.canvas, { width: camera.width * devicePixelRatio, height: camera.height * devicePixelRatio });
    paint(context, scene(camera), colours, devicePixelRatio);
  }, [scene, camera, colours]);

  const zoom = ({ deltaY, nativeEvent: { offsetX, offsetY } }: WheelEvent): void =>
    setMoved((from = camera) => {
      const scale = Math.min(CLOSEST_SCALE, Math.max(whole.scale / 2, from.scale * Math.exp(-deltaY * ZOOM_RATE)));
      return zoomed(from, scale, offsetX, offsetY);
    });
  const drag = ({ currentTarget, pointerId, movementX, movementY }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) setMoved((from = camera) => panned(from, -movementX, -movementY));
  };
  return (
    <figure className="witness" aria-label={`Layout of ${net}`}>
      <figcaption>
        <code>{net}</code>
        <button type="button" className="button" disabled={!moved} onClick={() => setMoved(undefined)}>
          Fit
        </button>
      </figcaption>
      <div>
        <canvas
          ref={canvas}
          onWheel={zoom}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={drag}
        />
      </div>
    </figure>
  );
}
