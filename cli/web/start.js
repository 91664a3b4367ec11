// Downloads the game and its assets, and starts it. The engine takes over the page from there.

const element = (id) => document.getElementById(id);
const manifest = JSON.parse(element("manifest").textContent);
const state = document.documentElement.dataset;
const address = (path) => path.split("/").map(encodeURIComponent).join("/");

/** Browsers refuse requests when thousands are open at once. */
const DOWNLOADS_AT_ONCE = 6;

/** The first failure is the cause of any that follow. */
function fail(cause) {
  if (state.tidewheel !== "failed") {
    state.tidewheel = "failed";
    element("tidewheel-message").textContent = cause;
  }
}

function showGallery() {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  for (const game of manifest.gallery) {
    const link = make("a", { href: `?args=${encodeURIComponent(game.args)}` });
    if (game.picture) {
      link.append(make("img", { src: address(game.picture), alt: "" }));
    }
    link.append(make("h2", { textContent: game.name }), make("p", { textContent: game.about }));
    element("gallery").appendChild(make("li")).append(link);
  }
  state.tidewheel = "gallery";
}

async function download(file) {
  try {
    const response = await fetch(address(file.path));
    if (!response.ok) {
      throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    }
    const chunks = [];
    const reader = response.body.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
      element("progress").value += next.value.length;
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } catch (error) {
    throw new Error(
      `${file.path} could not be downloaded: ${error.message}.\n` +
        "Check the connection, and that the whole folder was uploaded.",
    );
  }
}

/** Returns the bytes of each file, by its path. */
async function downloadAll(files) {
  const total = files.reduce((sum, file) => sum + file.bytes, 0);
  Object.assign(element("progress"), { max: total, value: 0 });
  const downloaded = new Map();
  const queue = files.values();
  const work = async () => {
    for (const file of queue) {
      downloaded.set(file.path, await download(file));
    }
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
  return downloaded;
}

async function play() {
  if (!globalThis.WebAssembly) {
    throw new Error("This browser has no WebAssembly. Turn it on, or use another browser.");
  }
  const bindings = import("./game.js").catch((error) => {
    throw new Error(`game.js could not be loaded: ${error.message}`);
  });
  const downloads = downloadAll([manifest.wasm, ...manifest.files]);
  const [{ default: start }, files] = await Promise.all([bindings, downloads]);
  const program = await WebAssembly.compile(files.get(manifest.wasm.path)).catch((error) => {
    throw new Error(`${manifest.wasm.path} is damaged, or this browser is too old: ${error.message}`);
  });
  files.delete(manifest.wasm.path);
  for (const path of manifest.later) {
    files.set(path, null);
  }
  globalThis.tidewheelFiles = files;

  // A trap, such as of a full stack, passes by the engine's own report of panics.
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
      fail(`The game crashed: ${error.message}`);
    }
  });
  await start({ module_or_path: program });
  if (state.tidewheel === "loading") {
    fail(state.tidewheelCause ?? "The program ended without running a game.");
  }
}

element("notices").href = address(manifest.notices);
element("back").hidden = manifest.gallery.length === 0;
if (manifest.gallery.length > 0 && !new URLSearchParams(location.search).has("args")) {
  showGallery();
} else {
  play().catch((error) => fail(error.message));
}
