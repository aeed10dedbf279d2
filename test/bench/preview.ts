// From a key that changes the figure of Col[n] to the frame that shows the new Mult[32], in frames of the bare shape.
import { bareFrames, percentile, withApp } from "./support/browser.ts";
import { report } from "./support/report.ts";

// Each of these gives an item an orientation that it has not had, so no edit finds its own result kept.
const TURNS = ["m", "Shift+M", "m", "r", "m", "Shift+M", "m"];
/** The first round is the slowest, since the browser is still compiling the code. */
const ROUNDS = 4;

/** Runs in the page: the time from the next key to the first frame after the preview is painted. */
const NEXT_LATENCY = `window.latency = new Promise((resolve) => {
  addEventListener("keydown", function pressed(event) {
    if (event.key === "Shift") return;
    removeEventListener("keydown", pressed, true);
    const painted = new MutationObserver(() => {
      painted.disconnect();
      setTimeout(() => resolve(performance.now() - event.timeStamp));
    });
    painted.observe(document.querySelector(".preview canvas"), { attributes: true });
  }, true);
}), undefined`;

const middleOf = (label: string) => `(() => {
  const stage = Konva.stages.find((each) => each.container().closest("[aria-label=Figure]"));
  const { x, y, width, height } = stage.find("Text").find((text) => text.text() === "${label}").getClientRect();
  const { left, top } = stage.container().getBoundingClientRect();
  return [left + x + width / 2, top + y + height / 2];
})()`;

await withApp("tree-multiplier.ltn", async (page, browser) => {
  const frame = percentile(await bareFrames(browser), 0.5);
  const previewed = page.getByLabel("Previewed net");
  const show = (equation: RegExp) => page.getByRole("navigation", { name: "Equations" }).getByText(equation).click();
  const choose = async (label: string) => page.mouse.click(...(await page.evaluate<[number, number]>(middleOf(label))));
  await show(/^Col\[n\] if/);
  await page.getByLabel("Family to preview").selectOption("Mult");
  while (!(await previewed.innerText()).startsWith("Mult[32]")) {
    await page.getByRole("slider", { name: "n" }).press("ArrowRight");
    await page.waitForTimeout(400);
  }

  const rounds: number[][] = [];
  for (const turn of TURNS.slice(0, ROUNDS)) {
    const latencies: number[] = [];
    for (const label of ["CSA4to2", "Col[n/2]"]) {
      await choose(label);
      for (const key of TURNS) {
        await page.waitForTimeout(600);
        await page.evaluate(NEXT_LATENCY);
        await page.keyboard.press(key);
        latencies.push(await page.evaluate("latency"));
      }
      for (const _ of TURNS) await page.keyboard.press("ControlOrMeta+z");
    }
    rounds.push(latencies);
    // Every column holds this box, so the next round's are new again.
    await show(/^Col\[2\]$/);
    await page.waitForTimeout(400);
    await choose("Product");
    await page.keyboard.press(turn);
    await show(/^Col\[n\] if/);
    await page.waitForTimeout(400);
  }
  const medians = rounds.map((latencies) => percentile(latencies, 0.5).toFixed(0));
  const median = percentile(rounds.flat(), 0.5);
  console.log(`median of ${rounds.flat().length} edits: ${median.toFixed(0)} ms; by round: ${medians.join(", ")} ms`);
  console.log(`a bare frame takes ${frame.toFixed(1)} ms; ${await previewed.getAttribute("title")}`);
  report("frames from the edit to the preview", median / frame, "at most", 4);
});
