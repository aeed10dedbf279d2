/** Repeatable random numbers: Marsaglia's 128-bit xorshift with a Weyl sequence added, so that no bit is linear. */
export class Random {
  private readonly state = new Int32Array(4);
  private weyl = 0;

  constructor(seed: number) {
    let spread = (seed | 0) ^ Math.imul(Math.floor(seed / 2 ** 32), 0x85ebca6b);
    for (let index = 0; index < 4; index++) {
      spread = (spread + 0x9e3779b9) | 0;
      this.state[index] = scramble(spread);
    }
  }

  /** 32 random bits, as a signed integer. */
  word(): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    this.weyl = (this.weyl + 0x9e3779b9) | 0;
    return scramble((state[3] + this.weyl) | 0);
  }

  /** One of `0..bound - 1`. */
  below(bound: number): number {
    return Math.floor(((this.word() >>> 0) / 2 ** 32) * bound);
  }
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
