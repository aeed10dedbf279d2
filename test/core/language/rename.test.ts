import { describe, expect, it } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { mentionAt, mentionsIn } from "../../../core/language/definitions.ts";
import type { Design } from "../../../core/language/design.ts";
import { designFromText } from "../../../core/language/load.ts";
import { rename } from "../../../core/language/rename.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { textOf } from "../../../core/language/source.ts";
import { runChecks } from "../../../core/prove/check.ts";
import { errorOf, loadFiles } from "../../support/designs.ts";

const DESIGN = `# FA adds, and n counts
type carry
type word[n] = n * bit
cell FA { north in x, in y  east in cin: carry  west out cout: carry = x & y | cin & (x ^ y)  south out s = x ^ y ^ cin }
ports Bit { north in xy: 2  east in ci  west out co  south out z }
net Bit = figure {
  item fa = FA at 4,4  # the FA
  split two into 1, 1 at 4,1
  terminal t1 north at 5 port xy
  terminal t2 east at 5 port ci
  terminal t3 west at 5 port co
  terminal t4 south at 5 port z
  wire t1 to two.whole
  wire two.part1 to fa.x
  wire two.part2 to fa.y
  wire t2 to fa.cin
  wire fa.cout to t3
  wire fa.s to t4
}
net Row[n] = beside[i in 1..n](Bit ; |[i - i + port(Bit, z)])
net Zip[1] = |[2]
net Zip[n] if n > 1 = |, swap[n - 1, 1], |[n - 1] ; |[2], Zip[n - 1]
soft Zip, Row[2]
ports Add[n] { north in a: word[n], in b: n  south out sum: n + 1 }
net Add[n] = Zip[n] ; se, Row[n], rot270(zero)
check Add[n] for n in 1..3 { sum == a + b }
check Bit { 2 * co + z == ones(xy) + ci }
`.replaceAll("\n", "\r\n");

/** Renames the name that `place` begins with. */
function renamed(design: Design, place: string, name: string): string {
  const meaning = mentionAt(design.main, design.main.document.source.text.indexOf(place))?.meaning;
  if (!meaning) throw new Error(`no name at ${place}`);
  return rename(design, meaning, name);
}

const verdicts = (design: Design) => [...runChecks(design, { seconds: 0 })].map(({ ok, tried }) => [ok, tried]);

describe("rename", () => {
  const design = designFromText(DESIGN);

  it("keeps the function, the comments and the line ends, whichever name changes", () => {
    const proved = [4, 16, 64, 8].map((tried) => [true, tried]);
    expect(verdicts(design)).toEqual(proved);
    const kinds = new Set<string>();
    for (const { span, meaning } of mentionsIn(design.main)) {
      if (!meaning?.home) continue;
      expect(textOf(span)).toBe(meaning.name);
      if (meaning.home.start !== span.start) continue;
      kinds.add(meaning.kind);
      const text = rename(design, meaning, "fresh");
      const changed = designFromText(text);
      expect(text).toContain("fresh");
      expect(text.replaceAll("fresh", meaning.name)).toBe(DESIGN);
      expect(text.match(/#.*/g)).toEqual(DESIGN.match(/#.*/g));
      expect([...changed.problems, ...unresolvedNames(changed)]).toEqual([]);
      expect(verdicts(changed)).toEqual(proved);
    }
    expect([...kinds].sort()).toEqual(["cell", "element", "net", "parameter", "pin", "port", "type"]);
  });

  it("leaves a name alone where another hides it", () => {
    const text = "type a  net F[a] = |[a]  net G = |[a]  ports G { north in a  south out z }  check G { z == a }";
    expect(renamed(designFromText(text), "a  net F", "t")).toBe(
      text.replace("type a", "type t").replace("G = |[a]", "G = |[t]"),
    );
  });

  it.each([
    ["Row[n] =", "Zip", "the net Zip"],
    ["Row[n] =", "FA", "the cell FA"],
    ["Row[n] =", "swap", "the wiring swap that is built in"],
    ["x, in y", "y", "the pin y"],
    ["i in 1..n", "for", "reserved"],
    ["carry", "bit", "reserved"],
    ["n] { north", "word", "the type word"],
    ["sum: n", "a", "the port a"],
    ["Row[n] =", "two words", "begins with a letter"],
    ["zero", "nought", "built in"],
  ])("refuses to rename %s to %s", (place, name, reason) => {
    expect(errorOf(() => renamed(design, place, name))).toContain(reason);
  });

  it("may hide a built-in that is not used", () => {
    expect(expandNet(designFromText(renamed(design, "Row[n] =", "fork")), "fork[2]").top.body.cellCount).toBe(2n);
  });

  it("respects imports, and text that cannot be read", async () => {
    const both = await loadFiles({ main: 'import "lib"  net Top = Inv', lib: "net Inv = not" });
    expect(errorOf(() => renamed(both, "Inv", "X"))).toContain("belongs to lib");
    expect(errorOf(() => renamed(both, "Top", "Inv"))).toContain("the net Inv at lib:1:5");
    expect(errorOf(() => renamed(designFromText("net A = not\nnet B = A ;"), "A", "C"))).toContain(
      "line 2 cannot be read",
    );
  });
});
