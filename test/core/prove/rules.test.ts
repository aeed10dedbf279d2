import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ORIENTATIONS, SPELLINGS } from "../../../core/calculus/orientation.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { resolveFigure } from "../../../core/figure/geometry.ts";
import { wireKey } from "../../../core/figure/model.ts";
import { overlap } from "../../../core/figure/plane.ts";
import { mentionAt } from "../../../core/language/definitions.ts";
import type { Design } from "../../../core/language/design.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import type { Meaning } from "../../../core/language/meaning.ts";
import { parseAll } from "../../../core/language/parse-expression.ts";
import { parseStep } from "../../../core/language/parse-rules.ts";
import { rename } from "../../../core/language/rename.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { positionOf, sourceOf } from "../../../core/language/source.ts";
import type { NetEquation } from "../../../core/language/syntax.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { printValues, simulate } from "../../../core/netlist/simulate.ts";
import { type CheckResult, runChecks } from "../../../core/prove/check.ts";
import { Nets } from "../../../core/prove/rules/nets.ts";
import { type Offer, offersFor } from "../../../core/prove/rules/offers.ts";
import { transform } from "../../../core/prove/rules/record.ts";
import { openEquation } from "../../../core/prove/rules/replay.ts";
import { errorOf, loadFiles, SAMPLES } from "../../support/designs.ts";

const FULL_ADDER =
  "cell FA { north in x, in y  east in cin  west out cout = x & y | cin & (x ^ y)  south out s = x ^ y ^ cin }\n";

const loadText = async (text: string): Promise<Design> => requireSound(await loadFiles({ "a.ltn": text }));
const withRules = (text: string): Promise<Design> => loadText(`import "netloom:rules"\n${text}\n`);
const checksOf = (text: string): CheckResult[] => [...runChecks(requireSound(designFromText(text)))];

function lastEquation({ main }: Design): NetEquation {
  return main.document.statements.findLast((statement) => statement.kind === "net") as NetEquation;
}

/** With all items selected, or else all wires. */
function offersIn(design: Design, wires = false): Offer[] {
  const work = openEquation(new Nets(design), lastEquation(design));
  const { figure } = work.host;
  return offersFor(work, wires ? figure.wires.map(wireKey) : figure.items.map(({ id }) => id));
}

function take(design: Design, step: string): Promise<Design> {
  return loadText(transform(design, lastEquation(design), parseAll(sourceOf("step", step), parseStep)).text);
}

function truthTable(design: Design, net: string): string[] {
  const netlist = flatten(expandNet(design, net));
  const vectors = netlist.inputs.reduce(
    (sofar, { name, signals }) =>
      sofar.flatMap((vector) =>
        Array.from({ length: 2 ** signals.length }, (_, value) => new Map(vector).set(name, BigInt(value))),
      ),
    [new Map<string, bigint>()],
  );
  return simulate(netlist, vectors).map(printValues);
}

/** Takes the offer with this title, and holds the result against all inputs, the replay and the eye. */
async function applied(design: Design, title: string, nets = ["T"], wires = false): Promise<Design> {
  const offer = offersIn(design, wires).find((each) => each.title === title && !each.obstacle);
  expect(offer, title).toBeDefined();
  const next = await take(design, (offer as Offer).step);
  for (const net of nets) expect(truthTable(next, net)).toEqual(truthTable(design, net));
  expect([...runChecks(next)].at(-1)).toMatchObject({ net: expect.stringMatching(/^derivation T/), ok: true });
  const { head, body } = lastEquation(next);
  const items = body.kind === "figure" ? resolveFigure(body.figure, { head, scope: next.main }).items : [];
  expect(items.filter((a) => items.some((b) => a !== b && overlap(a.rect, b.rect)))).toEqual([]);
  return next;
}

describe("the statements", () => {
  test("leave their words free as names", () => {
    const text = `cell rule { north in rule  south out derivation = ~rule }
      net derivation = rule
      rule rule { rule ; derivation = | }
      check derivation { south == 1 - north }`;
    expect(checksOf(text).map(({ net, ok }) => `${net} ${ok}`)).toEqual(["derivation true", "rule rule true"]);
  });

  test("are read after a statement that is broken, and their names are resolved", () => {
    const design = designFromText(
      "net A = )\nrule R { nott = not }\nnet B = not\nderivation B from not { apply S at a }",
    );
    expect(unresolvedNames(design).map(({ message }) => message.split(";")[0])).toEqual([
      "unknown net or cell nott",
      expect.stringContaining("unknown rule S"),
    ]);
  });

  test("follow a rename", () => {
    const text =
      "net N = not\nrule R for any F in N { F = F }\nnet T = N\nderivation T from N { apply R with N at n1 giving a }";
    const design = designFromText(text);
    const renamed = (at: string): string =>
      rename(design, mentionAt(design.main, text.indexOf(at))?.meaning as Meaning, "X");
    for (const name of "NRFT") expect(renamed(name)).toBe(text.replaceAll(name, "X"));
  });
});

describe("a rule", () => {
  test("is proved or refuted for each stated value", () => {
    const results = checksOf("rule Even for n in 1..3 { above[n](not) = | }");
    expect(results.map(({ net, ok }) => `${net} ${ok}`)).toEqual([
      "rule Even[1] false",
      "rule Even[2] true",
      "rule Even[3] false",
    ]);
    const [{ counterexample }] = checksOf("rule Wrong { and ; not = not, not ; and }");
    expect([1n, 2n]).toContain(counterexample?.inputs.get("north"));
  });

  test.each([
    ["if north != 3 { or = xor }", undefined],
    ["if north != 0 { or = xor }", "with north=3 the left side gives south=1, and the right south=0"],
    ["{ and = not }", "the left side has north 2, south 1, and the right north 1, south 1"],
    ["{ not = flip(not) }", "its sides have their inputs on different wires"],
    ["{ dff = dff }", "it has a flip-flop, and only combinational nets can be replaced"],
  ])("%s", (rule, reason) => {
    expect(checksOf(`rule R ${rule}`)[0].reason).toBe(reason);
  });

  test("is offered and taken only where it is stated and true", async () => {
    const design = await loadText("rule Even for n in 1..2 { above[n](not) = | }\nnet T = not ; not ; not ; not");
    expect(new Set(offersIn(design).map(({ title, proof }) => `${title} ${proof}`))).toEqual(
      new Set(["Even[2] proved for n = 2"]),
    );
    expect(errorOf(() => take(design, "apply Even[1] at not1"))).toContain("Even[1] does not hold");
    expect(errorOf(() => take(design, "apply Even[4] at not1, not2, not3, not4"))).toContain(
      "stated only for n in 1..2",
    );
  });
});

describe("a step", () => {
  test.each(ORIENTATIONS)("fits in orientation %i", async (orientation) => {
    const net = SPELLINGS[orientation].reduce((inner, turn) => `${turn}(${inner})`, "CMP, | ; |, CMP ; CMP, |");
    const design = await withRules(`net T = ${net}`);
    // A turned composition is drawn as one item.
    const opened = orientation === 0 ? design : await applied(design, "open CMP, | ; |, CMP ; CMP, |");
    const { body } = lastEquation(await applied(opened, "Sort3"));
    expect(
      body.kind === "figure" && body.figure.items.flatMap((item) => (item.body.kind === "net" ? item.orientation : [])),
    ).toEqual(Array(3).fill(orientation));
  });

  test.each([
    ["and, ┌, ┐ ; └, ┘, not", "DeMorganAnd"],
    ["swap ; not, not ; swap ; or", "DeMorganAnd backwards"],
    ["xor ; fork ; not, |", "Merge with xor backwards"],
    ["fork[2] ; CMP, CMP ; |, xor, |", "Merge with CMP"],
    ["|, not ; CMP", "IfThenElse with CMP"],
    ["FA, FA", "IfThenElse with FA"],
    ["Insertion[2], | ; Insertion[3]", "IfThenElse with Insertion[2]"],
    ["beside[2](not), | ; Insertion[3]", "open beside[2](not)"],
    ["CMP ; CMP ; not, |", "InOrder"],
  ])("keeps the function of %s under %s", async (net, title) => {
    await applied(await withRules(`${FULL_ADDER}net T = ${net}`), title);
  });

  test("inserts a comparator into two wires that are in order, and only so", async () => {
    const design = await withRules("net T = CMP");
    const work = openEquation(new Nets(design), lastEquation(design));
    const outputs = work.host.figure.wires.map(wireKey).filter((key) => /low|high/.test(key));
    const [good, bad] = offersFor(work, outputs);
    expect([good.place, good.obstacle]).toEqual([["cmp1.low", "cmp1.high"], undefined]);
    expect(bad.obstacle).toContain("does not hold here");
    expect(truthTable(await take(design, good.step), "T")).toEqual(truthTable(design, "T"));
  });

  test("is refused where its assumption fails, or where a wire inside it is used elsewhere", async () => {
    const crossed = await withRules("net T = CMP ; swap ; CMP");
    expect(errorOf(() => take(crossed, "apply InOrder at cmp2"))).toMatch(/does not hold here: with .* north=0b10/);
    const tapped = await withRules("net T = and ; fork ; not, |");
    expect(errorOf(() => take(tapped, "apply DeMorganAnd at and1, not1 giving a, b, c"))).toContain("used elsewhere");
  });

  test("in a family relies on nothing that depends on a parameter", async () => {
    const family = "net P[1] = CMP\nnet P[n] if n > 1 = |, |\nnet T[n] = P[n] ; CMP ; CMP";
    const design = await withRules(family);
    expect(errorOf(() => take(design, "apply InOrder at cmp1"))).toContain("does not hold here");
    await applied(design, "InOrder", ["T[1]", "T[2]"]);
  });

  test("extends the derivation, or begins it anew after an edit by hand", async () => {
    const once = await applied(await withRules("net T = nand"), "DeMorganNand");
    const renamed = await loadText(once.main.document.source.text.replace(/or1(?=[. ])/g, "renamed"));
    const twice = (await applied(renamed, "DeMorganAnd backwards")).main.document.source.text;
    expect(renamed.main.document.source.text).toContain("item renamed = or");
    expect(twice).toMatch(/derivation T from nand {\n {2}apply DeMorganNand .*\n {2}apply DeMorganAnd backwards .*\n}/);
    const edited = await loadText(twice.replace("= and at", "= or at"));
    expect([...runChecks(edited)][0].reason).toBe("the steps end at another net than T");
    expect((await applied(edited, "DeMorganOr")).main.document.source.text).toContain("derivation T from figure {");
  });
});

test.each([
  ["Sort3 at b, d, g", "Sort3 at d, b, g", "Sort3", "not wired as in Sort3"],
  ["apply Sort3", "apply Sort2", "Sort6 backwards", "not wired as in Sort6"],
  ["InOrder at q", "InOrder at p", "InOrder", "does not hold here"],
  ["InOrder at q", "InOrder at z", "InOrder", "there is no item z"],
  ["giving g, h, i", "giving g, h, a", "Sort6", "the name a is in use"],
  ["= OddEvenSort[4]", "= Insertion[4]", "close", "another net than Derived"],
])("the sample with %s changed to %s fails at its %s step", async (from, to, step, reason) => {
  const text = readFileSync(`${SAMPLES}derivation.ltn`, "utf8").replace(from, to);
  const [failed, ...others] = [...runChecks(await loadText(text))].filter(({ ok }) => !ok);
  expect(others).toEqual([]);
  expect(failed.reason).toContain(reason);
  expect(positionOf(failed.claim).lineText).toContain(step);
});
