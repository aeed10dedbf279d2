import { encode } from "fast-png";
import type { Layout } from "../layout/geometry.ts";
import { type Camera, fitted } from "../scene/camera.ts";
import { FULLY_OPEN } from "../scene/expansion.ts";
import { inkOf } from "../scene/ink.ts";
import { type Colour, LIGHT_PALETTE, type Palette } from "../scene/palette.ts";
import { frameOf, nameOf, topPlace } from "../scene/place.ts";
import { PORT_MARGIN } from "../scene/port-shapes.ts";
import { sceneOf } from "../scene/scene.ts";
import type { Affine, Shape } from "../scene/shapes.ts";

const DETAILED_SCALE = 12;
/** A layout with more segments and cells than this is exported as an overview, with its small parts as tiles. */
const MOST_SHAPES = 1_000_000;
const LONGEST_DETAILED_SIDE = 1_000_000;
const OVERVIEW = { width: 4096, height: 4096 };

/** The whole layout, fully expanded. */
export function layoutSvg(layout: Layout, palette: Palette = LIGHT_PALETTE): string {
  const top = topPlace(layout);
  const frame = frameOf(top);
  const isDetailed =
    inkOf(layout, top.block).shapes <= MOST_SHAPES && Math.max(frame.width, frame.height) <= LONGEST_DETAILED_SIDE;
  const scale = isDetailed ? DETAILED_SCALE : fitted(OVERVIEW, frame, PORT_MARGIN).scale;
  const [width, height] = [frame.width, frame.height].map((size) => Math.ceil(size * scale) + 2 * PORT_MARGIN);
  const camera = { x: -PORT_MARGIN / scale, y: -PORT_MARGIN / scale, width, height, scale };
  return sceneSvg(sceneOf(layout, { camera, expansion: FULLY_OPEN, stamped: true }), camera, palette, nameOf(top));
}

export function sceneSvg(shapes: readonly Shape[], { width, height }: Camera, palette: Palette, title: string): string {
  const writer = new ShapeWriter(palette);
  const elements = shapes.map((shape) => writer.write(shape)).filter(Boolean);
  const root = attributes({
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "'JetBrains Mono', 'DejaVu Sans Mono', Menlo, Consolas, monospace",
    "text-anchor": "middle",
    "stroke-linejoin": "round",
  });
  const background = element("rect", { width, height, fill: palette.canvas });
  const definitions = `<defs>\n${[...writer.definitions.values()].map(({ text }) => `${text}\n`).join("")}</defs>`;
  return [`<svg${root}>`, `<title>${escaped(title)}</title>`, definitions, background]
    .concat(elements, "</svg>\n")
    .join("\n");
}

/** Control characters cannot stand in XML at all, and are replaced. */
function escaped(text: string): string {
  return text
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  return Math.abs(value) < 1 ? Number(value.toPrecision(4)) : Math.round(value * 1000) / 1000;
}

type Attributes = Readonly<Record<string, string | number | undefined | false>>;

function attributes(values: Attributes): string {
  let text = "";
  for (const name in values) {
    const value = values[name];
    if (value !== undefined && value !== false)
      text += ` ${name}="${typeof value === "number" ? rounded(value) : escaped(value)}"`;
  }
  return text;
}

function element(name: string, values: Attributes, content?: string): string {
  return `<${name}${attributes(values)}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

/** Path data for a flat list of coordinates, `size` of them to a subpath. */
function pathData(coordinates: readonly number[], size: number, ending = ""): string {
  let data = "";
  for (let at = 0; at < coordinates.length; at++) {
    data += `${at % size === 0 ? "M" : " "}${rounded(coordinates[at])}${at % size === size - 1 ? ending : ""}`;
  }
  return data;
}

/** XML parsers refuse very long attributes, so a long list makes several paths. */
const COORDINATES_A_PATH = 8000;

function paths(coordinates: readonly number[], size: number, ending: string, values: Attributes): string {
  const elements: string[] = [];
  for (let at = 0; at < coordinates.length; at += COORDINATES_A_PATH) {
    elements.push(
      element("path", { ...values, d: pathData(coordinates.slice(at, at + COORDINATES_A_PATH), size, ending) }),
    );
  }
  return elements.join("\n");
}

class ShapeWriter {
  readonly definitions = new Map<unknown, { id: string; text: string }>();
  private ids = 0;

  constructor(private readonly palette: Palette) {}

  write(shape: Shape): string {
    switch (shape.kind) {
      case "lines":
        return paths(shape.segments, 4, "", {
          ...this.paint(undefined, shape.stroke, shape.width),
          "stroke-linecap": "square",
        });
      case "dots":
        return paths(shape.centres, 2, "h0", {
          ...this.paint(undefined, shape.fill, 2 * shape.radius),
          "stroke-linecap": "round",
        });
      case "squares": {
        const { centres, size } = shape;
        const corners = centres.map((centre) => centre - size / 2);
        return paths(corners, 2, `h${rounded(size)}v${rounded(size)}h${rounded(-size)}Z`, this.paint(shape.fill));
      }
      case "bands":
        return paths(shape.corners, 8, "Z", { ...this.paint(shape.fill), "fill-opacity": shape.opacity });
      case "rect": {
        const { x, y, width, height, radius, opacity } = shape;
        const paint = this.paint(shape.fill, shape.stroke, shape.lineWidth);
        return element("rect", {
          x,
          y,
          width,
          height,
          rx: radius,
          ...paint,
          "fill-opacity": opacity,
        });
      }
      case "paths": {
        const uses = shape.places.map((place) =>
          this.use(shape.data, place, (id) => element("path", { id, d: shape.data })),
        );
        return element("g", this.paint(shape.fill, shape.stroke, shape.width), `\n${uses.join("\n")}\n`);
      }
      case "stamp": {
        const define = (id: string): string =>
          element("g", { id }, shape.shapes.map((inner) => this.write(inner)).join("\n"));
        return this.use(shape.shapes, [1, 0, 0, 1, shape.x, shape.y], define);
      }
      case "tile":
        return this.use(shape.tile, shape.place, (id) => this.image(id, shape));
      case "text": {
        const { x, y, size, bold, upright } = shape;
        const transform = upright && `rotate(-90 ${rounded(x)} ${rounded(y)})`;
        const style = { "font-size": size, "font-weight": bold && 600, fill: this.palette[shape.fill] };
        return element("text", { x, y: y + 0.35 * size, ...style, transform }, escaped(shape.text));
      }
    }
  }

  private paint(fill?: Colour, stroke?: Colour, width?: number): Attributes {
    return {
      fill: fill ? this.palette[fill] : "none",
      stroke: stroke && this.palette[stroke],
      "stroke-width": stroke && width,
    };
  }

  private use(key: unknown, place: Affine, define: (id: string) => string): string {
    let definition = this.definitions.get(key);
    if (!definition) {
      const id = `shape${this.ids++}`;
      definition = { id, text: define(id) };
      this.definitions.set(key, definition);
    }
    return `<use href="#${definition.id}" transform="matrix(${place.map(rounded).join(" ")})"/>`;
  }

  private image(id: string, { tile, layers }: Extract<Shape, { kind: "tile" }>): string {
    const { width, height } = tile;
    const png = encode({ width, height, data: tile.pixels(this.palette, layers) });
    const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""));
    return element("image", { id, width, height, href: `data:image/png;base64,${base64}` });
  }
}
