import { useEffect, useState } from "react";

const PAUSE_MS = 150;

/** A value as it was when it last stayed the same for a moment. Work on it does not hold up the edit that changed it. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
