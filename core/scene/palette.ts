/** The colours of a drawing, on a canvas or in a file. */
export const LIGHT_PALETTE = {
  canvas: "#fdfdfc",
  text: "#1e2329",
  muted: "#646b74",
  accent: "#2b5fd9",
  danger: "#bf3326",
  wire: "#39424e",
  // Blue and orange stay apart in every common kind of colour blindness.
  layer1: "#1668ad",
  layer2: "#de5a0c",
  joint: "#f0284a",
  low: "#8793a5",
  high: "#0a8a3e",
  lit: "#d6249f",
  cell: "#fdf4de",
  cellLine: "#97762a",
  box: "#edf2fa",
  boxLine: "#5b7299",
  outline: "#cbd7ec",
  // Lightness alone orders the heat colours, so that they can be told apart without hue.
  heat1: "#fff3b8",
  heat2: "#fedb86",
  heat3: "#fdb863",
  heat4: "#f58f4e",
  heat5: "#e4674a",
  cool1: "#d9f3ee",
  cool2: "#b3e5dd",
  cool3: "#88d2cc",
  cool4: "#5fbabd",
  cool5: "#449fb2",
};

export type Palette = Readonly<typeof LIGHT_PALETTE>;

export const DARK_PALETTE: Palette = {
  canvas: "#131519",
  text: "#e3e6eb",
  muted: "#98a0ac",
  accent: "#82a8ff",
  danger: "#ff8c7e",
  wire: "#bcc4d0",
  layer1: "#5cb3f0",
  layer2: "#ff9248",
  joint: "#ff3d5e",
  low: "#66748a",
  high: "#4ee08a",
  lit: "#ff6ad5",
  cell: "#342d1c",
  cellLine: "#c9a85a",
  box: "#1e2737",
  boxLine: "#7e97c2",
  outline: "#2f3c55",
  heat1: "#382a55",
  heat2: "#57306d",
  heat3: "#7d3671",
  heat4: "#a04059",
  heat5: "#b5542e",
  cool1: "#17383f",
  cool2: "#17494f",
  cool3: "#175b5d",
  cool4: "#196c66",
  cool5: "#217c68",
};

export type Colour = keyof Palette;

/** From mild to hot. */
export const HEATS: readonly Colour[] = ["heat1", "heat2", "heat3", "heat4", "heat5"];

/** The same for what needs no attention. */
export const COOLS: readonly Colour[] = ["cool1", "cool2", "cool3", "cool4", "cool5"];
