import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { loadModel } from "../../src/index.ts";
import { GREEN_PNG, texturedObj } from "../support/samples.ts";

test("the files that a model names are looked for where its redirect leads", async ({ onTestFinished }) => {
  const { "a.obj": obj, "a.mtl": mtl } = texturedObj("a", "green.png");
  const moved = { "/latest": "/v2/a.obj", "/v2/a.mtl": "/materials/a.mtl" };
  const files = { "/v2/a.obj": obj, "/materials/a.mtl": mtl, "/materials/green.png": GREEN_PNG };
  const server = createServer(({ url }, response) => {
    if (moved[url]) response.writeHead(302, { location: moved[url] }).end();
    else response.writeHead(files[url] ? 200 : 404).end(files[url]);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  const scene = await loadModel(`http://127.0.0.1:${server.address().port}/latest`, { allowNetwork: true });
  expect(scene.warnings).toEqual([]);
  expect([...scene.objects[0].material.texture.data]).toEqual([0, 255, 0, 255]);
});
