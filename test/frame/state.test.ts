// Known answers for docs/effects.md: order, depth, blending and clipping.
import { describe, expect, test } from "vitest";
import { BACKENDS, coverage, drawDocument, inPixels, rectangle, unlit } from "../support/drawing.ts";

const pane = (color, material, depth = 0.5, order = 0) => ({
  mesh: rectangle(0, 0, 16, 16, depth),
  material: unlit(color, material),
  order,
});
const [RED, GREEN, BLUE] = [0, 1, 2].map((k) => [0, 1, 2, 3].map((at) => Number(at === k || at === 3)));
const bytes = (color) => color.map((level) => Math.round(255 * level));

describe.each(
  BACKENDS.flatMap((backend) => [
    [backend, 1],
    [backend, 4],
  ]),
)("%s with %i samples", (backend, samples) => {
  const draw = (objects, more) => drawDocument(backend, { samples, objects, ...more });

  test.each([
    ["replace", [0.8, 0.4, 0, 1]],
    ["over", [0.7, 0.5, 0.3, 1]],
    ["add", [1, 0.8, 0.6, 1]],
    ["subtract", [0.36, 0.48, 0.6, 1]],
    ["multiply", [0.54, 0.42, 0.3, 1]],
    ["keep", [0.6, 0.6, 0.6, 1]],
  ])("blend %s", async (blend, wanted) => {
    const { rgba } = await draw([pane([0.8, 0.4, 0, 0.5], { blend, depthTest: "always" })], {
      background: [0.6, 0.6, 0.6, 1],
    });
    for (const [k, level] of rgba(5, 9).entries()) expect(Math.abs(level - 255 * wanted[k])).toBeLessThan(0.6);
  });

  test.each([
    ["never", "..."],
    ["less", "#.."],
    ["equal", ".#."],
    ["lessOrEqual", "##."],
    ["greater", "..#"],
    ["notEqual", "#.#"],
    ["greaterOrEqual", ".##"],
    ["always", "###"],
  ])("depth test %s", async (depthTest, wanted) => {
    const strips = [0.25, 0.5, 0.75].map((depth, k) => ({
      mesh: rectangle(k, 0, k + 1, 16, depth),
      material: unlit(GREEN, { depthTest }),
    }));
    const { rgba, z } = await draw([pane(RED), ...strips]);
    expect([0, 1, 2].map((x) => (rgba(x, 8)[1] ? "#" : ".")).join("")).toBe(wanted);
    expect(z(2, 8)).toBeCloseTo(wanted[2] === "#" ? 0.75 : 0.5);
  });

  test("objects come in their order, and what writes no depth hides nothing", async () => {
    const { rgba, z } = await draw([pane(RED, {}, 0.75), pane(GREEN, { depthWrite: false }, 0.25, -1)]);
    expect([rgba(8, 8), z(8, 8)]).toEqual([bytes(RED), 0.75]);
  });

  test("a blended mesh that writes depth hides its own later triangles, but not where its mask cuts", async () => {
    const [near, far] = [rectangle(0, 0, 2, 1, 0.25), rectangle(0, 0, 2, 1, 0.75)];
    const mesh = {
      positions: [...near.positions, ...far.positions],
      indices: [...near.indices, ...far.indices.map((index) => index + 4)],
      colors: [0, 0, 1, 1, 0.5, 0.5, 0.5, 0.5].flatMap((alpha, at) => [Number(at < 4), 0, Number(at >= 4), alpha]),
    };
    const { rgba, z } = await draw([
      { mesh, material: unlit([1, 1, 1, 1], { alpha: "mask", alphaCutoff: 0.45, blend: "over", depthWrite: true }) },
    ]);
    expect([rgba(0, 0)[0], z(0, 0), rgba(1, 0)[2], z(1, 0)]).toEqual([0, 0.75, 0, 0.25]);
  });

  test.each([4, 64])("a depth offset follows the slope of a triangle %i pixels wide", async (size) => {
    const mesh = { positions: inPixels([0, 0, 0.5], [0, size, 0.5], [size, 0, 0.5 + size / 256]) };
    for (const pixels of [-3, 2]) {
      const depthWith = async (depthOffset) => (await draw([{ mesh, material: unlit(RED, { depthOffset }) }])).z(1, 1);
      expect((await depthWith([pixels, 1024])) - (await depthWith([0, 0]))).toBeCloseTo(pixels / 256 + 2 ** -13, 6);
    }
  });

  test("encoded blending mixes the picture's levels", async () => {
    const half = [
      pane([1, 1, 1, 0.4], { alpha: "blend" }),
      { mesh: rectangle(0, 0, 0.5, 16, 0.1), material: unlit(BLUE) },
    ];
    const [linear, encoded] = await Promise.all(
      ["linear", "encoded"].map((blendSpace) => draw(half, { encoding: "srgb", blendSpace })),
    );
    expect([linear.rgba(8, 8)[0], encoded.rgba(8, 8)[0]]).toEqual([170, 102]);
    if (samples === 4) expect(encoded.rgba(0, 8)[0]).toBe(51);
  });

  test.each([
    [{}, ["##..", "##..", "....", "...."]],
    [{ clipIntersection: true }, ["###.", "###.", "##..", "##.."]],
    [{ alpha: "blend", depthWrite: true }, ["##..", "##..", "....", "...."]],
  ])("clipping planes with %o", async (more, wanted) => {
    const moved = {
      ...pane(RED, {
        clippingPlanes: [
          [-1, 0, 0, 2],
          [0, 1, 0, 2],
        ],
        ...more,
      }),
      matrix: [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -3, 0, 0, 1],
    };
    expect(coverage(await draw([moved], { width: 4, height: 4, clippingPlanes: [[-1, 0, 0, 3]] }), 4)).toEqual(wanted);
  });
});
