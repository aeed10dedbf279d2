import { type ModuleWires, type NetlistPort, rangeWidth } from "./netlist.ts";

/** The wire or vector of an imported netlist that is called `low.f0.p`, or by a path, `acc/low/f0.p`. */
export function moduleWire(instances: readonly ModuleWires[], name: string): NetlistPort | undefined {
  // Names may hold dots and slashes themselves, so each instance notes where its own part can start.
  const starts: number[][] = [];
  for (const { name: label, parent, netNames, vectors, signals } of instances) {
    const past = (start: number): number[] =>
      name.startsWith(label, start) && /[./]/.test(name.charAt(start + label.length)) ? [start + label.length + 1] : [];
    const own = parent < 0 ? [0, ...past(0)] : starts[parent].flatMap(past);
    starts.push(own);
    for (const start of own) {
      const local = name.slice(start);
      const { first = netNames.indexOf(local), range } = vectors.get(local) ?? {};
      if (first >= 0) return { name, signals: signals.slice(first, first + rangeWidth(range)), range };
    }
  }
  return undefined;
}
