// The demos in a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { open } from "./drivers/browser.js";
import { run } from "./drivers/desktop.js";
import { eventually } from "./drivers/log.js";
import { countColours, shareDiffering } from "./drivers/pictures.js";
import { kept, shipped } from "./drivers/shipped.js";

const page = readFileSync(shipped("demos-web", "index.html"), "utf8");
const { gallery } = JSON.parse(page.match(/application\/json">(.*?)<\/script>/s)[1]);
const viewport = { width: 640, height: 360 };

test("the gallery shows each demo, and leads to it and back", async (t) => {
  const { page, reaches, complaints } = await open(t, "demos-web", null, { viewport: { width: 1280, height: 900 } });
  await reaches("gallery");
  await page.waitForLoadState();
  const widths = await page.locator("#gallery img").evaluateAll((all) => all.map((it) => it.naturalWidth));
  assert(gallery.length >= 10);
  assert.equal(widths.filter((width) => width > 0).length, gallery.length);
  await page.screenshot({ path: kept("gallery.png") });
  await page.setViewportSize(viewport);
  await page.getByRole("heading", { name: /breakout/i }).click();
  await reaches("running");
  await page.keyboard.press("Escape");
  await reaches("ended");
  await page.getByText("All games").click();
  await reaches("gallery");
  assert.deepEqual(complaints, []);
});

for (const { args: demo } of gallery) {
  for (const quality of ["low", "high"]) {
    test(`${demo} draws what the desktop does, at ${quality} quality`, async (t) => {
      const args = `${demo} --ticks 40 --size 640x360 --quality ${quality}`;
      const desktop = kept(`${demo}-${quality}-linux.png`);
      await run(t, "demos", "linux", [...args.split(" "), "--headless", "--screenshot", desktop]);
      const { page, reaches, complaints } = await open(t, "demos-web", args, { viewport });
      await reaches("stopped");
      const web = await page.screenshot({ path: kept(`${demo}-${quality}-web.png`) });
      assert.deepEqual(complaints, []);
      assert(countColours(web) > 200);
      // Two rasterisers differ along edges, and in how they filter.
      const [slightly, clearly] = [8, 48].map((it) => shareDiffering(readFileSync(desktop), web, it));
      t.diagnostic(`${(100 * slightly).toFixed(2)}% differ by over 8, and ${(100 * clearly).toFixed(2)}% by over 48`);
      assert(slightly < 0.04 && clearly < 0.005);
    });
  }
}

test("a real pointer lifts the ragdoll", async (t) => {
  const { page, log, complaints } = await open(t, "demos-web", "physics --log", { viewport });
  const isStill = () => log.ticks.length > 60 && `${log.ticks.at(-1).watch.head}` === `${log.ticks.at(-30).watch.head}`;
  await eventually(isStill);
  const rest = log.ticks.at(-1).watch;
  const [x, y] = rest.head_px;
  await page.mouse.move(x, y);
  await page.mouse.down();
  await log.until((it) => it.held);
  // The way up is to the left of the brick, which would bat the doll away.
  let left = x;
  while (left > 20 && (await log.wait(10)).head[0] >= -5.5) {
    left -= 10;
    await page.mouse.move(left, y);
  }
  await log.until((it) => it.head[0] < -5);
  await page.mouse.move(left, y - 150, { steps: 10 });
  await log.until((it) => it.head[1] > rest.head[1] + 8);
  await log.wait(90);
  await page.screenshot({ path: kept("ragdoll-web.png") });
  await page.mouse.up();
  await log.until((it) => !it.held && it.head[1] < 3);
  assert.deepEqual(complaints, []);
});

test("breakout is played by keys", async (t) => {
  const { page, log, complaints } = await open(t, "demos-web", "breakout --log", { viewport });
  await log.wait(5);
  await page.keyboard.down("ArrowRight");
  await log.until((it) => it.paddle > 2);
  await page.keyboard.up("ArrowRight");
  await page.keyboard.down("A");
  await log.until((it) => it.paddle < 0);
  await page.keyboard.up("A");
  assert.equal((await log.wait(1)).score, 0);
  await page.keyboard.press("Space");
  await log.until((it) => it.score > 0);
  await page.screenshot({ path: kept("breakout-web.png") });
  assert.deepEqual(complaints, []);
});

for (const [site, limit] of [
  ["readme-web", 2.5e6],
  ["demos-web", 5e6],
]) {
  test(`${site} is at most ${limit} bytes, gzipped`, (t) => {
    const { length } = gzipSync(readFileSync(shipped(site, "game_bg.wasm")));
    t.diagnostic(`${length} bytes`);
    assert(length <= limit);
  });
}
