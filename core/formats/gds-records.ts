import { MATRICES, type Orientation } from "../calculus/orientation.ts";

/** The number of each record, then that of its type of data. */
const RECORDS = {
  header: 0x0002,
  beginLibrary: 0x0102,
  libraryName: 0x0206,
  units: 0x0305,
  endLibrary: 0x0400,
  beginStructure: 0x0502,
  structureName: 0x0606,
  endStructure: 0x0700,
  boundary: 0x0800,
  path: 0x0900,
  reference: 0x0a00,
  array: 0x0b00,
  text: 0x0c00,
  layer: 0x0d02,
  dataType: 0x0e02,
  width: 0x0f03,
  points: 0x1003,
  endElement: 0x1100,
  referenceName: 0x1206,
  columnsAndRows: 0x1302,
  textType: 0x1602,
  string: 0x1906,
  reflection: 0x1a01,
  angle: 0x1c05,
} as const;

const VERSION = 600;
/** Changed and last read. A fixed date keeps the file repeatable. */
const DATES = [1970, 1, 1, 0, 0, 0, 1970, 1, 1, 0, 0, 0];
const MOST_PATH_POINTS = 200;
const LONGEST_STRING = 512;

export const MOST_COLUMNS = 32_767;
export const LARGEST_COORDINATE = 2 ** 31 - 1;

function bytesOf(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => (value >> (8 * (count - 1 - at))) & 255);
}

/** A real that is not negative: a power of 16 with 64 added, then a fraction of 56 bits. */
function realBytes(value: number): number[] {
  const exponent = value === 0 ? -64 : Math.floor(Math.log2(value) / 4) + 1;
  const fraction = value / 16 ** exponent;
  return [64 + exponent, ...[1, 2, 3, 4, 5, 6, 7].map((place) => Math.floor(fraction * 256 ** place) % 256)];
}

/** Writes the elements of a GDSII stream. Points are flat (x, y, x, y, …), in database units, with y growing upwards. */
export class GdsStream {
  private bytes: number[] = [];

  get length(): number {
    return this.bytes.length;
  }

  /** What has been written since the last call. */
  take(): Uint8Array {
    const taken = Uint8Array.from(this.bytes);
    this.bytes = [];
    return taken;
  }

  beginLibrary(name: string, unitsPerMicron: number): void {
    this.shorts("header", VERSION);
    this.shorts("beginLibrary", ...DATES);
    this.string("libraryName", name);
    this.record("units", [1 / unitsPerMicron, 1e-6 / unitsPerMicron].flatMap(realBytes));
  }

  beginStructure(name: string): void {
    this.shorts("beginStructure", ...DATES);
    this.string("structureName", name);
  }

  end(what: "endStructure" | "endLibrary"): void {
    this.record(what);
  }

  rectangle(layer: number, [left, bottom, right, top]: readonly number[]): void {
    this.shape("boundary", layer);
    this.finish([left, bottom, right, bottom, right, top, left, top, left, bottom]);
  }

  path(layer: number, width: number, points: readonly number[]): void {
    for (let from = 0; from + 2 < points.length; from += 2 * (MOST_PATH_POINTS - 1)) {
      this.shape("path", layer);
      this.record("width", bytesOf(width, 4));
      this.finish(points.slice(from, from + 2 * MOST_PATH_POINTS));
    }
  }

  label(layer: number, text: string, point: readonly number[]): void {
    this.record("text");
    this.shorts("layer", layer);
    this.shorts("textType", 0);
    this.points(point);
    this.string("string", text);
    this.record("endElement");
  }

  /** One instance, or with three points an array. The orientation is as the layout has it, where y grows downwards. */
  reference(name: string, orientation: Orientation, points: readonly number[], columns = 1, rows = 1): void {
    const [xx, xy, yx, yy] = MATRICES[orientation];
    this.record(points.length > 2 ? "array" : "reference");
    this.string("referenceName", name);
    this.shorts("reflection", xx * yy - xy * yx < 0 ? 0x8000 : 0);
    this.record("angle", realBytes(xx === 0 ? 180 + 90 * yx : 90 - 90 * xx));
    if (points.length > 2) this.shorts("columnsAndRows", columns, rows);
    this.finish(points);
  }

  private shape(kind: "boundary" | "path", layer: number): void {
    this.record(kind);
    this.shorts("layer", layer);
    this.shorts("dataType", 0);
  }

  private finish(points: readonly number[]): void {
    this.points(points);
    this.record("endElement");
  }

  private points(points: readonly number[]): void {
    this.record(
      "points",
      points.flatMap((value) => bytesOf(value, 4)),
    );
  }

  private shorts(kind: keyof typeof RECORDS, ...values: number[]): void {
    this.record(
      kind,
      values.flatMap((value) => bytesOf(value, 2)),
    );
  }

  private string(kind: keyof typeof RECORDS, text: string): void {
    const bytes = [...new TextEncoder().encode(text).subarray(0, LONGEST_STRING)];
    this.record(kind, bytes.length % 2 === 1 ? [...bytes, 0] : bytes);
  }

  private record(kind: keyof typeof RECORDS, data: readonly number[] = []): void {
    const length = data.length + 4;
    this.bytes.push(length >> 8, length & 255, RECORDS[kind] >> 8, RECORDS[kind] & 255, ...data);
  }
}
