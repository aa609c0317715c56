import { readFileSync } from "node:fs";
import { compress } from "lzma1";
import { expect, test } from "vitest";
import { unpackLzma } from "../../src/platform/browser/lzma.ts";

test.each([
  ["one byte", Uint8Array.of(200)],
  ["a long run", new Uint8Array(3000).fill(7)],
  ["machine code", readFileSync("node_modules/draco3dgltf/draco_decoder_gltf.wasm").subarray(0, 20_000)],
])("unpacks %s", (_, bytes) => {
  expect(Buffer.from(bytes).equals(unpackLzma(compress(bytes, 3).subarray(13), bytes.length))).toBe(true);
});
