import fc from "fast-check";
import { expect, it } from "vitest";
import { type NetTests, printSavedTests, readSavedTests } from "../../../core/formats/saved-tests.ts";
import { sourceOf } from "../../../core/language/source.ts";

const testsWith = (word: string): Required<NetTests> => ({
  constraints: [{ mandatory: true, signals: [{ text: word }], vectors: [{ kind: "exclude", bits: "1" }] }],
  declarations: [{ reason: word, faults: [{ path: word, pin: "y", fault: "stuck-at-0" }] }],
  run: {
    fingerprint: "f",
    constraints: "c",
    model: "cell",
    library: `cell FA # ${word}\n\n  fault slow 011/00`,
    status: Uint8Array.from({ length: 250 }, (_, fault) => fault % 4),
    constrained: Uint8Array.from({ length: 250 }, (_, fault) => Number(fault % 8 === 2)),
    patterns: ["01", "10"],
  },
});

const read = (text: string) => readSavedTests(sourceOf("a.tests", text));

it("reads back what it prints, whatever the names", () => {
  const word = fc.string({ unit: fc.constantFrom(...'a "#\t[é'), minLength: 1 });
  const property = fc.property(word, (name) => {
    const { nets, problems } = read(printSavedTests(new Map([[name, testsWith(name)]])));
    expect(problems).toEqual([]);
    expect(nets.get(name)).toMatchObject(testsWith(name));
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  ["damaged", (text: string) => text.replace("status u", "status ?")],
  ["cut short", (text: string) => text.slice(0, text.indexOf("  pattern"))],
  ["of a later version", (text: string) => text.replace("tests 1", "tests 2")],
])("keeps declarations and constraints where the results are %s", (_, spoil) => {
  const { run, ...own } = testsWith("a");
  const { nets, problems } = read(spoil(printSavedTests(new Map([["N", { run, ...own }]]))));
  expect(problems).not.toEqual([]);
  expect(nets.get("N")).toMatchObject(own);
  expect(nets.get("N")?.run).toBeUndefined();
});
