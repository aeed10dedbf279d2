import { distance } from "fastest-levenshtein";

/** `; did you mean Ripple?`, to end a message about an unknown name; empty where none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.max(1, Math.ceil(name.length / 3)) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = transposed(name, candidate) ? 1 : distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits < name.length) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? "" : `; did you mean ${nearest}?`;
}

/** Two neighbouring letters exchanged: one slip of the fingers, though two edits. */
function transposed(a: string, b: string): boolean {
  const at = [...a].findIndex((_, index) => a[index] !== b[index]);
  return at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
}
