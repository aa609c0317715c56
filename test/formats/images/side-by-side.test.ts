import { expect, test, vi } from "vitest";
import { encodeJpeg } from "../../../src/encode/index.ts";
import { decodeImage } from "../../../src/formats/images/decode.ts";

const workers = vi.hoisted(() => ({ started: 0, replies: 0, areMissing: false }));

vi.mock("node:os", async (original) => ({ ...(await original()), availableParallelism: () => 2 }));
vi.mock("../../../src/platform/node/cpu-quota.ts", () => ({ cpuQuota: () => Infinity }));
vi.mock("node:worker_threads", async (original) => {
  const real = await original();
  class Worker extends real.Worker {
    constructor(url, options) {
      super(workers.areMissing ? new URL("missing.js", url) : url, options);
      workers.started++;
      this.on("message", () => workers.replies++);
    }
  }
  return { ...real, Worker, isMainThread: true };
});

const [width, height] = [4096, 1400];
const color = new Uint8ClampedArray(4 * width * height).fill(90).fill(255, 0, 2 * width * height);
const sound = await encodeJpeg({ width, height, color });
const withoutTables = Buffer.from(sound);
withoutTables[withoutTables.indexOf(Buffer.of(0xff, 0xdb)) + 1] = 0xe5;
const files = [sound, sound.subarray(0, -40), withoutTables];

async function outcomeOf(bytes) {
  const warnings = [];
  const context = { spend() {}, warn: (message) => warnings.push(message) };
  const sample = ({ data }) => [data.length, data[0], data.at(-2), warnings];
  return decodeImage(bytes, "map", context).then(sample, ({ message }) => message);
}

test("workers give what one thread does, also for damaged images, and are done without if missing", async () => {
  const alone = [];
  for (const bytes of files) alone.push(await outcomeOf(bytes));
  expect(alone).toEqual([
    [color.length, 255, expect.any(Number), []],
    [color.length, expect.any(Number), expect.any(Number), [expect.stringContaining("damaged")]],
    expect.stringContaining("cannot read this JPEG"),
  ]);
  expect(workers.started).toBe(0);

  expect(await Promise.all(files.map(outcomeOf))).toEqual(alone);
  expect(workers).toMatchObject({ started: 2, replies: 3 });
  workers.areMissing = true;
  expect(await Promise.all(files.map(outcomeOf))).toEqual(alone);
  expect(workers).toMatchObject({ started: 4, replies: 3 });
});
