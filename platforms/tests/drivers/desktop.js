// Shipped programs, on Linux or under Wine, and the X server that they show on.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

import { Log, eventually } from "./log.js";
import { kept, shipped } from "./shipped.js";

export const SYSTEMS = ["linux", "windows"];

export function programOf(game, system) {
  const folder = shipped(`${game}-${system}`);
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const isProgram = (path) => (system === "windows" ? path.endsWith(".exe") : statSync(path).mode & 0o100);
  return paths.find((path) => statSync(path).isFile() && isProgram(path));
}

/** Starts a game in a folder that is not its own, until the test `t` ends. */
export function start(t, game, system, args, { launcher = [] } = {}) {
  const command = [...(system === "windows" ? ["wine", ...launcher] : []), programOf(game, system), ...args];
  const child = spawn(command[0], command.slice(1), { cwd: shipped(), env: { ...process.env, XDG_DATA_HOME: kept("data") } });
  t.after(() => child.kill());
  const log = new Log();
  for (const stream of [child.stdout, child.stderr]) {
    createInterface(stream).on("line", (line) => log.hear(line));
  }
  return { log, exit: once(child, "close").then(([code]) => code) };
}

/** Runs a game to its end, which must be a good one. */
export async function run(t, game, system, args) {
  const { log, exit } = start(t, game, system, args);
  assert.equal(await exit, 0, log.remarks.join("\n"));
  return log;
}

export function tool(program, ...args) {
  return execFileSync(program, args.map(String), { encoding: "utf8", env: { ...process.env, LC_ALL: "C.UTF-8" } });
}

export const xdotool = (line) => tool("xdotool", ...line.split(" "));

/** Waits for a window whose title matches, and returns its id. */
export function windowNamed(pattern) {
  return eventually(() => {
    try {
      return tool("xdotool", "search", "--onlyvisible", "--name", pattern).split("\n")[0];
    } catch {
      return null;
    }
  });
}
