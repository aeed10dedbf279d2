import { expect, it } from "vitest";
import { completionsAt } from "../../../core/language/completion.ts";
import { loadFiles } from "../../support/designs.ts";

const LIBRARY = `type carry
cell HA { north in x, in y  south out s = x ^ y }
ports Add[n] { north in a: n  south out sum: n }
net Add[n] = |[n]`;

/** `$` is the cursor. */
async function offered(typed: string): Promise<string[]> {
  const text = `import "lib"\n${typed}`;
  const { main } = await loadFiles({ main: text.replace("$", ""), lib: LIBRARY });
  const { suggestions } = completionsAt(main, main.document.source, text.indexOf("$"));
  return suggestions.map(
    ({ name, glyph, parameters }) => glyph ?? (parameters?.length ? `${name}[${parameters}]` : name),
  );
}

const FIGURE = "net F[k] = figure {\n item h = HA at 1,1\n split p into 1, min(k, 2) at 5,5\n";

it.each([
  ["ch$", ["check", "net"], ["HA"]],
  ["net F[k] = A$", ["Add[n]", "HA", "and", "se", "┌", "figure", "rot90"], ["k", "carry"]],
  ["net F[k] = beside[i in 1..k](Add[$", ["k", "i", "carry", "log2"], ["HA"]],
  ["net F[k] = |[north($", ["HA"], ["k"]],
  ["net F = HA\nn$", ["net"], ["not"]],
  ["check Add[m] for m in 1..3 { s$ }", ["sum", "a", "m"], ["x", "HA"]],
  ["cell C { north in p, q: carry  south out r = $", ["p", "q"], ["r", "carry"]],
  ["cell C { north in p: $", ["carry", "bit"], ["p"]],
  ["ports F[k] { north in p: $", ["k", "carry"], ["HA"]],
  [`${FIGURE} w$\n}`, ["wire", "item"], ["HA"]],
  [`${FIGURE} wire $\n}`, ["h", "p"], ["x"]],
  [`${FIGURE} wire h.$\n}`, ["x", "s", "north"], ["a"]],
  [`${FIGURE} wire h.x to p.$\n}`, ["whole", "part2"], ["part3"]],
  ["net F = HA # a$", [], ["and", "net"]],
])("completes %j", async (typed, wanted, unwanted) => {
  const names = await offered(typed);
  expect(names).toEqual(expect.arrayContaining(wanted));
  expect(names.filter((name) => unwanted.includes(name))).toEqual([]);
});
