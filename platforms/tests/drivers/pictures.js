// Comparing pictures.

import assert from "node:assert/strict";
import { PNG } from "pngjs";

/** The share of pixels that differ by more than `tolerance`, of 255, between two PNG files. */
export function shareDiffering(first, second, tolerance) {
  const [a, b] = [first, second].map((bytes) => PNG.sync.read(bytes));
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    count += [0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > tolerance);
  }
  return count / (a.width * a.height);
}

export function countColours(bytes) {
  const { data } = PNG.sync.read(bytes);
  return new Set(new Uint32Array(Uint8Array.from(data).buffer)).size;
}
