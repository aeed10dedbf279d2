import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Browser, Page } from "playwright-core";
import { startServer } from "../../../app/web/server.ts";
import { launchChromium } from "../../setup/chromium.ts";

const fromRoot = (path: string) => resolve(import.meta.dirname, "../../..", path);

const CANVAS = { width: 1600, height: 1000 };
/** The panes round the canvas take the rest. */
const WINDOW = { width: CANVAS.width + 526, height: CANVAS.height + 223 };

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/** Opens a sample in the built app. */
export async function withApp(sample: string, use: (page: Page, browser: Browser) => Promise<void>): Promise<void> {
  const data = await mkdtemp(join(tmpdir(), "netloom-"));
  process.env.NETLOOM_DATA = data;
  const server = await startServer({
    assets: fromRoot("dist/renderer"),
    folder: fromRoot("samples"),
    file: fromRoot(`samples/${sample}`),
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: WINDOW });
    await page.goto(server.url);
    await use(page, browser);
  } finally {
    await browser.close();
    await server.close();
    await rm(data, { recursive: true, force: true });
  }
}

/** The frame times of one Konva shape of 20,000 short level and plumb segments, moved a little on each frame. */
export async function bareFrames(browser: Browser): Promise<number[]> {
  const page = await browser.newPage({ viewport: CANVAS });
  await page.addScriptTag({ path: fromRoot("node_modules/konva/konva.min.js") });
  const times = await page.evaluate(`(async () => {
    const stage = new Konva.Stage({ container: document.body, width: ${CANVAS.width}, height: ${CANVAS.height} });
    const layer = new Konva.Layer({ listening: false });
    const sceneFunc = (context, shape) => {
      context.beginPath();
      for (let index = 0; index < 20000; index++) {
        const [x, y] = [(index % 200) * 8, Math.floor(index / 200) * 10];
        context.moveTo(x, y);
        context.lineTo(x + (index % 2) * 12, y + (1 - (index % 2)) * 12);
      }
      context.strokeShape(shape);
    };
    stage.add(layer.add(new Konva.Shape({ sceneFunc, stroke: "black", strokeWidth: 1 })));
    const times = [];
    for (let frame = 0, last = performance.now(); frame < 130; frame++) {
      stage.position({ x: (frame % 20) * 0.7, y: (frame % 14) * 0.3 }).draw();
      await new Promise((resolve) => requestAnimationFrame(resolve));
      times.push(performance.now() - last);
      last = performance.now();
    }
    return times.slice(10);
  })()`);
  await page.close();
  return times;
}
