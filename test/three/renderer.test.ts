import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";
import { expect, test, vi } from "vitest";
import { ScanlightError } from "../../src/index.ts";
import { pixel, setUp, square } from "./support.ts";

const [RED, GREEN, BLUE] = [0, 1, 2].map((k) => [0, 1, 2, 3].map((at) => (at === k || at === 3 ? 255 : 0)));

test("the frame has the size times the pixel ratio, and the clear colour", async () => {
  const { renderer, scene, camera } = setUp();
  renderer.setSize(5, 3);
  renderer.setPixelRatio(1.5);
  renderer.setClearColor("#336699", 0.4);
  const frame = await renderer.render(scene, camera);
  expect([frame.width, frame.height, renderer.domElement.style.width]).toEqual([7, 4, "5px"]);
  expect(pixel(frame)).toEqual([0x33, 0x66, 0x99, 102]);
});

test("each call draws the scene as it was at that moment, and its frame stays the caller's", async () => {
  const { renderer, scene, camera } = setUp();
  const mesh = square({});
  scene.add(mesh);
  for (let round = 0; round < 2; round++) {
    const frames = ["red", "lime", "blue"].map((color, k) => {
      mesh.material.color.set(color);
      mesh.position.z = k / 2 - 0.5;
      return renderer.render(scene, camera);
    });
    mesh.position.x = 5;
    mesh.updateMatrixWorld();
    const drawn = await Promise.all(frames);
    expect(drawn.map((frame) => pixel(frame))).toEqual([RED, GREEN, BLUE]);
    expect(drawn.map(({ depth }) => depth[0])).toEqual([0.75, 0.5, 0.25]);
    mesh.position.x = 0;
  }
});

test("what cannot be drawn is named once, and the rest is drawn", async () => {
  const { renderer, scene, camera, warn } = setUp();
  const patched = square({ color: "red" });
  patched.material.onBeforeCompile = (shader) => shader.fragmentShader.trim();
  scene.add(patched, square(new THREE.ShaderMaterial()), square(new THREE.ShaderMaterial()), new THREE.RectAreaLight());
  await renderer.render(scene, camera);
  expect(pixel(await renderer.render(scene, camera))).toEqual(RED);
  expect(renderer.warnings).toEqual(
    ["ShaderMaterial", "onBeforeCompile", "RectAreaLight"].map((name) => expect.stringContaining(name)),
  );
  expect(warn).toHaveBeenCalledTimes(3);
});

test.each([
  ["an output pass", () => [new OutputPass()]],
  ["bloom and an output pass", () => [new UnrealBloomPass(), new OutputPass()]],
  ["bloom last", () => [new UnrealBloomPass()]],
])("a scene gets through a composer with %s", async (_, passes) => {
  const { renderer, scene, camera } = setUp();
  const composer = new EffectComposer(renderer);
  for (const pass of [new RenderPass(scene.add(square({ color: "lime" })), camera), ...passes()])
    composer.addPass(pass);
  composer.render();
  renderer.autoClear = false;
  expect(pixel(await renderer.render(new THREE.Scene(), camera))).toEqual(GREEN);
  expect(renderer.warnings).toEqual([expect.stringContaining("Post-processing")]);
});

test("a render target reads back with its bottom row first", async () => {
  const { renderer, scene, camera } = setUp();
  const target = new THREE.WebGLRenderTarget(2, 2);
  scene.add(square({ color: new THREE.Color(0.2, 0, 0) }).translateY(1));
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  const bytes = await renderer.readRenderTargetPixelsAsync(target, 1, 0, 1, 2, new Uint8Array(8));
  expect([...bytes]).toEqual([0, 0, 0, 255, 51, 0, 0, 255]);
  await expect(renderer.readRenderTargetPixelsAsync(target, 1, 0, 2, 2, bytes)).rejects.toThrow(/within its 2 x 2/);
});

test("the animation loop runs without a page, until it is stopped", async () => {
  const { renderer, scene, camera } = setUp();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  try {
    let frame = Promise.resolve();
    renderer.setAnimationLoop(() => {
      frame = renderer.render(scene, camera);
    });
    for (let step = 0; step < 3; step++) await vi.advanceTimersToNextTimerAsync().then(() => frame);
    await vi.advanceTimersByTimeAsync(0);
    expect([renderer.info.render.frame, vi.getTimerCount()]).toEqual([3, 1]);
    await renderer.dispose();
    expect(vi.getTimerCount()).toBe(0);
  } finally {
    vi.useRealTimers();
  }
});

test("controls attach to the stand-in canvas, and a disposed renderer draws again, as WebGLRenderer does", async () => {
  const { renderer, scene, camera } = setUp();
  new OrbitControls(new THREE.PerspectiveCamera(), renderer.domElement).dispose();
  await renderer.dispose();
  expect(pixel(await renderer.render(scene.add(square({ color: "blue" })), camera))).toEqual(BLUE);
});

test("bad input is named, and the next frame is drawn", async () => {
  const { renderer, scene, camera } = setUp();
  await expect(renderer.render(scene, {})).rejects.toThrow(ScanlightError);
  await expect(renderer.render(undefined, camera)).rejects.toThrow(/^scene: /);
  renderer.setSize(100_000, 1);
  await expect(renderer.render(scene, camera)).rejects.toThrow(/^width: /);
  renderer.setSize(0, 0);
  expect(await renderer.render(scene, camera)).toMatchObject({ width: 1, height: 1 });
});

test.each(["simd", "reference"])("%s turns a skinned normal by the mean of its bones' matrices", async (backend) => {
  const { renderer, camera } = setUp({ backend });
  const geometry = new THREE.PlaneGeometry(4, 4);
  const atEachCorner = (values) => new THREE.Float32BufferAttribute(Array(4).fill(values).flat(), values.length);
  geometry.setAttribute("normal", atEachCorner([0.8, 0, 0.6]));
  geometry.setAttribute("skinIndex", atEachCorner([0, 1, 0, 0]));
  geometry.setAttribute("skinWeight", atEachCorner([0.5, 0.5, 0, 0]));
  const bones = [new THREE.Bone(), new THREE.Bone()];
  const mesh = new THREE.SkinnedMesh(geometry, new THREE.MeshNormalMaterial()).add(...bones);
  mesh.bind(new THREE.Skeleton(bones));
  // The mean of these two turns halves x and y. Its inverse transpose would double them.
  bones[0].rotation.z = Math.PI / 3;
  bones[1].rotation.z = -Math.PI / 3;
  const [red, , blue] = pixel(await renderer.render(mesh, camera));
  const levelOf = (part) => Math.round(127.5 * (1 + part / Math.hypot(0.4, 0.6)));
  expect([red, blue]).toEqual([levelOf(0.4), levelOf(0.6)]);
});

test("a material that goes wrong after a frame is refused until it is put right", async () => {
  const { renderer, camera } = setUp();
  const mesh = square({ color: "red" });
  await renderer.render(mesh, camera);
  mesh.material.color.g = Number.NaN;
  for (let k = 0; k < 2; k++) await expect(renderer.render(mesh, camera)).rejects.toThrow("material.color");
  mesh.material.color.set("blue");
  expect(pixel(await renderer.render(mesh, camera))).toEqual(BLUE);
});
