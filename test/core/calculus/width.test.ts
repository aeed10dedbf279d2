import fc from "fast-check";
import { test } from "vitest";
import { widthFingerprint } from "../../../core/calculus/fingerprint.ts";
import { BIT, concat, repeat, reverse, runsOf, typesOf, wires } from "../../../core/calculus/width.ts";

const TYPES = [BIT, { name: "a", id: "a" }, { name: "b", id: "b" }];

// Each width comes with the plain list that it stands for.
const { pair } = fc.letrec((tie) => ({
  pair: fc.oneof(
    { maxDepth: 4 },
    fc
      .tuple(fc.constantFrom(...TYPES), fc.nat(2))
      .map(([type, n]) => ({ width: wires(BigInt(n), type), list: Array(n).fill(type.id) })),
    fc
      .array(tie("pair"), { maxLength: 3 })
      .map((parts) => ({ width: concat(parts.map((p) => p.width)), list: parts.flatMap((p) => p.list) })),
    fc
      .tuple(tie("pair"), fc.nat(3))
      .map(([p, n]) => ({ width: repeat(p.width, BigInt(n)), list: Array(n).fill(p.list).flat() })),
    tie("pair").map((p) => ({ width: reverse(p.width), list: p.list.toReversed() })),
  ),
}));
const seeded = { seed: 1, numRuns: 1000 };

test("a width lists the wires that it stands for, from any offset", () => {
  fc.assert(
    fc.property(pair, fc.nat(12), ({ width, list }, from) => {
      const listed = typesOf(concat([...runsOf(width, BigInt(from))])).map((type) => type.id);
      return width.length === BigInt(list.length) && listed.join() === list.slice(from).join();
    }),
    seeded,
  );
});

test("fingerprints are equal just for equal sequences", () => {
  fc.assert(
    fc.property(pair, pair, (a, b) => {
      const rebuilt = concat(typesOf(a.width).map((type) => wires(1n, type)));
      const same = widthFingerprint(a.width) === widthFingerprint(b.width);
      return widthFingerprint(rebuilt) === widthFingerprint(a.width) && same === (a.list.join() === b.list.join());
    }),
    seeded,
  );
});
