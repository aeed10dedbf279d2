/** Prints a figure beside its target. A missed target fails the run. */
export function report(what: string, figure: number, bound: "at most" | "at least", target: number): void {
  const met = bound === "at most" ? figure <= target : figure >= target;
  console.log(`${what}: ${Number(figure.toPrecision(3))} (target: ${bound} ${target}): ${met ? "met" : "MISSED"}`);
  if (!met) process.exitCode = 1;
}
