import { expect, test } from "vitest";
import { Random } from "../../core/random.ts";
import { run } from "../support/circuits.ts";
import { generatorsOf, upTo } from "./generators.ts";

const generate = await generatorsOf("sequential");

test.each([1, 2, 3, 5, 8])("Counter[%i] counts the ticks at which it is enabled, and wraps", (n) => {
  const random = new Random(n);
  const ticks = upTo(4 * 2 ** n + 8).map(() => ({ enable: Math.sign(random.below(4)) }));
  let count = 0;
  const expected = ticks.map(({ enable }) => {
    const q = count % 2 ** n;
    count += enable;
    return { q: BigInt(q), carry: BigInt(q + enable === 2 ** n) };
  });
  expect(count).toBeGreaterThan(2 ** n);
  expect(run(generate(`Counter[${n}]`), ...ticks)).toEqual(expected);
});

function statesOf(n: number, ticks: number): bigint[] {
  return run(generate(`Lfsr[${n}]`), ...upTo(ticks).map(() => ({}))).map(({ q }) => q);
}

test("Lfsr[1] toggles", () => {
  expect(statesOf(1, 4)).toEqual([0n, 1n, 0n, 1n]);
});

test.each(upTo(13).map((index) => index + 2))("Lfsr[%i] returns to 0 through all states but all ones", (n) => {
  const states = statesOf(n, 2 ** n);
  expect(states.pop()).toBe(0n);
  expect(new Set([...states, 2n ** BigInt(n) - 1n]).size).toBe(2 ** n);
});

/** The recurrence that the changes of state obey, as a polynomial over GF(2). Change t ends at bit t from the top. */
function polynomialOf(n: number): bigint {
  const states = statesOf(n, n + 2);
  const changes = upTo(n + 1).map((tick) => states[tick] ^ states[tick + 1]);
  let [rest, polynomial] = [changes[n], 1n << BigInt(n)];
  for (const tick of upTo(n).reverse()) {
    if (((rest >> BigInt(n - 1 - tick)) & 1n) === 0n) continue;
    rest ^= changes[tick];
    polynomial |= 1n << BigInt(tick);
  }
  expect(rest).toBe(0n);
  return polynomial;
}

function powerOfX(exponent: number, modulus: bigint): bigint {
  const timesX = (a: bigint): bigint => (((2n * a) ^ modulus) < 2n * a ? (2n * a) ^ modulus : 2n * a);
  const square = (a: bigint): bigint => [...a.toString(2)].reduce((sum, bit) => timesX(sum) ^ (a * BigInt(bit)), 0n);
  return [...exponent.toString(2)].reduce((power, bit) => (bit === "1" ? timesX(square(power)) : square(power)), 1n);
}

test.each(upTo(18).map((index) => index + 15))("Lfsr[%i] has a primitive polynomial, and so the full period", (n) => {
  const [polynomial, period] = [polynomialOf(n), 2 ** n - 1];
  const divisors = upTo(Math.ceil(Math.sqrt(period)) + 1)
    .filter((divisor) => period % divisor === 0)
    .flatMap((divisor) => [divisor, period / divisor]);
  expect(divisors.filter((divisor) => powerOfX(divisor, polynomial) === 1n)).toEqual([period]);
});
