import type { FigureContext } from "./pins.ts";

/** Keeps what `work` gives for a key, until the key is asked about in another context. */
export function keptPerContext<Key extends object, Value>(
  work: (key: Key, context: FigureContext) => Value,
): (key: Key, context: FigureContext) => Value {
  const kept = new WeakMap<Key, FigureContext & { value: Value }>();
  return (key, { head, scope }) => {
    const known = kept.get(key);
    if (known?.scope === scope && known.head === head) return known.value;
    const value = work(key, { head, scope });
    kept.set(key, { head, scope, value });
    return value;
  };
}
