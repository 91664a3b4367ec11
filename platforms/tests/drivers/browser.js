// Chromium, and a server for what was shipped.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

import { Log, PATIENCE, eventually } from "./log.js";
import { shipped } from "./shipped.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

const server = createServer(async (request, response) => {
  const path = normalize(decodeURIComponent(new URL(request.url, "http://site").pathname));
  const file = join(shipped(), path.endsWith("/") ? `${path}index.html` : path);
  const bytes = await readFile(file).catch(() => null);
  response.writeHead(bytes ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
  response.end(bytes);
});
await once(server.listen(0, "127.0.0.1"), "listening");
export const origin = `http://127.0.0.1:${server.address().port}`;

export function launch(flags = []) {
  const onPath = () => execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const executablePath = process.env.CHROMIUM ?? onPath();
  return chromium.launch({ executablePath, args: [...SOFTWARE_WEBGL, "--disable-quic", ...flags] });
}

const usual = await launch();
after(() => Promise.all([usual.close(), server.close()]));

/**
 * Opens a shipped site until the test `t` ends. `before` gets the page before it loads, and the
 * other options are those of the browser's context.
 */
export async function open(t, site, args, { browser = usual, before, ...options } = {}) {
  shipped(site);
  const context = await browser.newContext({ viewport: { width: 480, height: 320 }, ...options });
  t.after(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  const log = new Log();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    // A screenshot of a canvas is what stalls it.
    const isComplaint = ["error", "warning"].includes(message.type());
    if (isComplaint && !message.text().includes("GPU stall due to ReadPixels")) {
      complaints.push(message.text());
    }
    log.hear(message.text());
  });
  await before?.(page);
  const query = args === null ? "" : `?args=${encodeURIComponent(args)}`;
  await page.goto(`${origin}/${site}/${query}`, { waitUntil: "commit" });

  const status = () => page.locator("html").getAttribute("data-tidewheel");
  const message = () => page.locator("#tidewheel-message").innerText();
  return {
    page,
    log,
    complaints,
    /** Waits for the page to have a status, and returns the message that it shows. */
    async reaches(wanted) {
      const now = await eventually(async () => [wanted, "failed"].includes(await status()) && status());
      if (now !== wanted) {
        throw new Error(`the game failed: ${await message()}`);
      }
      return (await page.locator("#tidewheel-message").isVisible()) ? message() : "";
    },
    /** Clicks the link for a file that the game has made. */
    async save(name, path) {
      const download = page.waitForEvent("download");
      await page.getByText(`Save ${name}`).click();
      await (await download).saveAs(path);
    },
  };
}
