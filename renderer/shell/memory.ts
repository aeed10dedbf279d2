/** What the window remembers from one run to the next. Where storage is blocked or full, it does without. */
export const memory: Pick<Storage, "getItem" | "setItem"> = {
  getItem(key) {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  },
  setItem(key, value) {
    try {
      localStorage.setItem(key, value);
    } catch {
      // The choice still holds for this run.
    }
  },
};
