import type { ViaRun } from "../layout/geometry.ts";
import type { Camera } from "./camera.ts";
import type { Affine, Shape } from "./shapes.ts";
import { dotsInView } from "./wire-shapes.ts";

const INNER_FROM_SCALE = 3;
const HOLLOW_FROM_SIZE = 5;

/** Gathers the visible vias. One inside a box is a small square; one on a joint is larger, red, and seen from afar. */
export class ViaShapes {
  private readonly inner: number[] = [];
  private readonly joints: number[] = [];

  constructor(private readonly camera: Camera) {}

  get count(): number {
    return (this.inner.length + this.joints.length) / 2;
  }

  add(matrix: Affine, run: ViaRun): void {
    if (!run.joint && this.camera.scale < INNER_FROM_SCALE) return;
    const centres = run.joint ? this.joints : this.inner;
    dotsInView(matrix, run, this.camera, (x, y) => centres.push(x, y));
  }

  shapes(): Shape[] {
    const { scale } = this.camera;
    const small = Math.min(9, Math.max(3, 0.55 * scale));
    const large = Math.min(14, Math.max(scale < 1 ? 3 : 5, 0.85 * scale));
    const squares: Extract<Shape, { kind: "squares" }>[] = [
      { kind: "squares", centres: this.inner, fill: "text", size: small },
      { kind: "squares", centres: small < HOLLOW_FROM_SIZE ? [] : this.inner, fill: "canvas", size: small - 2 },
      { kind: "squares", centres: this.joints, fill: "text", size: large },
      { kind: "squares", centres: this.joints, fill: "joint", size: large - (large < HOLLOW_FROM_SIZE ? 0 : 2) },
    ];
    return squares.filter(({ centres }) => centres.length > 0);
  }
}
