// Pans and zooms the fully expanded Mult[1024] in the app, against a bare Konva shape of 20,000 segments.

import { bareFrames, percentile, withApp } from "./support/browser.ts";
import { report } from "./support/report.ts";

const FRAMES = 360;

await withApp("tree-multiplier.ltn", async (page, browser) => {
  const bare = percentile(await bareFrames(browser), 0.95);
  await page.getByRole("textbox", { name: "Net to lay out" }).fill("Mult[1024]");
  await page.keyboard.press("Enter");
  const canvas = page.getByRole("application", { name: "Layout" });
  await canvas.focus();
  await page.keyboard.press("Shift+E");

  // One step a frame: from the whole net in to single gates and out again, panning on every other frame.
  const frames: number[] = await canvas.evaluate(async (element, count) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const times: number[] = [];
    for (let frame = 0, last = performance.now(); frame < count; frame++) {
      const at = { clientX: left + width * 0.45, clientY: top + height * 0.55, bubbles: true };
      if (frame % 2 === 0)
        element.dispatchEvent(new WheelEvent("wheel", { ...at, deltaY: frame < count / 2 ? -37 : 37 }));
      else
        element.dispatchEvent(
          new KeyboardEvent("keydown", {
            ...at,
            key: ["ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown"][(frame >> 1) % 4],
          }),
        );
      await new Promise((resolve) => requestAnimationFrame(resolve));
      times.push(performance.now() - last);
      last = performance.now();
    }
    return times;
  }, FRAMES);
  const ours = percentile(frames, 0.95);
  const size = await canvas.boundingBox();
  console.log(
    `Mult[1024] at ${size.width}×${size.height}: median frame ${percentile(frames, 0.5).toFixed(1)} ms, 95th percentile ${ours.toFixed(1)} ms; bare shape ${bare.toFixed(1)} ms`,
  );
  report("95th-percentile frame against the bare shape", ours / bare, "at most", 1.5);
});
