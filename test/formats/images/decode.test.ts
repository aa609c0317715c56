import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { encode } from "fast-png";
import { GIFEncoder } from "gifenc";
import { describe, expect, test, vi } from "vitest";
import { decodeImage } from "../../../src/formats/images/decode.ts";
import { ImageError } from "../../../src/formats/images/image.ts";
import { checkLimit, DEFAULT_LIMITS } from "../../../src/limits.ts";

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../../fixtures/images/${name}`, import.meta.url)));
const expected = JSON.parse(new TextDecoder().decode(fixture("expected.json")));

async function decode(bytes, limits = DEFAULT_LIMITS) {
  const warnings = [];
  const context = {
    spend: (budget, amount, place) => checkLimit(limits, budget, amount, place),
    warn: (message) => warnings.push(message),
  };
  return { ...(await decodeImage(bytes, "skin", context)), warnings };
}

function resizedPng(width, height) {
  const bytes = Buffer.from(fixture("rgb8.png"));
  bytes.writeUint32BE(width, 16);
  bytes.writeUint32BE(height, 20);
  bytes.writeUint32BE(crc32(bytes.subarray(12, 29)), 29);
  return bytes;
}

describe("agrees with ImageMagick", () => {
  test.each(Object.keys(expected))("%s", async (name) => {
    const { width, height, data, warnings } = await decode(fixture(name));
    const wanted = Buffer.from(expected[name], "base64");
    expect([width, height, data.length, warnings]).toEqual([13, 9, wanted.length, []]);
    // Samples of other sizes than a byte may round either way, and four inks have a decoder of their own.
    const slack = name === "cmyk.jpg" ? 2 : Number(/16|565/.test(name));
    expect(Math.max(...wanted.map((level, at) => Math.abs(level - data[at])))).toBeLessThanOrEqual(slack);
  });
});

test("reads back any PNG that fast-png writes", async () => {
  const side = fc.integer({ min: 1, max: 12 });
  const images = fc.tuple(side, side).chain(([width, height]) => {
    const length = 4 * width * height;
    return fc.uint8Array({ minLength: length, maxLength: length }).map((data) => ({ width, height, data }));
  });
  const property = fc.asyncProperty(images, async (image) => {
    expect(await decode(encode(image))).toMatchObject(image);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("an index past the palette is black", async () => {
  const png = encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 7), palette: [[255, 0, 0]] });
  const tga = Uint8Array.of(0, 1, 1, 0, 0, 1, 0, 24, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0, 0, 0, 255, 0, 7);
  for (const bytes of [png, tga]) expect([...(await decode(bytes)).data]).toEqual([255, 0, 0, 255, 0, 0, 0, 255]);
});

test("reads back a GIF that gifenc writes, long enough to fill its table of codes", async () => {
  const indices = Uint8Array.from(fc.sample(fc.nat(5), { seed: 1, numRuns: 200 * 150 }));
  const gif = GIFEncoder();
  gif.writeFrame(indices, 200, 150, { palette: [0, 1, 2, 3, 4, 5].map((level) => [level, 0, 0]) });
  gif.finish();
  expect((await decode(gif.bytes())).data.filter((_, at) => at % 4 === 0).join()).toBe(indices.join());
});

test("a TGA file starts at the bottom unless it says otherwise", async () => {
  const bytes = Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 32, 0, 1, 2, 3, 0, 4, 5, 6, 0);
  expect([...(await decode(bytes)).data]).toEqual([6, 5, 4, 255, 3, 2, 1, 255]);
});

test.each([
  [1, [1, 2, 3, 4]],
  [2, [2, 1, 4, 3]],
  [3, [4, 3, 2, 1]],
  [4, [3, 4, 1, 2]],
])("a TIFF of orientation %i is turned upright", async (orientation, levels) => {
  const tags = Object.entries({ 256: 2, 257: 2, 258: 8, 273: 8, 274: orientation });
  const directory = Uint16Array.of(tags.length, ...tags.flatMap(([tag, value]) => [Number(tag), 3, 1, 0, value, 0]));
  const { data, warnings } = await decode(
    Uint8Array.of(73, 73, 42, 0, 12, 0, 0, 0, 1, 2, 3, 4, ...new Uint8Array(directory.buffer)),
  );
  expect([[...data.filter((_, at) => at % 4 === 0)], warnings]).toEqual([levels, []]);
});

test.each(["baseline.jpg", "lossy.webp"])("a decoder that cannot start is no fault of %s", async (name) => {
  const instantiate = vi.spyOn(WebAssembly, "instantiate").mockRejectedValue(new Error("forbidden"));
  const error = await decode(fixture(name)).catch((thrown) => thrown);
  instantiate.mockRestore();
  expect(error).toMatchObject({ code: "unsupported", message: expect.stringMatching(/cannot start.*forbidden/) });
  expect(error).not.toBeInstanceOf(ImageError);
});

describe("bad images", () => {
  test.each([
    "rgb8.png",
    "baseline.jpg",
    "lossy.webp",
    "lossless.webp",
    "lossy-alpha.webp",
    "rgb.bmp",
    "rle.tga",
    "palette.gif",
    "rgb-lzw.tif",
  ])("%s is held to the limit, and refused when cut short", async (name) => {
    const bytes = fixture(name);
    const error = await decode(bytes, { ...DEFAULT_LIMITS, texturePixels: 116 }).catch((thrown) => thrown);
    expect(error.message).toMatch(/^skin: 117 .*limits\.texturePixels/);
    expect(error).not.toBeInstanceOf(ImageError);
    await expect(decode(bytes.subarray(0, bytes.length >> 1))).rejects.toThrow(/^skin: cannot read this \w+ image/);
    expect((await decode(bytes)).width).toBe(13);
  });

  test("a header that claims more than the file can hold", async () => {
    await expect(decode(resizedPng(2e9, 2e9))).rejects.toThrow("limits.texturePixels");
    await expect(decode(resizedPng(16000, 16000))).rejects.toThrow("cut short");
    await expect(decode(resizedPng(13, 10))).rejects.toThrow("cut short");
    await expect(decode(resizedPng(0, 9))).rejects.toThrow("0 x 9");
  });

  test("a changed byte in a PNG", async () => {
    const bytes = fixture("rgb8.png");
    bytes[60] ^= 1;
    await expect(decode(bytes)).rejects.toThrow("the IDAT chunk at byte 33 is damaged");
  });

  test("a JPEG that lacks its end is shown with a warning", async () => {
    expect((await decode(fixture("baseline.jpg").subarray(0, -12))).warnings).toEqual([
      "skin: the JPEG data is damaged, so parts of the image may be wrong",
    ]);
  });

  test("stray bytes and broken metadata in a JPEG's header do no harm", async () => {
    const bytes = fixture("baseline.jpg");
    const profile = Buffer.from("\xff\xe2\x00\x10ICC_PROFILE\0\x09\x01", "latin1");
    const littered = Buffer.concat([bytes.subarray(0, 20), profile, Buffer.of(1, 2, 3), bytes.subarray(20)]);
    expect(await decode(littered)).toEqual(await decode(bytes));
  });

  test("a JPEG of endless scans", async () => {
    const bytes = Buffer.from(fixture("progressive.jpg"));
    const scan = bytes.subarray(bytes.lastIndexOf(Buffer.of(0xff, 0xda)), -2);
    await expect(decode(Buffer.concat([bytes.subarray(0, -2), ...Array(200).fill(scan)]))).rejects.toThrow("100 scans");
  });

  test("another format", async () => {
    await expect(decode(Buffer.from("DDS |"))).rejects.toThrow("skin: not a PNG, JPEG, WebP, BMP, GIF, TIFF");
  });
});
