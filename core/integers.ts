export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function larger(a: bigint, b: bigint): bigint {
  return smaller(a, b) === a ? b : a;
}

/** How many bits the magnitude takes; 0 for 0. */
export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** `1,024` */
export function grouped(count: number | bigint): string {
  // By hand, since loading the locale data would double the command's start-up time.
  const digits = String(count);
  return digits.length > 60 ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 wire`, `1,024 wires` */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? noun : plural}`;
}
