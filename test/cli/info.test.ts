import { expect, test } from "vitest";
import { texturedObj } from "../support/samples.ts";
import { workspace } from "./support.ts";

test("--json gives a line for each file, and for each failure", async () => {
  const { status, stdout, stderr } = await workspace().scanlight("info absent.obj model.glb --json");
  const [absent, box] = stdout.trimEnd().split("\n").map(JSON.parse);
  expect([status, stderr]).toEqual([1, `error: ${absent.error}\n`]);
  expect(box).toEqual({
    file: "model.glb",
    objects: 1,
    parts: [expect.objectContaining({ name: "Box", path: ["Box"], objects: [0], triangles: 12, area: 28 })],
    vertices: 8,
    triangles: 12,
    lines: 0,
    points: 0,
    area: 2 * (1 * 2 + 2 * 4 + 4 * 1),
    bounds: { min: [0, 0, 0], max: [1, 2, 4] },
    materials: [
      {
        name: "Paint",
        shading: "pbr",
        color: [1, 1, 1, 1],
        alpha: "opaque",
        textures: [{ slot: "texture", width: 1, height: 1 }],
      },
    ],
    cameras: [{ name: "Front", projection: "orthographic" }],
    animations: [{ name: "Slide", duration: 1 }],
    warnings: [],
  });
});

test("the text has counts, bounds, materials and warnings", async () => {
  const survey = "v 5000000.25 0 0\nv 5000001.5 0 0\nv 5000001.5 1 0\nf 1 2 3\n";
  const { scanlight } = workspace({ ...texturedObj("wall", "absent.png"), "survey.obj": survey });
  const { status, stdout } = await scanlight("info model.glb wall.obj survey.obj");
  expect(status).toBe(0);
  expect(stdout).toMatch(/triangles +12\n/);
  expect(stdout).toMatch(/bounds +\(0, 0, 0\) to \(1, 2, 4\)\n +size 1 x 2 x 4\n/);
  expect(stdout).toMatch(/materials +Paint: pbr, opaque, texture 1x1\n/);
  expect(stdout).toMatch(/warnings +.*absent\.png/);
  expect(stdout).toContain("(5000000.25, 0, 0) to (5000001.5, 1, 0)");
});
