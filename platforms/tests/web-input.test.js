// What a browser gives a game, and what a game can ask of it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { launch, open } from "./drivers/browser.js";
import { eventually } from "./drivers/log.js";
import { shareDiffering } from "./drivers/pictures.js";
import { kept } from "./drivers/shipped.js";

/** The probe, once it plays. It must not complain in the console. */
async function probe(t, options = {}) {
  const game = await open(t, "probe-web", "--log", options);
  await game.reaches("running");
  await game.log.wait(2);
  t.after(() => assert.deepEqual(game.complaints, []));
  return game;
}

const canvasSize = (page) => page.locator("canvas").evaluate((it) => [it.width, it.height]);

test("the canvas fits its page and its pixel ratio", async (t) => {
  // A ratio that is only emulated does not reach the observer of the canvas's pixels.
  const browser = await launch(["--force-device-scale-factor=2"]);
  t.after(() => browser.close());
  const { page, log } = await probe(t, { browser, viewport: { width: 300, height: 200 }, deviceScaleFactor: 2 });
  assert.deepEqual(await canvasSize(page), [600, 400]);
  await log.until((it) => `${it.size}` === "600,400" && it.scale === 2);
  await page.setViewportSize({ width: 250, height: 300 });
  await log.until((it) => `${it.size}` === "500,600");
  assert.deepEqual(await canvasSize(page), [500, 600]);
  await page.mouse.move(100, 50);
  await log.until((it) => `${it.pointer}` === "200,100");
});

test("keys, buttons and the wheel arrive, with no click first", async (t) => {
  const { page, log } = await probe(t);
  await page.keyboard.down("Space");
  await log.until((it) => it.space);
  await page.keyboard.up("Space");
  await page.mouse.move(30, 40);
  await page.mouse.down({ button: "right" });
  await log.until((it) => !it.space && it.right && `${it.pointer}` === "30,40");
  await page.mouse.up({ button: "right" });
  await page.mouse.wheel(0, -100);
  const { wheel } = await log.until((it) => !it.right && it.wheel !== 0);
  assert.equal(wheel, 1);
});

test("the pointer is locked when the game asks, again at a click, and let go", async (t) => {
  const { page, log } = await probe(t);
  const isLocked = () => page.evaluate(() => document.pointerLockElement !== null);
  await page.mouse.move(100, 100);
  await page.keyboard.press("L");
  await eventually(isLocked);
  const before = await log.wait(5);
  await page.mouse.move(160, 100, { steps: 3 });
  const after = await log.until((it) => it.heading < before.heading - 0.1);
  assert.deepEqual(after.pointer, before.pointer);

  await page.evaluate(() => document.exitPointerLock());
  await log.wait(30);
  assert(!(await isLocked()));
  await page.mouse.click(160, 100);
  await eventually(isLocked);
  await page.keyboard.press("L");
  await eventually(async () => !(await isLocked()));
});

test("one finger is the left button, and two pinch", async (t) => {
  const { page, log } = await probe(t, { hasTouch: true });
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 90, id })) });
  await touch("touchStart", 100);
  await log.until((it) => it.left && `${it.pointer}` === "100,90" && it.fingers.length === 1);
  await touch("touchStart", 100, 200);
  await log.until((it) => !it.left && it.right && `${it.fingers}` === "100,90,200,90");
  await touch("touchMove", 100, 300);
  await log.until((it) => it.wheel > 5);
  await touch("touchEnd");
  await log.until((it) => !it.right && it.fingers.length === 0);
});

test("a gamepad is read, and unplugging it lets go", async (t) => {
  const { page, log } = await probe(t);
  await page.evaluate(() => {
    const buttons = Array.from({ length: 17 }, (_, index) => ({ value: index === 0 ? 1 : 0 }));
    navigator.getGamepads = () => [{ connected: true, buttons, axes: [0, -0.5, 0, 0] }, null];
  });
  await log.until((it) => it.south && it.stick === 0.5);
  await page.evaluate(() => void (navigator.getGamepads = () => [null, null]));
  await log.until((it) => !it.south && it.stick === 0);
});

test("sound starts at the first gesture, in pieces that join", async (t) => {
  const listen = () => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when) {
      const { sampleRate: rate, state } = this.context;
      const samples = [...this.buffer.getChannelData(0)];
      console.log(`piece ${JSON.stringify({ at: when * rate, rate, state, samples })}`);
      start.call(this, when);
    };
  };
  // To ask the page anything would count as a gesture.
  const game = await open(t, "probe-web", "--log", { before: (page) => page.addInitScript(listen) });
  const pieces = () => game.log.remarks.filter((it) => it.startsWith("piece ")).map((it) => JSON.parse(it.slice(6)));
  await game.log.wait(60);
  assert.equal(pieces().length, 0);
  await game.page.keyboard.press("Space");
  await eventually(() => pieces().length > 60);

  const heard = pieces().slice(10);
  const joined = heard.slice(1).filter((it, at) => Math.abs(it.at - heard[at].at - heard[at].samples.length) < 1e-3);
  assert(joined.length > heard.length / 2, `${joined.length} of ${heard.length} join`);
  const samples = heard.flatMap((it) => it.samples);
  const rises = samples.filter((level, at) => level > 0 && samples[at - 1] <= 0).length;
  const pitch = (rises * heard[0].rate) / samples.length;
  assert(Math.abs(pitch - 500) < 5, `${pitch} Hz`);
  assert.deepEqual(game.complaints, []);
});

test("a hidden tab pauses, and does not catch up", async (t) => {
  const { page, log } = await probe(t);
  // A headless browser hides no tab by itself.
  const show = (visible) =>
    page.evaluate((visible) => {
      const visibilityState = { value: visible ? "visible" : "hidden", configurable: true };
      Object.defineProperties(document, { visibilityState, hidden: { value: !visible, configurable: true } });
      document.dispatchEvent(new Event("visibilitychange"));
    }, visible);
  await show(false);
  const ticks = log.ticks.length;
  await sleep(1500);
  assert.equal(log.ticks.length, ticks);
  await show(true);
  await log.wait(10);
});

test("a lost context pauses the game, and comes back with the same picture", async (t) => {
  const { page, log, reaches, complaints } = await probe(t);
  const before = await page.screenshot();
  const loser = await page.locator("canvas").evaluateHandle((it) => it.getContext("webgl2").getExtension("WEBGL_lose_context"));
  await loser.evaluate((it) => it.loseContext());
  assert.match(await reaches("waiting"), /graphics/);
  const ticks = log.ticks.length;
  await sleep(1000);
  assert.equal(log.ticks.length, ticks);
  await loser.evaluate((it) => it.restoreContext());
  await log.wait(30);
  assert.equal(shareDiffering(before, await page.screenshot(), 0), 0);
  await page.keyboard.down("Space");
  await log.until((it) => it.space);
  // The browser itself remarks on the loss.
  complaints.splice(0, Infinity, ...complaints.filter((it) => !it.includes("CONTEXT_LOST_WEBGL")));
});

test("the title, the icon and the cursor follow their attributes", async (t) => {
  const { page } = await probe(t);
  const cursor = () => page.locator("canvas").evaluate((it) => it.style.cursor);
  assert.equal(await page.title(), "Probe");
  await page.keyboard.press("D");
  await eventually(async () => (await page.title()) === "Dressed é <b>");
  assert.equal(await cursor(), "crosshair");
  const iconWidth = async (link) => (await createImageBitmap(await (await fetch(link.href)).blob())).width;
  assert.equal(await page.locator("link[rel=icon]").last().evaluate(iconWidth), 32);
  await page.keyboard.press("C");
  await eventually(async () => /^url.* 4 4/.test(await cursor()));
});

test("the game and the player can each leave full screen", async (t) => {
  const { page, log } = await probe(t);
  const isFull = () => page.evaluate(() => document.fullscreenElement !== null);
  for (const leave of [() => page.keyboard.press("F"), () => page.evaluate(() => document.exitFullscreen())]) {
    await page.keyboard.press("F");
    await eventually(isFull);
    assert((await log.wait(20)).fullscreen);
    await leave();
    await log.until((it) => !it.fullscreen);
    await eventually(async () => !(await isFull()));
    await log.wait(20);
  }
});

test("--fullscreen waits for a gesture", async (t) => {
  const { page, log } = await open(t, "probe-web", "--log --fullscreen");
  assert(!(await log.wait(30)).fullscreen);
  await page.keyboard.press("Space");
  await log.until((it) => it.fullscreen);
});

test("the quality changes while it runs, and changes back", async (t) => {
  const { page } = await probe(t);
  const low = await page.screenshot();
  const change = async () => shareDiffering(low, await page.screenshot(), 4);
  await page.keyboard.press("H");
  await eventually(async () => (await change()) > 0.002);
  await page.keyboard.press("J");
  await eventually(async () => (await change()) === 0);
});

test("the inspector opens, pauses and steps", async (t) => {
  const { page, log } = await probe(t, { viewport: { width: 800, height: 500 } });
  const plain = await page.screenshot();
  await page.keyboard.press("F1");
  await eventually(async () => shareDiffering(plain, await page.screenshot(), 16) > 0.1);
  await page.keyboard.press("F2");
  const paused = await eventually(async () => {
    const ticks = log.ticks.length;
    await sleep(1500);
    return log.ticks.length === ticks && ticks;
  });
  await page.keyboard.press("F4");
  await eventually(() => log.ticks.length === paused + 1);
  await page.screenshot({ path: kept("inspector-web.png") });
});
