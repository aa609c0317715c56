// The example of docs/service.md. `npm run bench -- service` sends it a thousand requests, and watches memory and stalls.
import { afterAll, expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { startServer } from "../support/command.ts";
import { CHECKOUT } from "../support/samples.ts";
import { makeModels, planTraffic, sendTraffic } from "./traffic.mjs";

const { url, stop } = await startServer(["docs/service/server.mjs", "0"], CHECKOUT);
afterAll(stop);

test("mixed requests, eight at once, each get their own picture or a clear error", async () => {
  expect(await sendTraffic(url, await planTraffic(library, 40, makeModels(8)))).toEqual([]);
});

test.each([
  ["?size=9000", "POST", 413, /picturePixels/],
  ["?size=big", "POST", 400, /^width/],
  ["?format=tiff", "POST", 400, /^format/],
  ["", "PUT", 405, /POST/],
])("%s by %s is refused", async (query, method, status, message) => {
  const response = await fetch(url + query, { method, body: makeModels(1)[0] });
  expect([response.status, (await response.json()).message]).toEqual([status, expect.stringMatching(message)]);
});

test("what was left out is in a header", async () => {
  const body = "mtllib 材質.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n";
  const response = await fetch(`${url}?size=8`, { method: "POST", body });
  expect([response.status, response.headers.get("Picture-Warnings")]).toEqual([200, expect.stringContaining("??.mtl")]);
});

test("an upload over the limit is refused", async () => {
  const response = await fetch(url, { method: "POST", body: new Uint8Array(51e6) });
  expect([response.status, (await response.json()).code]).toEqual([413, "over-limit"]);
});
