// Where `.ci/platforms` has put what it shipped.

import assert from "node:assert/strict";
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(process.env.SHIPPED ?? assert.fail("set SHIPPED, or run .ci/platforms"));

export function shipped(...names) {
  const path = join(root, ...names);
  assert(existsSync(path), `${path} has not been shipped`);
  return path;
}

/** A path for something that a test makes, which is kept to be looked at. */
export function kept(name) {
  mkdirSync(join(root, "kept"), { recursive: true });
  return join(root, "kept", name);
}
