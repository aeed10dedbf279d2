import { expect, it } from "vitest";
import { type App, startApp } from "./harness.ts";

const LIBRARY = "cell HA { north in x, in y  south out c = x & y, out s = x ^ y }\n";
const DESIGN = `import "lib.ltn"
# Half adds two bits
ports Half { north in a, in b  south out sum: 2 }
net Half = HA
net Inv = figure {
  item g = not at 4,4
  terminal t1 north at 5
  terminal t2 south at 5
  wire t1 to g.a
  wire g.y to t2
}
net Row[n] = beside[n](Half)
check Half { sum == a + b }
`;

const start = (theme?: "dark", design = DESIGN): Promise<App> =>
  startApp({ files: { "lib.ltn": LIBRARY, "main.ltn": design }, open: "main.ltn", theme });

const word = ({ page }: App, text: string) => page.locator(".cm-content").getByText(text, { exact: true });

it("completes, marks errors, finds definitions and renames, in one history and with the file's line ends", async () => {
  const crlf = (text: string): string => text.replaceAll("\n", "\r\n");
  const app = await start(undefined, crlf(DESIGN));
  const { page } = app;
  const { keyboard } = page;
  await app.click("Text");

  await word(app, "HA").hover();
  await page.getByText("cell, lib.ltn:1:6").waitFor();
  await app.screenshot("text-hover");
  await word(app, "HA").click({ modifiers: ["ControlOrMeta"] });
  await page.getByText("Imported. Open this file").waitFor();
  await keyboard.type("zzz");
  expect(await page.locator(".cm-content").innerText()).not.toContain("zzz");
  await app.click("Back to main.ltn");

  await page.locator(".cm-line").last().click();
  await keyboard.type("net Two = Ro");
  await page.getByRole("option", { name: /^Row/, selected: true }).waitFor();
  await app.screenshot("text-completion");
  await page.getByRole("option", { name: /^Row/ }).click();
  await keyboard.type("2");
  await keyboard.press("End");
  await keyboard.type(", Nope ");
  await expect.poll(() => page.locator(".cm-lintRange-error").allInnerTexts()).toEqual(["Nope"]);
  await keyboard.press("ControlOrMeta+/");
  await keyboard.press("Enter");
  const typed = `${DESIGN}# net Two = Row[2], Nope \n`;

  await word(app, "Half").nth(2).click();
  await keyboard.press("F2");
  await app.type("New name", "Row");
  await keyboard.press("Enter");
  await page.getByRole("alert").getByText("Row would clash").waitFor();
  await app.screenshot("text-rename");
  await app.type("New name", "Adder");
  await keyboard.press("Enter");
  await expect.poll(() => word(app, "Adder").count()).toBe(4);
  await expect.poll(() => page.locator(".cm-focused").count()).toBe(1);
  await keyboard.press("F12");
  await expect.poll(() => page.locator(".cm-activeLine").innerText()).toBe("net Adder = HA");
  await keyboard.press("ControlOrMeta+z");
  await expect.poll(() => page.locator(".cm-activeLine").innerText()).toBe("net Half = HA");
  await keyboard.press("ControlOrMeta+s");
  await expect.poll(() => app.readFile("main.ltn")).toBe(crlf(typed));

  await word(app, "figure").click();
  await page.getByTitle("Fold line").last().click();
  await expect.poll(() => word(app, "wire").count()).toBe(0);
  await app.click("Equation");
  await page.getByRole("heading", { name: "Inv", exact: true }).waitFor();
  expect(await app.text()).toBe(typed);

  for (const key of ["ControlOrMeta+\\", "ControlOrMeta+a", "ArrowRight"]) await keyboard.press(key);
  await page.locator(".cm-line", { hasText: "item g = not at 5,4" }).click();
  await app.screenshot("text-beside");
  await keyboard.press("ControlOrMeta+z");
  await expect.poll(() => page.locator(".cm-activeLine").innerText()).toContain("item g = not at 4,4");
});

it("edits cells, types and checks in forms, and runs a check, all from the palette", async () => {
  const app = await start("dark");
  const { page } = app;
  const { keyboard } = page;
  const choose = async (search: string): Promise<void> => {
    await keyboard.press("ControlOrMeta+p");
    await page.getByRole("combobox").pressSequentially(search);
    await app.screenshot("palette");
    await keyboard.press("Enter");
  };
  const invalid = (label: string) =>
    page.getByRole("textbox", { name: label, exact: true }).and(page.locator("[aria-invalid=true]"));

  await choose("new cell");
  await app.type("Formula of pin 3", "x ^ y");
  const rows = await page.getByRole("table", { name: "Truth table" }).getByRole("row").allInnerTexts();
  expect(rows.map((row) => row.replace(/\s/g, ""))).toEqual(["xyz", "000", "011", "101", "110"]);
  await app.click("Full adder");
  await app.screenshot("cell-form");
  await app.type("Formula of pin 5", "x ^ q");
  await app.click("Create");
  await invalid("Formula of pin 5").waitFor();
  await app.click("Cancel");

  await choose("new type");
  await app.type("Head", "word[n]");
  await app.type("Width", "m");
  await app.click("Create");
  await invalid("Width").waitFor();
  await app.type("Width", "n");
  await app.click("Create");
  await app.click("Edit the type…");
  await app.type("Width", "2*n");
  await app.click("Apply");
  expect(await app.text()).toContain("type word[n] = 2 * n\n");

  await choose("ports half");
  await app.click("Edit ports…");
  await app.type("Name of port 1", "first");
  await app.type("Name of port 2", "second");
  await app.click("Apply");
  expect(await app.text()).toContain("{ sum == first + second }");
  await keyboard.press("ControlOrMeta+z");

  await choose("half check");
  await app.click("Run the check");
  await page.getByText("1 case passed.").waitFor();
  await app.click("Edit the check…");
  await app.click("Add a parameter");
  await app.type("Claim", "sum < n");
  await app.screenshot("check-form");
  await app.click("Apply");
  await keyboard.press("F9");
  await page.getByText("2 of 4 cases failed.").waitFor();
  expect(await page.locator(".verdict.failed").last().innerText()).toMatch(/a ?= ?1.*b ?= ?1\s+Outputs: sum ?= ?2/);
  await app.screenshot("check-form");
  await app.click("Text");
  await word(app, "figure").click();
  await keyboard.press("ControlOrMeta+f");
  await keyboard.type("wire");
  await expect.poll(() => page.locator(".cm-searchMatch").count()).toBe(2);
  await app.screenshot("text-dark");
});
