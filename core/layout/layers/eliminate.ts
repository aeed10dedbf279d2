/** A cost for each setting of some bits. Bit k of an index into `costs` is the value of `bits[k]`. */
export interface Factor {
  readonly bits: readonly number[];
  readonly costs: ArrayLike<number>;
}

interface Step {
  readonly bit: number;
  /** The bits still there that it shares a factor with. */
  readonly others: readonly number[];
}

/** Always the bit with the fewest neighbours next. Nothing if the tables would have more than `mostWork` entries. */
function planOf(count: number, factors: readonly Factor[], mostWork: number): Step[] | undefined {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  const connect = (bits: readonly number[]): void => {
    for (const one of bits) for (const other of bits) if (one !== other) neighbours[one].add(other);
  };
  for (const { bits } of factors) connect(bits);
  const queues = Array.from({ length: Math.floor(Math.log2(mostWork)) + 1 }, (): number[] => []);
  const enqueue = (bit: number): unknown => queues[neighbours[bit].size]?.push(bit);
  for (let bit = 0; bit < count; bit++) enqueue(bit);
  const done = new Uint8Array(count);
  const steps: Step[] = [];
  for (let work = 0; steps.length < count; ) {
    const degree = queues.findIndex((queue) => queue.length > 0);
    const bit = queues[degree]?.pop();
    if (bit === undefined) return undefined;
    if (done[bit] || neighbours[bit].size !== degree) continue;
    work += 2 ** degree;
    if (work > mostWork) return undefined;
    done[bit] = 1;
    const others = [...neighbours[bit]];
    for (const other of others) neighbours[other].delete(bit);
    connect(others);
    others.forEach(enqueue);
    steps.push({ bit, others });
  }
  return steps;
}

/** The setting of `count` bits with the least sum of costs, by dynamic programming; nothing if that is too much work. */
export function leastSetting(count: number, factors: readonly Factor[], mostWork: number): Uint8Array | undefined {
  const steps = planOf(count, factors, mostWork);
  if (!steps) return undefined;
  const turn = new Int32Array(count);
  for (const [at, { bit }] of steps.entries()) turn[bit] = at;
  const waiting = steps.map((): Factor[] => []);
  const file = (factor: Factor): unknown => waiting[Math.min(...factor.bits.map((bit) => turn[bit]))]?.push(factor);
  factors.forEach(file);

  const bests = steps.map(({ bit, others }, at) => {
    const sums = new Float64Array(2 << others.length);
    for (const { bits, costs } of waiting[at].splice(0)) {
      const places = bits.map((each) => (each === bit ? 0 : others.indexOf(each) + 1));
      for (let setting = 0; setting < sums.length; setting++) {
        let index = 0;
        for (let place = 0; place < places.length; place++) index |= ((setting >> places[place]) & 1) << place;
        sums[setting] += costs[index];
      }
    }
    const best = new Uint8Array(sums.length / 2).map((_, rest) => Number(sums[2 * rest + 1] < sums[2 * rest]));
    file({ bits: others, costs: new Float64Array(best.length).map((_, rest) => sums[2 * rest + best[rest]]) });
    return best;
  });

  const values = new Uint8Array(count);
  for (let at = steps.length - 1; at >= 0; at--) {
    const { bit, others } = steps[at];
    values[bit] = bests[at][others.reduce((index, other, place) => index | (values[other] << place), 0)];
  }
  return values;
}
