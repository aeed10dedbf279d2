/** Hands out names that differ from each other, and that have only letters, digits and `_` from ASCII. */
export class NamePool {
  /** For each name given out, the last number that was tried after it. */
  private readonly suffixes = new Map<string, number>();

  /** The wish itself if it is valid and free, and otherwise something close. */
  take(wish: string): string {
    const stem = wish.replace(/\W/gu, (character) => `_u${character.codePointAt(0)?.toString(16)}_`) || "_";
    let [name, suffix] = [stem, this.suffixes.get(stem) ?? 1];
    while (this.suffixes.has(name)) name = `${stem}_${++suffix}`;
    this.suffixes.set(name, 1);
    this.suffixes.set(stem, suffix);
    return name;
  }

  /** Those wishes that are valid as they stand are served first, so that no altered name displaces one. */
  takeAll(wishes: readonly string[]): string[] {
    const exact = wishes.map((wish) => (/\W/.test(wish) || this.suffixes.has(wish) ? undefined : this.take(wish)));
    return exact.map((name, index) => name ?? this.take(wishes[index]));
  }
}
