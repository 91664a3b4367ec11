// The lines of `--log`, as they come.

import { setTimeout as sleep } from "node:timers/promises";

/** Only a failure waits this long, in milliseconds. */
export const PATIENCE = Number(process.env.PATIENCE ?? 180_000);

/** Waits until `read` gives something true, and returns that. */
export async function eventually(read, describe = () => "") {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(20)) {
    const value = await read();
    if (value) {
      return value;
    }
  }
  throw new Error(`never came true: ${read} ${describe()}`);
}

export class Log {
  ticks = [];
  /** What was said besides. */
  remarks = [];

  hear(line) {
    if (line.startsWith('{"tick":')) {
      this.ticks.push(JSON.parse(line));
    } else {
      this.remarks.push(line);
    }
  }

  get hashes() {
    return this.ticks.map((tick) => tick.hash);
  }

  /** Waits for the latest tick, or a later one, whose watched values pass `test`, and returns them. */
  until(test) {
    const from = Math.max(0, this.ticks.length - 1);
    const passing = () => this.ticks.slice(from).find((tick) => test(tick.watch))?.watch;
    return eventually(passing, () => JSON.stringify([`${test}`, this.ticks.at(-1), this.remarks]));
  }

  /** Lets some ticks pass. */
  async wait(ticks) {
    const last = this.ticks.length + ticks;
    await eventually(() => this.ticks.length >= last);
    return this.ticks.at(-1).watch;
  }
}
