import fc from "fast-check";
import { expect, test } from "vitest";
import { Solver } from "../../../core/prove/sat/solver.ts";
import { Random } from "../../../core/random.ts";

const VARIABLES = 8;
const literal = fc.nat(2 * VARIABLES - 1);
const step = fc.record({
  clauses: fc.array(fc.array(literal, { minLength: 1, maxLength: 4 }), { maxLength: 14, size: "max" }),
  assumptions: fc.array(literal, { maxLength: 3 }),
});

function load(solver: Solver, variables: number, clauses: number[][]) {
  solver.reset();
  for (let count = 0; count < variables; count++) solver.newLiteral();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

/** `pigeons` pigeons, each in one of `holes` holes, and no two in the same. */
function pigeonhole(pigeons: number, holes: number) {
  const range = (length: number) => Array.from({ length }, (_, index) => index);
  const sits = (pigeon: number, hole: number) => 2 * (pigeon * holes + hole);
  const apart = range(holes).flatMap((hole) =>
    range(pigeons).flatMap((a) => range(a).map((b) => [sits(a, hole) ^ 1, sits(b, hole) ^ 1])),
  );
  return load(new Solver(), pigeons * holes, [
    ...range(pigeons).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
    ...apart,
  ]);
}

test("answers equal brute force as clauses are added, under changing assumptions", () => {
  const solver = new Solver();
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 5 }), (steps) => {
      load(solver, VARIABLES, []);
      const given: number[][] = [];
      for (const { clauses, assumptions } of steps) {
        for (const clause of clauses) solver.addClause(clause);
        given.push(...clauses);
        const all = [...given, ...assumptions.map((each) => [each])];
        const satisfies = (holds: (each: number) => boolean) => all.every((clause) => clause.some(holds));
        const exists = Array.from({ length: 2 ** VARIABLES }).some((_, bits) =>
          satisfies((each) => ((bits >> (each >> 1)) & 1) !== (each & 1)),
        );
        expect(solver.solve({ assumptions })).toBe(exists ? "sat" : "unsat");
        if (exists) expect(satisfies((each) => solver.holds(each))).toBe(true);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("nine pigeons do not fit eight holes, and a limit gives no answer rather than a wrong one", () => {
  const solver = pigeonhole(9, 8);
  expect(solver.solve({ conflicts: 10 })).toBe("unknown");
  expect(solver.solve({ interrupted: () => true })).toBe("unknown");
  expect(solver.solve()).toBe("unsat");
  expect(pigeonhole(8, 8).solve()).toBe("sat");
});

test("finds a planted solution among hard clauses, the same after a reset as when new", () => {
  const used = pigeonhole(7, 6);
  used.solve();
  for (let seed = 1; seed <= 4; seed++) {
    const random = new Random(seed);
    const candidates = Array.from({ length: 900 }, () => [0, 1, 2].map(() => random.below(320)));
    // Each clause has literals of both signs, so all true is a solution, and there is no bias to point at it.
    const flips = Array.from({ length: 160 }, () => random.below(2));
    const clauses = candidates
      .filter((clause) => new Set(clause.map((each) => each & 1)).size === 2)
      .map((clause) => clause.map((each) => each ^ flips[each >> 1]));
    const fresh = load(new Solver(), 160, clauses);
    expect([fresh.solve(), load(used, 160, clauses).solve()]).toEqual(["sat", "sat"]);
    expect(clauses.every((clause) => clause.some((each) => fresh.holds(each)))).toBe(true);
    expect(used.conflicts).toBe(fresh.conflicts);
  }
});
