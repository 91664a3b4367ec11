// A shipped program's window, on Linux and under Wine, with real input.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { SYSTEMS, programOf, run, start, tool, windowNamed, xdotool } from "./drivers/desktop.js";
import { eventually } from "./drivers/log.js";
import { shareDiffering } from "./drivers/pictures.js";
import { kept } from "./drivers/shipped.js";

const SCREEN = "1280,800";

/** Starts a game, and gives its window the keyboard. */
async function play(t, game, system, args, title) {
  const { log, exit } = start(t, game, system, ["--log", ...args]);
  const window = await windowNamed(title);
  await log.wait(10);
  xdotool(`windowactivate --sync ${window}`);
  await log.wait(10);
  const act = (line) => xdotool(line.replaceAll("WINDOW", window));
  const quit = async (key) => {
    act(`key ${key}`);
    assert.equal(await exit, 0, log.remarks.join("\n"));
  };
  return { log, window, act, quit };
}

for (const system of SYSTEMS) {
  const probe = (t, ...args) => play(t, "probe", system, args, "^Probe$");

  test(`${system}: assets are found from another folder, and keys and the mouse arrive`, async (t) => {
    const { log, act, quit } = await probe(t);
    await log.until((it) => it.word === "shipped" && `${it.size}` === "480,320");
    act("keydown space mousemove --window WINDOW 30 40 mousedown 3");
    const { pointer } = await log.until((it) => it.space && it.right);
    act("keyup space mouseup 3 mousemove_relative 25 10 click 4");
    await log.until((it) => !it.space && !it.right && it.wheel > 0 && it.pointer[0] === pointer[0] + 25);
    await quit("q");
  });

  test(`${system}: a captured pointer turns the view`, async (t) => {
    const { log, act, quit } = await probe(t);
    act("mousemove --window WINDOW 100 100 key l");
    const before = await log.wait(30);
    for (let step = 0; step < 10; step += 1) {
      act("mousemove_relative 20 0");
      await log.wait(3);
    }
    const after = await log.until((it) => it.heading < before.heading - 0.2);
    assert.deepEqual(after.pointer, before.pointer);
    await quit("q");
  });

  test(`${system}: the title, the icon and full screen follow their attributes`, async (t) => {
    const { log, window, act, quit } = await probe(t);
    const property = (name) => tool("xprop", "-notype", "-f", "_NET_WM_ICON", "32x", "-id", window, name);
    const icon = property("_NET_WM_ICON");
    act("key d key c key v key h key j");
    await eventually(() => property("_NET_WM_NAME").includes("Dressed é <b>"));
    await eventually(() => property("_NET_WM_ICON") !== icon && property("_NET_WM_ICON").includes("0xffff8000"));
    act("key f");
    await log.until((it) => it.fullscreen && `${it.size}` === SCREEN);
    act("key f");
    await log.until((it) => !it.fullscreen && `${it.size}` === "480,320");
    await quit("q");
  });

  test(`${system}: --fullscreen starts in full screen, and the game knows`, async (t) => {
    const { log, act, quit } = await probe(t, "--fullscreen");
    await log.until((it) => it.fullscreen && `${it.size}` === SCREEN);
    act("key f");
    await log.until((it) => !it.fullscreen && `${it.size}` !== SCREEN);
    await quit("q");
  });

  test(`${system}: breakout is played by keys`, async (t) => {
    const { log, act, quit } = await play(t, "demos", system, ["breakout", "--size", "480x270"], "breakout");
    act("keydown Right");
    await log.until((it) => it.paddle > 1);
    act("keyup Right key space");
    await log.until((it) => it.score > 0);
    await quit("Escape");
  });
}

for (const demo of ["physics", "siege"]) {
  test(`windows: ${demo} draws what it does on Linux`, async (t) => {
    const pictures = [];
    for (const system of SYSTEMS) {
      const file = kept(`${demo}-headless-${system}.png`);
      await run(t, "demos", system, [demo, "--headless", "--ticks", "70", "--size", "640x360", "--screenshot", file]);
      pictures.push(readFileSync(file));
    }
    assert(shareDiffering(...pictures, 16) < 0.01);
  });
}

test("windows: a shipped program asks for no console", () => {
  const program = readFileSync(programOf("demos", "windows"));
  const header = program.readUInt32LE(0x3c);
  const GRAPHICAL = 2;
  assert.equal(program.readUInt16LE(header + 92), GRAPHICAL);
});

test("windows: with nowhere to print, a failure is shown in a box", async (t) => {
  // `start` gives the program none of its own streams.
  const { exit } = start(t, "probe", "windows", ["missing.png"], { launcher: ["start", "/wait", "/unix"] });
  const box = await windowNamed("The game has stopped");
  tool("import", "-window", box, kept("failure-windows.png"));
  xdotool(`windowactivate --sync ${box} key Return`);
  assert.equal(await exit, 1);
});
