export const NETLIST_ENDINGS = [".bench", ".blif", ".v"] as const;

export type NetlistEnding = (typeof NETLIST_ENDINGS)[number];

/** The ending, in any case, that makes a file a netlist. */
export function netlistEnding(file: string): NetlistEnding | undefined {
  return NETLIST_ENDINGS.find((ending) => file.toLowerCase().endsWith(ending));
}

/** A file's name without its folder and its ending. */
export function stemOf(file: string): string {
  return file.replace(/^.*[\\/]|\.[^.\\/]*$/g, "");
}
