// The page around a game: loading, ending, and every way to fail.

import assert from "node:assert/strict";
import { test } from "node:test";

import { launch, open, origin } from "./drivers/browser.js";
import { eventually } from "./drivers/log.js";
import { kept, shipped } from "./drivers/shipped.js";

async function failure(t, args, options) {
  return (await open(t, "probe-web", args, options)).reaches("failed");
}

test("progress shows while it loads, under a name that stays text", async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const before = (page) => page.route("**/checks.png", (route) => held.then(() => route.continue()));
  const { page, log, reaches } = await open(t, "probe-web", "--log", { before });
  const share = () => page.locator("progress").evaluate((it) => it.position);
  await eventually(async () => (await share()) > 0.9);
  assert((await share()) < 1);
  assert.equal(await page.locator("h1").innerText(), 'Probe <script>"&amp;');
  await page.screenshot({ path: kept("loading.png") });
  release();
  await reaches("running");
  assert(!(await page.locator("progress").isVisible()));
  await log.until((it) => it.word === "shipped");
});

test("a game that quits offers to play again", async (t) => {
  const { page, reaches } = await open(t, "probe-web", null);
  await reaches("running");
  await page.keyboard.press("Q");
  await reaches("ended");
  await page.screenshot({ path: kept("ended.png") });
  await Promise.all([page.waitForEvent("load"), page.getByText("Play again").click()]);
  await reaches("running");
});

test("no WebGL 2", async (t) => {
  const browser = await launch(["--disable-webgl2"]);
  t.after(() => browser.close());
  assert.match(await failure(t, "", { browser }), /needs WebGL 2.*graphics acceleration/);
});

for (const file of ["game_bg.wasm", "game.js", "start.js", "checks.png"]) {
  test(`a failed download of ${file}`, async (t) => {
    for (const answer of [(route) => route.abort(), (route) => route.fulfill({ status: 404 })]) {
      const before = (page) => page.route(`**/${file}`, answer);
      assert.match(await failure(t, "", { before }), new RegExp(`${file} could not be`));
    }
  });
}

test("a program that arrives damaged", async (t) => {
  const before = (page) => page.route("**/*.wasm", (route) => route.fulfill({ body: "<html>" }));
  assert.match(await failure(t, "", { before }), /game_bg.wasm is damaged/);
});

test("a page that is opened as a file", async (t) => {
  const { page, reaches } = await open(t, "probe-web", null);
  await page.goto(`file://${shipped("probe-web", "index.html")}`);
  assert.match(await reaches("failed"), /web server/);
});

test("what main gives up on: an asset that is missing or damaged, or a wrong option", async (t) => {
  assert.match(await failure(t, "assets/Checks.png"), /assets\/Checks.png.*no such file/s);
  assert.match(await failure(t, '"assets/a word #1.txt"'), /a word #1.txt.*PNG/s);
  assert.match(await failure(t, "--ticks many"), /give a whole number/);
});

for (const [key, cause] of [
  ["P", /panicked at .*main.rs.*<i>on purpose<\/i>/s],
  ["E", /radius/],
]) {
  test(`a failure in play: ${cause}`, async (t) => {
    const { page, reaches } = await open(t, "probe-web", null, { viewport: { width: 800, height: 450 } });
    await reaches("running");
    await page.keyboard.press(key);
    assert.match(await reaches("failed"), cause);
    await page.screenshot({ path: kept(`failure-${key}.png`) });
  });
}

test("an address leads to no file outside the game's folder", async (t) => {
  const outside = `${origin}/outside.jsonl`;
  const withoutScheme = outside.replace("http:", "");
  const paths = [outside, withoutScheme, withoutScheme.replaceAll("/", "\\"), "../outside.jsonl", "/outside.jsonl"];
  const asked = [];
  const before = (page) => page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  for (const path of paths) {
    assert.match(await failure(t, `--replay ${path}`, { before }), /only files in its own folder/);
  }
  assert.match(await failure(t, "--replay %2e%2e/outside.jsonl", { before }), /no such file/);
  const strays = asked.filter((path) => !path.startsWith("/probe-web/"));
  assert.deepEqual(strays, []);
  const address = origin.replace("http://", "");
  assert.match(await failure(t, `--listen ${address} --peer ${address} --player 0`), /no UDP/);
});
