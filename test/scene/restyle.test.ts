import { expect, test } from "vitest";
import { checkScene } from "../../src/scene/checks/check.ts";
import { createScene, restyleScene } from "../../src/scene/index.ts";
import { meshOf, object, triangle } from "./objects.ts";

const sceneWith = (material, more, options) =>
  createScene({ objects: [object(triangle(), material)], ...more }, options);

test("the original is untouched, and meshes and unknown fields carry over", () => {
  const scene = { ...sceneWith({}), rig: [1] };
  scene.objects[0].node = 3;
  const before = structuredClone(scene);
  const styled = restyleScene(scene, { shading: "pbr", edges: "wireframe", ground: true, lineWidth: 2, pointSize: 3 });
  checkScene(styled);
  expect(scene).toEqual(before);
  expect(styled).toMatchObject({ rig: [1], objects: [{ node: 3, material: { pointSize: 3, edges: { width: 2 } } }] });
  expect(styled.objects[0].mesh).toBe(scene.objects[0].mesh);
  expect(restyleScene(styled, { edges: "none" }).objects[0].material.edges).toBeUndefined();
});

test("phong becomes a pbr plastic, and comes back with the same highlight and with lights", () => {
  const pbr = restyleScene(sceneWith({ specular: [0.4, 0.4, 0.4], shininess: 30 }, { lights: [] }), { shading: "pbr" });
  expect(pbr.objects[0].material).toMatchObject({ metallic: 0, roughness: 0.5 });
  const phong = restyleScene(pbr, { shading: "phong" });
  expect(phong.objects[0].material.shininess).toBe(30);
  expect(phong.lights).not.toEqual([]);
});

test.each([1, 2])("a ground brings a shadow from above axis %d", (axis) => {
  const up = [0, 1, 2].map((k) => Number(k === axis));
  const { lights, ground } = restyleScene(sceneWith({}, {}, { up }), { ground: true });
  const [sun, ...others] = lights.filter((light) => light.shadow);
  expect([sun.space, others, ground.opacity > 0]).toEqual([undefined, [], true]);
  expect(sun.direction[axis]).toBeLessThan(-0.8);
});

test("a scene's own sun casts the shadows, until they are switched off", () => {
  const sun = { type: "directional", direction: [1, -1, 0], color: [1, 1, 1] };
  const shadowed = restyleScene(sceneWith({}, { lights: [sun] }), { shadows: true });
  expect(shadowed.lights).toEqual([{ ...sun, shadow: true }]);
  expect(restyleScene(shadowed, { shadows: false }).lights[0].shadow).toBe(false);
});

test("a drawing has white surfaces and black lines, even where they shared a material", () => {
  const solid = object({ ...triangle(), colors: new Float32Array(12) }, { color: [1, 0, 0, 1] });
  const scene = createScene({ objects: [solid, { ...solid, mesh: meshOf("lines", [0, 0, 0], [1, 1, 1]) }] });
  const [surface, line] = restyleScene(scene, { drawing: true, edges: { hidden: "dashed" } }).objects;
  expect(surface.material).toMatchObject({
    shading: "unlit",
    color: [1, 1, 1, 1],
    edges: { show: "outline", hidden: "dashed" },
  });
  expect(surface.mesh.colors).toBeUndefined();
  expect(line.material.color).toEqual([0, 0, 0, 1]);
});
