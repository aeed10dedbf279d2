import type { Cell } from "../calculus/cell.ts";
import { type Box, type Hierarchy, type Term, termParts } from "../calculus/term.ts";
import type { Width } from "../calculus/width.ts";
import { valueKey, widthValue } from "./value.ts";

const widthKey = (width: Width): string => valueKey(widthValue(width));

/**
 * Gives boxes that are alike in two versions of a design one identity, so that what was worked out for the one serves
 * the other. A pooled box keeps the origins of the version that it was first seen in.
 */
export class BoxPool {
  private readonly boxes = new Map<string, Box>();
  private readonly cells = new Map<string, Cell>();
  private readonly numbers = new Map<Box | Cell, number>();

  get size(): number {
    return this.boxes.size;
  }

  /** The same hierarchy, box for box, made of pooled boxes. */
  intern({ boxes }: Hierarchy): Hierarchy {
    const pooled = new Map<Box, Box>();
    for (const box of boxes) {
      const body = this.rebuilt(box.body, pooled);
      const ports = box.ports?.map(({ name, side, direction, reversed, width }) => [
        name,
        side,
        direction,
        reversed,
        widthKey(width),
      ]);
      // Nets of two files may share a name, and must stay two boxes.
      const key = JSON.stringify([box.name, box.origin.source.id, box.soft, ports, this.keyOf(body)]);
      pooled.set(box, this.first(this.boxes, key, { ...box, body }));
    }
    const all = [...pooled.values()];
    return { top: all[all.length - 1], boxes: all };
  }

  private first<T extends Box | Cell>(table: Map<string, T>, key: string, candidate: T): T {
    const known = table.get(key);
    if (known) return known;
    table.set(key, candidate);
    this.numbers.set(candidate, this.numbers.size);
    return candidate;
  }

  private rebuilt(term: Term, pooled: ReadonlyMap<Box, Box>): Term {
    switch (term.kind) {
      case "wiring":
        return term;
      case "cell": {
        const { name, gate, pins, size } = term.cell;
        return { ...term, cell: this.first(this.cells, JSON.stringify([name, gate, pins, size]), term.cell) };
      }
      case "box":
        return { ...term, box: pooled.get(term.box) ?? term.box };
      case "compose":
        return { ...term, parts: term.parts.map((part) => this.rebuilt(part, pooled)) };
      default:
        return { ...term, part: this.rebuilt(term.part, pooled) };
    }
  }

  private keyOf(term: Term): string {
    const parts = termParts(term).map((part) => this.keyOf(part));
    switch (term.kind) {
      case "wiring":
        return `${term.piece}[${term.widths.map(widthKey)}]`;
      case "cell":
        return `#${this.numbers.get(term.cell)}`;
      case "box":
        return `#${this.numbers.get(term.box)}`;
      case "compose":
        return `${term.axis}(${parts})`;
      case "repeat":
        return `${term.axis}[${term.count}](${parts})`;
      case "orient":
        return `${term.orientation}(${parts})`;
    }
  }
}
