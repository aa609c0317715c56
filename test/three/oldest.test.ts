// The oldest release of three.js that package.json accepts gives the pictures that the newest does.
import { expect, test, vi } from "vitest";
import manifest from "../../package.json";
import { saveStrip, shareDiffering } from "../peers/pictures.mjs";
import { cases, optionsOf } from "./cases/index.mjs";
import { HEIGHT, runCase, WIDTH } from "./kit.mjs";

const newest = [await import("three"), await import("../../src/three/index.ts")];
vi.resetModules();
vi.doMock("three", () => import("three-oldest"));
const oldest = [await import("three"), await import("../../src/three/index.ts")];

test("the release that is tested is the one that is promised", () => {
  expect(manifest.peerDependencies.three).toBe(`>=0.${oldest[0].REVISION}.0`);
});

/** It has no colours for a batch, and lights no MeshLambertMaterial with the environment. */
const CHANGED_SINCE = { batched: 0.04, environment: 0.08, blurredBackground: 0.08, capturedEnvironment: 0.08 };

test.each(Object.keys(cases))("%s", async (name) => {
  const pictures = [];
  for (const [THREE, { ScanlightRenderer }] of [oldest, newest]) {
    const renderer = new ScanlightRenderer({ threads: 1, ...optionsOf(name) });
    pictures.push((await runCase(cases[name], THREE, renderer)).color);
    await renderer.dispose();
  }
  const [share, allowed] = [shareDiffering(...pictures, 8), CHANGED_SINCE[name] ?? 0.002];
  expect(share, share > allowed ? saveStrip(`oldest-${name}`, WIDTH, HEIGHT, pictures) : "").toBeLessThanOrEqual(
    allowed,
  );
});
