// Quality "best", and the shadows of lamps.
import { describe, expect, test } from "vitest";
import { createRenderer } from "../../src/index.ts";
import { BACKENDS, drawScene, sameBytes } from "../support/drawing.ts";
import { BALL, object, pane, sceneOf } from "./scenes.ts";

const best = { width: 64, height: 64, quality: "best" };
const matte = { roughness: 1, specularStrength: 0 };

/** A ball of radius 1 on the ground at y = -1, seen from above at ten pixels a unit. */
const onGround = (more) => {
  const projection = { type: "orthographic", left: -3.2, right: 3.2, bottom: -3.2, top: 3.2, near: 1, far: 20 };
  const camera = { eye: [0, 10, 0], target: [0, 0, 0], up: [0, 1, -0.001], projection };
  return sceneOf([object(BALL, matte)], { camera, background: [0, 0, 0, 0], ground: { opacity: 0.4 }, ...more });
};

describe('quality "best"', () => {
  test("a ball hides (r / d)^3 of the sky from the ground that it touches", async () => {
    const frame = await drawScene(onGround(), best);
    for (const x of [42, 43]) {
      const ring = [frame.rgba(x, 32), frame.rgba(63 - x, 32), frame.rgba(32, x), frame.rgba(32, 63 - x)];
      const hidden = ring.reduce((sum, [, , , alpha]) => sum + alpha / 255 / 4, 0);
      expect(Math.abs(hidden - Math.hypot((x + 0.5 - 32) / 10, 1) ** -3)).toBeLessThan(0.03);
    }
    expect(frame.rgba(1, 1)[3]).toBe(0);
  });

  test("a convex thing does not shadow itself, and its edge is smooth", async () => {
    const frame = await drawScene(sceneOf([object(BALL, matte)], { background: [0, 0, 0, 0] }), best);
    const levels = frame.color.filter((_, at) => at % 4 === 0 && frame.color[at + 3] === 255);
    expect(Math.min(...levels)).toBeGreaterThanOrEqual(124);
    expect(new Set(frame.color.filter((_, at) => at % 4 === 3)).size).toBeGreaterThan(12);
  });

  test.each(["pbr", "phong"])("a crease darkens under %s shading", async (shading) => {
    const scene = sceneOf(
      [pane(0, 3), { ...BALL, positions: BALL.positions.map((k) => k / 2) }].map((mesh) =>
        object(mesh, { ...matte, shading, color: [0.5, 0.5, 0.5, 1] }),
      ),
      { ambient: shading === "phong" ? [0.5, 0.5, 0.5] : [0, 0, 0] },
    );
    const frame = await drawScene(scene, best);
    expect(frame.rgba(49, 32)[0]).toBeLessThan(frame.rgba(1, 1)[0] - 8);
  });

  test("an occlusion map still darkens what the mesh leaves open", async () => {
    const occlusionTexture = {
      width: 1,
      height: 1,
      data: Uint8Array.of(51, 0, 0, 255),
      filter: "nearest",
      wrap: "clamp",
    };
    const levelWith = async (more) =>
      (await drawScene(sceneOf([object(pane(0, 2), { ...matte, ...more })]), best)).rgba(32, 32)[0];
    expect(Math.abs((await levelWith({ occlusionTexture })) - (await levelWith({})) / 5)).toBeLessThan(1.5);
  });

  test("a glowing square lights the floor under it by its form factor", async () => {
    // From the centre, a parallel square as far away as it is half wide fills (4 / pi) atan(1 / sqrt 2) / sqrt 2 of the view.
    const lamp = { ...pane(1), indices: Uint32Array.of(0, 2, 1, 0, 3, 2) };
    const objects = [object(pane(0, 2), matte), object(lamp, { ...matte, color: [0, 0, 0, 1], emissive: [1, 0.5, 0] })];
    const [red, green, blue] = (await drawScene(sceneOf(objects, { environment: 0 }), best)).rgba(32, 32);
    expect(Math.abs(red - 255 * 0.5541)).toBeLessThan(6);
    expect([Math.abs(green - red / 2) < 2, blue]).toEqual([true, 0]);
  });

  test("in a white furnace, what a white crease hides it gives back", async () => {
    const ball = { ...BALL, positions: BALL.positions.map((k) => k / 2) };
    const levels = (await drawScene(sceneOf([object(pane(0, 2), matte), object(ball, matte)]), best)).color.filter(
      (_, at) => at % 4 === 0,
    );
    expect(Math.min(...levels)).toBeGreaterThan(118);
    expect(Math.max(...levels)).toBeLessThan(132);
  });

  test("gives the same bytes on any number of threads, and an ordinary frame's depths", async () => {
    const scene = onGround();
    const [one, three, ordinary] = await Promise.all(
      [best, { ...best, threads: 3 }, { ...best, quality: "normal" }].map((options) => drawScene(scene, options)),
    );
    expect([sameBytes(one.color, three.color), sameBytes(one.depth, ordinary.depth)]).toEqual([true, true]);
  });

  test("shows its progress, and can be stopped", async () => {
    const renderer = await createRenderer({ width: 16, height: 16, threads: 1 });
    const steps = [];
    const frame = await renderer.render(onGround(), {
      quality: "best",
      onProgress: ({ done, color }) => steps.push([done, color()]),
    });
    expect(steps.map(([done]) => done)).toEqual(steps.map((_, index) => (index + 1) / steps.length));
    expect(sameBytes(steps.at(-1)[1], frame.color)).toBe(true);

    const stopper = new AbortController();
    let rounds = 0;
    const onProgress = () => ++rounds === 2 && stopper.abort(new Error("enough"));
    await expect(renderer.render(onGround(), { quality: "best", signal: stopper.signal, onProgress })).rejects.toThrow(
      "enough",
    );
    await renderer.dispose();
    expect(rounds).toBe(2);
  });
});

describe.each(BACKENDS)("%s: a lamp's shadow", (backend) => {
  // From (-1, 0, 2), a tile 0.2 wide at z = 1 throws a shadow 0.4 wide about x = 0.5, which is column 30 of 40.
  const levelsUnder = async (lamp, tile, floor) => {
    const lights = [{ position: [-1, 0, 2], color: [4, 4, 4], shadow: true, ...lamp }];
    const objects = [
      object(pane(1, 0.1, -0.25), { shading: "phong", ...tile }),
      object(pane(0), { shading: "phong", ...floor }),
    ];
    const frame = await drawScene(sceneOf(objects, { lights }), { width: 40, height: 40, backend });
    return [24, 27, 32, 35].map((x) => frame.rgba(x, 20)[0] > 0);
  };
  const spot = { type: "spot", direction: [0.75, 0, -1], outerAngle: 30 };

  test.each([{ type: "point" }, spot])("falls where a $type light's rays put it", async (lamp) => {
    expect(await levelsUnder(lamp)).toEqual([true, false, false, true]);
  });

  test.each([
    [{ castShadow: false }, {}],
    [{}, { receiveShadow: false }],
  ])("stays away for %j over %j", async (tile, floor) => {
    expect(await levelsUnder(spot, tile, floor)).toEqual([true, true, true, true]);
  });
});
