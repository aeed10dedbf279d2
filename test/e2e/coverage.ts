import type { App } from "./harness.ts";

/** The figures of the chosen box, by their labels. */
export async function coverage({ page }: App): Promise<Record<string, number>> {
  const rows = await page.getByRole("region", { name: "Coverage" }).locator(".facts > div").allInnerTexts();
  return Object.fromEntries(
    rows.map((row) => row.split("\n")).map(([label, value]) => [label, Number.parseInt(value.replaceAll(",", ""), 10)]),
  );
}

export function goToTop({ page }: App): Promise<void> {
  return page.getByRole("navigation", { name: "Path" }).getByRole("button").first().click();
}
