import { pinMarks } from "../../core/scene/box-shapes.ts";
import type { Camera } from "../../core/scene/camera.ts";
import type { Place } from "../../core/scene/place.ts";
import { highlightOf } from "../../core/scene/scene.ts";
import type { Shape } from "../../core/scene/shapes.ts";
import {
  courseShapes,
  knobShapes,
  LIT,
  litShapes,
  PATH_PEN,
  readingShapes,
} from "../../core/scene/signals/signal-shapes.ts";
import type { Course } from "../../core/scene/signals/tracer.ts";
import type { Look } from "./look.ts";
import type { SignalState } from "./signal.ts";

/** What goes over the scene, for any camera: the selection, paths, the lit and the picked signals, and values. */
export function highlighter(
  selection: Place,
  { overlay, readings, path, pathCells = [] }: Look,
  { wire, course }: SignalState,
  picked: readonly { readonly course: Course }[],
): (camera: Camera) => Shape[] {
  const tags = readings && selection.parent ? readings.of(selection) : [];
  const pickedCourses = picked.map((each) => each.course);
  return (camera) => [
    ...(selection.parent ? highlightOf(selection, camera, 2) : []),
    ...(path && overlay ? courseShapes(path, camera, PATH_PEN) : []),
    ...pathCells.flatMap((cell) => highlightOf(cell, camera, 2, 0)),
    ...courseShapes(pickedCourses, camera, LIT),
    ...(course ? litShapes(course, camera, wire && readings?.levelOf(readings.map.signalOfWire(wire))) : []),
    // Once more, so that neither the ring nor the path hides them.
    ...(overlay ? pinMarks(selection, overlay, camera) : []),
    ...(readings ? knobShapes(readings, camera) : []),
    ...readingShapes(selection, tags, camera),
  ];
}
