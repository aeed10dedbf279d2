import type { Box, Term, TermOf } from "../calculus/term.ts";
import { childCounts } from "../expand/paths.ts";
import type { NetlistPort } from "./netlist.ts";
import { byWeight, portsOf } from "./ports.ts";
import { Weaver } from "./weave.ts";

/** A child of a box, and how to make the box's body again with another term in that one place. */
interface Place {
  readonly child: TermOf<"cell" | "box">;
  replaced(by: Term): Term;
}

/** The child of a name that has `before` of that name before it. The sides and counts of the terms stay true. */
function placeOf(term: Term, name: string, before: bigint): Place {
  const count = (part: Term): bigint => childCounts(part).get(name) ?? 0n;
  const within = (part: Term, earlier: bigint, around: (inner: Term) => Term): Place => {
    const { child, replaced } = placeOf(part, name, earlier);
    return { child, replaced: (by) => around(replaced(by)) };
  };
  switch (term.kind) {
    case "cell":
    case "box":
      return { child: term, replaced: (by) => by };
    case "wiring":
      throw new RangeError(`wiring holds no ${name}`);
    case "orient":
      return within(term.part, before, (part) => ({ ...term, part }));
    case "compose": {
      let [index, left] = [0, before];
      for (; left >= count(term.parts[index]); index++) left -= count(term.parts[index]);
      return within(term.parts[index], left, (part) => ({ ...term, parts: term.parts.with(index, part) }));
    }
    case "repeat": {
      const { part, axis, sides, cellCount, origin } = term;
      const skipped = before / count(part);
      // The weaver reads a repeat's own sides only to hold them against its limit.
      const copies = (times: bigint): Term[] =>
        times > 1n ? [{ ...term, count: times, cellCount: times * part.cellCount }] : times > 0n ? [part] : [];
      return within(part, before % count(part), (inner) => {
        const parts = [...copies(skipped), inner, ...copies(term.count - skipped - 1n)];
        return { kind: "compose", axis, parts, sides, cellCount, origin };
      });
    }
  }
}

/** The same net, in which the instance at a path is a box of its own. */
function singledOut(top: Box, segments: readonly string[]): { top: Box; instance: Box } | undefined {
  const way: { parent: Box; child: TermOf<"box">; replaced: Place["replaced"] }[] = [];
  let box = top;
  for (const segment of segments) {
    const [, name, ordinal] = /^(.*?)(?::([1-9]\d*))?$/.exec(segment) ?? [];
    const siblings = childCounts(box.body).get(name) ?? 0n;
    if (ordinal ? BigInt(ordinal) > siblings : siblings !== 1n) return undefined;
    const { child, replaced } = placeOf(box.body, name, BigInt(ordinal ?? 1) - 1n);
    if (child.kind === "cell") return undefined;
    way.push({ parent: box, child, replaced });
    box = child.box;
  }
  const instance = { ...box };
  const rebuilt = way.reduceRight<Box>(
    (inner, { parent, child, replaced }) => ({ ...parent, body: replaced({ ...child, box: inner }) }),
    instance,
  );
  return { top: rebuilt, instance };
}

/**
 * The ports of the box at a path, which may leave out the top, on the signals of the flattened net. A wire that
 * reaches no pin and no side of the top has a number past those of the netlist.
 */
export function boxPortsAt(top: Box, path: string): NetlistPort[] | undefined {
  const segments = path.split("/");
  const found = (segments[0] === top.name && singledOut(top, segments.slice(1))) || singledOut(top, segments);
  if (!found) return undefined;
  const signals = new Weaver().signalsAround(found.instance, found.top);
  return portsOf(found.instance).map((port) => ({ name: port.name, signals: byWeight(signals, port) }));
}
