import { DARK_PALETTE, LIGHT_PALETTE } from "../core/scene/palette.ts";

export type Theme = "light" | "dark";

const LIGHT = {
  ...LIGHT_PALETTE,
  /** Bars and side panes. */
  chrome: "#f6f6f4",
  /** Cards, menus and fields. */
  surface: "#ffffff",
  line: "#e2e2de",
  strongLine: "#c4c5c1",
  hover: "#ebebe8",
  /** A row of tabs, and the chosen one. */
  sunken: "#e9e9e6",
  raised: "#ffffff",
  onAccent: "#ffffff",
  accentWash: "#e4ebfb",
  dangerWash: "#fcebe8",
};

export type Colours = Readonly<typeof LIGHT>;

/** Canvases read these directly; style sheets as custom properties, `accentWash` as `--accent-wash`. */
export const COLOURS: Readonly<Record<Theme, Colours>> = {
  light: LIGHT,
  dark: {
    ...DARK_PALETTE,
    chrome: "#191c21",
    surface: "#22262d",
    line: "#2c3139",
    strongLine: "#474e59",
    hover: "#2b3038",
    sunken: "#101216",
    raised: "#2f353e",
    onAccent: "#0f1626",
    accentWash: "#24314e",
    dangerWash: "#3d2423",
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
