// The same input gives the same ticks on Linux, on Windows and in a browser.

import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { test } from "node:test";

import { open } from "./drivers/browser.js";
import { SYSTEMS, run } from "./drivers/desktop.js";
import { kept } from "./drivers/shipped.js";

const TICKS = 900;

async function inBrowser(t, args, before) {
  const game = await open(t, "demos-web", args, { before });
  await game.reaches("stopped");
  return game;
}

for (const demo of ["physics", "breakout", "siege", "duel"]) {
  test(`${demo} agrees on every platform, and each plays the others' recordings`, async (t) => {
    const recording = (platform) => kept(`${demo}-${platform}.jsonl`);
    const playing = `${demo} --headless --log --monkey 7 --ticks ${TICKS} --record`;
    const hashes = {};
    for (const system of SYSTEMS) {
      rmSync(recording(system), { force: true });
      hashes[system] = (await run(t, "demos", system, [...playing.split(" "), recording(system)])).hashes;
    }
    const game = await inBrowser(t, `${playing} run.jsonl`);
    await game.save("run.jsonl", recording("web"));
    hashes.web = game.log.hashes;
    assert.equal(hashes.linux.length, TICKS);
    assert(new Set(hashes.linux).size > TICKS / 4, "the game hardly moved");
    assert.deepEqual(hashes.windows, hashes.linux);
    assert.deepEqual(hashes.web, hashes.linux);

    const replaying = `${demo} --headless --log --replay`;
    for (const maker of [...SYSTEMS, "web"]) {
      for (const system of SYSTEMS.filter((it) => it !== maker)) {
        const log = await run(t, "demos", system, [...replaying.split(" "), recording(maker)]);
        assert.deepEqual(log.hashes, hashes.linux);
      }
      if (maker !== "web") {
        const serve = (page) => page.route("**/run.jsonl", (it) => it.fulfill({ body: readFileSync(recording(maker)) }));
        assert.deepEqual((await inBrowser(t, `${replaying} run.jsonl`, serve)).log.hashes, hashes.linux);
      }
    }
  });
}

test("a game that is shown in a page has the ticks of a headless one", async (t) => {
  const args = `breakout --log --monkey 3 --ticks ${TICKS} --size 320x180`;
  const headless = await run(t, "demos", "linux", [...args.split(" "), "--headless"]);
  assert.deepEqual((await inBrowser(t, args)).log.hashes, headless.hashes);
});
