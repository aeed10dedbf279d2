export type Theme = "light" | "dark";

const LIGHT = {
  /** Bars and side panes. */
  chrome: "#f6f6f4",
  /** Cards, menus and fields. */
  surface: "#ffffff",
  canvas: "#fdfdfc",
  line: "#e2e2de",
  strongLine: "#c4c5c1",
  hover: "#ebebe8",
  text: "#1e2329",
  muted: "#646b74",
  accent: "#2b5fd9",
  onAccent: "#ffffff",
  accentWash: "#e4ebfb",
  danger: "#bf3326",
  dangerWash: "#fcebe8",
  wire: "#39424e",
  cell: "#fdf4de",
  cellLine: "#97762a",
  box: "#edf2fa",
  boxLine: "#5b7299",
};

export type Colours = Readonly<typeof LIGHT>;

/** Canvases read these directly; style sheets as custom properties, `accentWash` as `--accent-wash`. */
export const COLOURS: Readonly<Record<Theme, Colours>> = {
  light: LIGHT,
  dark: {
    chrome: "#191c21",
    surface: "#22262d",
    canvas: "#131519",
    line: "#2c3139",
    strongLine: "#474e59",
    hover: "#2b3038",
    text: "#e3e6eb",
    muted: "#98a0ac",
    accent: "#82a8ff",
    onAccent: "#0f1626",
    accentWash: "#24314e",
    danger: "#ff8c7e",
    dangerWash: "#3d2423",
    wire: "#bcc4d0",
    cell: "#342d1c",
    cellLine: "#c9a85a",
    box: "#1e2737",
    boxLine: "#7e97c2",
  },
};

export const FONTS = {
  sans: '"Inter Variable", system-ui, sans-serif',
  mono: '"JetBrains Mono Variable", ui-monospace, monospace',
} as const;

export function applyTheme(theme: Theme): void {
  const { style } = document.documentElement;
  style.colorScheme = theme;
  for (const [name, value] of Object.entries({ ...COLOURS[theme], ...FONTS })) {
    style.setProperty(`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, value);
  }
}
