// "exact" transparency, against answers worked out by hand.
import { describe, expect, test } from "vitest";
import { loadModel, loadScene } from "../../src/index.ts";
import { random, times } from "../peers/geometry.mjs";
import {
  BACKENDS,
  drawDocument,
  drawScene,
  inPixels,
  pixelCamera,
  rectangle,
  sameBytes,
  unlit,
} from "../support/drawing.ts";

const blended = (color, more) => unlit(color, { alpha: "blend", ...more });
const pixelsOf = ({ color }) => times(color.length / 4, (pixel) => [...color.subarray(4 * pixel, 4 * pixel + 4)]);
const meanAlpha = (frame) =>
  pixelsOf(frame).reduce((sum, [, , , alpha]) => sum + alpha / 255, 0) / (frame.color.length / 4);
const image = (width, height, texel, more) => ({
  width,
  height,
  data: times(width * height, (at) => texel(at % width, Math.floor(at / width))).flat(),
  ...more,
});

/** Over the whole picture, with its left and right edges at these depths. */
const slope = (left, right) => ({
  positions: inPixels([0, 0, left], [0, 16, left], [16, 16, right], [16, 0, right]),
  indices: [0, 1, 2, 0, 2, 3],
});

describe.each(BACKENDS)("%s", (backend) => {
  const draw = (objects, more) => drawDocument(backend, { transparency: "exact", objects, ...more });
  const clear = { background: [0, 0, 0, 0] };
  const red = { mesh: slope(0.2, 0.8), material: blended([1, 0, 0, 0.6]) };
  const blue = { mesh: slope(0.8, 0.2), material: blended([0, 0, 1, 0.6]) };

  test.each([1, 4])("surfaces that cross blend in order of depth, with %i samples", async (samples) => {
    for (const objects of [
      [red, blue],
      [blue, red],
    ]) {
      const { rgba } = await draw(objects, { samples });
      expect([rgba(7, 5), rgba(8, 5)]).toEqual([
        [153, 0, 61, 255],
        [61, 0, 153, 255],
      ]);
    }
  });

  test("each sample has its own order", async () => {
    const { rgba } = await draw([red, { ...blue, mesh: slope(0.8375, 0.2375) }], { samples: 4 });
    expect(rgba(8, 5)).toEqual([107, 0, 107, 255]);
  });

  test("a document keeps the classic order unless it asks", async () => {
    const { rgba } = await drawDocument(backend, { objects: [red, blue] });
    expect(rgba(7, 5)).toEqual(rgba(8, 5));
  });

  test("the order of a mesh's triangles changes nothing", async () => {
    const next = random(3);
    const corner = () => ({ at: [next(-4, 20), next(-4, 20), next(0.1, 0.9)], color: times(4, () => next(0.1, 0.9)) });
    const triangles = times(40, () => times(3, corner));
    const [forwards, backwards] = await Promise.all(
      [triangles.flat(), triangles.toReversed().flat()].map((corners) => {
        const mesh = {
          positions: inPixels(...corners.map(({ at }) => at)),
          colors: corners.flatMap(({ color }) => color),
        };
        return draw([{ mesh, material: blended([1, 1, 1, 1]) }], { samples: 4 });
      }),
    );
    expect(sameBytes(forwards.color, backwards.color)).toBe(true);
  });

  test("where alpha is 1, a blended surface hides what is behind it and writes its depth", async () => {
    const texture = image(2, 1, (x) => [0, 255, 0, x ? 51 : 255], { filter: "nearest" });
    const front = { mesh: rectangle(0, 0, 16, 16, 0.1), material: blended([1, 1, 1, 1], { texture }) };
    const { rgba, z } = await draw([front, red]);
    expect([rgba(3, 3), rgba(12, 3)]).toEqual([
      [0, 255, 0, 255],
      [122, 51, 0, 255],
    ]);
    expect([z(3, 3), z(12, 3)]).toEqual([expect.closeTo(0.1, 5), 1]);
  });

  test.each([1, 0.8])("a label of alpha %d on a face shows whole, and one just behind it does not", async (alpha) => {
    const on = (x, y, z) => [x, y, 0.3 * x - 0.7 * y + z];
    const square = (reach, z) => ({
      positions: [on(-reach, -reach, z), on(reach, -reach, z), on(reach, reach, z), on(-reach, reach, z)].flat(),
      indices: [0, 1, 2, 0, 2, 3],
    });
    const camera = { eye: [0.7, 1.1, 5], projection: { type: "perspective", fovY: 10, near: 0.5, far: 50 } };
    const reds = async (z) => {
      const face = { mesh: square(3, 0), material: unlit([0, 0, 1, 1]) };
      const label = { mesh: square(1.37, z), material: blended([1, 0, 0, alpha]) };
      return new Set(
        pixelsOf(await draw([face, label], { camera, samples: 4, width: 64, height: 64 })).map(([r]) => r),
      );
    };
    expect(await reds(0)).toEqual(new Set([255 * alpha]));
    expect(await reds(-0.002)).toEqual(new Set([0]));
  });

  /** Red wires that cover 15/64 of it, and green that is clear. */
  const fence = image(128, 128, (x, y) => (x % 8 && y % 8 ? [0, 255, 0, 0] : [255, 0, 0, 255]));

  test.each([5, 16, 50, 128])("a cut-out keeps its coverage and colour at %i pixels", async (size) => {
    const objects = [
      { mesh: rectangle(0, 0, size, size), material: unlit([1, 1, 1, 1], { alpha: "mask", texture: fence }) },
    ];
    const frame = await draw(objects, { ...clear, width: size, height: size });
    expect(meanAlpha(frame)).toBeCloseTo(15 / 64, 2);
    expect(new Set(pixelsOf(frame).flatMap(([r, g, , alpha]) => (alpha ? [`${r} ${g}`] : [])))).toEqual(
      new Set(["255 0"]),
    );
  });

  test("a magnified cut-out ends where its alpha meets the cutoff, with an edge one pixel wide", async () => {
    // Times the material's alpha, the ramp meets 0.25 half way between texels 3 and 4, which is at pixel 40.5.
    const texture = image(8, 1, (x) => [255, 255, 255, 110 + 5 * x], { wrap: "clamp" });
    const material = unlit([1, 1, 1, 0.5], { alpha: "mask", alphaCutoff: 0.25, texture });
    const { rgba } = await draw([{ mesh: rectangle(0.5, 0, 80.5, 10), material }], { ...clear, width: 80, height: 4 });
    expect([10, 39, 40, 41, 70].map((x) => rgba(x, 1)[3])).toEqual([0, 0, expect.closeTo(127.5, -0.1), 255, 255]);
  });

  test("a blended texture takes no colour from its clear texels", async () => {
    const texture = image(2, 1, (x) => (x ? [0, 255, 0, 0] : [255, 0, 0, 255]), { wrap: "clamp" });
    const { rgba } = await draw(
      [{ mesh: rectangle(0, 0, 16, 16), material: blended([1, 1, 1, 1], { texture }) }],
      clear,
    );
    expect(rgba(7, 3)).toEqual([255, 0, 0, 143]);
  });
});

test("a loaded model asks for it", async () => {
  const scene = await loadModel(new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
  expect(scene.transparency).toBe("exact");
});

describe("more layers than the SIMD back end has room for", () => {
  /** In a shuffled order. Only the nearest is red. */
  async function stack(count, size, alpha) {
    const depths = times(count, (k) => 0.1 + (0.8 * ((k * 7919 + 5) % count)) / count);
    const mesh = {
      positions: depths.flatMap((z) => inPixels([0, 0, z], [0, 2 * size, z], [2 * size, 0, z])),
      colors: depths.flatMap((z) => times(3, () => (z === 0.1 ? [1, 0, 0, 0.6] : [0, 0, 1, alpha])).flat()),
    };
    const objects = [{ mesh, material: blended([1, 1, 1, 1]) }];
    return loadScene({
      version: 1,
      encoding: "linear",
      transparency: "exact",
      camera: pixelCamera(size, size),
      objects,
    });
  }

  test.each([1, 3])("in a tile, on %i threads", async (threads) => {
    const frame = await drawScene(await stack(12, 300, 0.1), { width: 300, height: 300, backend: "simd", threads });
    const behind = Math.round(255 * 0.4 * (1 - 0.9 ** 11));
    expect(new Set(pixelsOf(frame).map(String))).toEqual(new Set([`153,0,${behind},255`]));
  });

  test("in one pixel, none is lost", async () => {
    const { rgba } = await drawScene(await stack(70000, 1, 1e-5), { width: 1, height: 1, backend: "simd" });
    const [red, , blue] = rgba(0, 0);
    expect(Math.abs(red + blue - 255 * (1 - 0.4 * (1 - 1e-5) ** 69999))).toBeLessThan(1.5);
  });
});
