// Stored values, and loading in the background, on each platform.

import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";

import { open } from "./drivers/browser.js";
import { SYSTEMS, run, start, windowNamed, xdotool } from "./drivers/desktop.js";
import { eventually } from "./drivers/log.js";
import { kept } from "./drivers/shipped.js";

const KEY = "tidewheel/Probe/main";
const stored = (page, key = KEY) => page.evaluate((key) => localStorage.getItem(key), key);

async function again(game, args) {
  await game.page.goto(`${game.page.url().split("?")[0]}?args=${encodeURIComponent(args)}`);
  game.log.ticks.length = 0;
  return game.log.wait(2);
}

test("a browser keeps a value, and no address can change it", async (t) => {
  const game = await open(t, "probe-web", "--log");
  await game.log.wait(2);
  await game.page.keyboard.press("S");
  await game.log.until((it) => it.saved === 1);
  assert.equal((await again(game, "--log")).saved, 1);

  const before = await stored(game.page);
  assert.equal((await again(game, "--log --monkey 1")).saved, 0);
  for (const count of [1, 2]) {
    await game.page.keyboard.press("S");
    await game.log.until((it) => it.saved === count);
  }
  await game.log.wait(60);
  assert.equal(await stored(game.page), before);
});

test("a browser sets a damaged save aside, and tells the game of full storage", async (t) => {
  const game = await open(t, "probe-web", "--log");
  await game.log.wait(2);
  await game.page.evaluate((key) => localStorage.setItem(key, "{damaged"), KEY);
  assert.equal((await again(game, "--log")).saved, 0);
  assert.match(game.log.remarks.join(), /damaged/);
  await game.page.evaluate(() => {
    for (let size = 1 << 22, number = 0; size > 0; number += 1) {
      try {
        localStorage.setItem(`${number}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await game.page.keyboard.press("S");
  await game.log.until((it) => /full/.test(it.save_failure));
  assert.equal(await stored(game.page), "{damaged");
  await game.page.evaluate(() => localStorage.removeItem("0"));
  await game.log.until((it) => it.save_failure === null);
  assert.equal(await stored(game.page, `${KEY}/set-aside-1`), "{damaged");
});

test("a run that read a save and waited for a level replays where there is no save and no wait", async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const before = (page) => page.route("**/keep.mtl", (route) => held.then(() => route.continue()));
  const game = await open(t, "probe-web", "--log", { before });
  await game.log.wait(2);
  await game.page.keyboard.press("S");
  await eventually(() => stored(game.page));
  await again(game, "--log --record run.jsonl");
  await game.page.keyboard.press("O");
  await game.log.until((it) => it.progress > 0);
  assert.equal((await game.log.wait(40)).warnings, null);
  release();
  await game.log.until((it) => it.warnings === 0 && it.progress === 1 && it.saved === 1);
  await game.page.keyboard.press("M");
  await game.log.until((it) => /moat.obj/.test(it.load_failure));
  await game.page.keyboard.press("Q");
  await game.reaches("ended");
  await game.save("run.jsonl", kept("loaded.jsonl"));
  for (const system of SYSTEMS) {
    const { hashes } = await run(t, "probe", system, ["--headless", "--log", "--replay", kept("loaded.jsonl")]);
    assert.deepEqual(hashes, game.log.hashes.slice(-hashes.length));
  }
});

for (const system of SYSTEMS) {
  test(`${system}: the next run has what the last stored, and a level loads`, async (t) => {
    rmSync(kept("data"), { recursive: true, force: true });
    const counts = [];
    for (const _ of [1, 2]) {
      const { log, exit } = start(t, "probe", system, ["--log"]);
      const window = await windowNamed("^Probe$");
      const { saved } = await log.wait(10);
      counts.push(saved);
      xdotool(`windowactivate --sync ${window} key s key o`);
      await log.until((it) => it.saved === saved + 1 && it.warnings === 0);
      xdotool("key q");
      assert.equal(await exit, 0);
    }
    assert.equal(counts[1], counts[0] + 1);
  });
}
