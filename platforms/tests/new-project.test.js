// What `ship` makes of a project from `new`, and of the README's game.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { open } from "./drivers/browser.js";
import { SYSTEMS, run } from "./drivers/desktop.js";
import { countColours, shareDiffering } from "./drivers/pictures.js";
import { kept } from "./drivers/shipped.js";

const viewport = { width: 640, height: 360 };

test("a new project runs alike on Linux, on Windows and in a browser", async (t) => {
  const args = "--log --monkey 1 --ticks 120 --size 640x360 --quality low";
  const { page, log, reaches, complaints } = await open(t, "new-web", args, { viewport });
  await reaches("stopped");
  const web = await page.screenshot({ path: kept("new-web.png") });
  assert.deepEqual(complaints, []);
  assert(countColours(web) > 200);
  assert.equal(log.hashes.length, 120);
  for (const system of SYSTEMS) {
    const file = kept(`new-${system}.png`);
    const { hashes } = await run(t, "new", system, [...args.split(" "), "--headless", "--screenshot", file]);
    assert.deepEqual(hashes, log.hashes);
    assert(shareDiffering(readFileSync(file), web, 48) < 0.01);
  }
});

test("the README's game runs in a browser", async (t) => {
  const { page, reaches, complaints } = await open(t, "readme-web", "--ticks 60", { viewport });
  await reaches("stopped");
  assert(countColours(await page.screenshot({ path: kept("readme-web.png") })) > 200);
  assert.deepEqual(complaints, []);
});
