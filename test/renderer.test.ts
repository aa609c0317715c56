// The life of a renderer: options, changes between frames, overlapping calls, workers that fail, and memory.
import { once } from "node:events";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createRenderer, loadModel, loadScene, ScanlightError } from "../src/index.ts";
import { startSpareWorker } from "../src/platform/node/threads.ts";
import { knot } from "./peers/geometry.mjs";
import { succeed } from "./support/command.ts";
import { BACKENDS, drawScene, sameBytes } from "./support/drawing.ts";
import { CHECKOUT } from "./support/samples.ts";

const workers = vi.hoisted(() => ({ started: [], sabotage: undefined }));

vi.mock("node:worker_threads", async (original) => {
  const real = await original();
  class Worker extends real.Worker {
    constructor(code, options) {
      super(workers.sabotage?.() ?? code, { ...options, eval: !workers.sabotage });
      workers.started.push(this);
    }
  }
  return { ...real, Worker };
});

afterEach(() => {
  Object.assign(workers, { started: [], sabotage: undefined });
  vi.restoreAllMocks();
});

const SIZE = { width: 640, height: 480 };
const knotScene = (rings = 200, sides = 20) => loadScene({ version: 1, objects: [{ mesh: knot(rings, sides) }] });
const running = () => workers.started.filter(({ threadId }) => threadId !== -1).length;
const script = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);

test.each([
  [{ width: 0, height: 1 }, /^width/],
  [{ width: 1, height: 1.5 }, /^height/],
  [{ width: 20000, height: 1 }, /^width.*16384/],
  [{ width: 9000, height: 9000 }, /limits\.picturePixels/],
  [{ ...SIZE, samples: 2 }, /^samples/],
  [{ ...SIZE, threads: 0 }, /^threads/],
  [{ ...SIZE, backend: "gpu" }, /^backend/],
  [{ ...SIZE, sample: 4 }, /^sample: unknown option/],
  [{ ...SIZE, limits: { pixels: 1 } }, /^limits\.pixels/],
  [undefined, /width, height/],
])("the options %j are refused by name", async (options, message) => {
  const error = await createRenderer(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScanlightError);
  expect(error.message).toMatch(message);
});

test("without WebAssembly SIMD the default is the reference, and asking for simd is an error", async () => {
  expect((await createRenderer(SIZE)).backend).toBe("simd");
  // The kernel's module remembers that it did not compile.
  onTestFinished(vi.resetModules);
  vi.resetModules();
  vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new WebAssembly.CompileError("invalid opcode");
      }
    },
  );
  const fresh = await import("../src/index.ts");
  expect((await fresh.createRenderer(SIZE)).backend).toBe("reference");
  await expect(fresh.createRenderer({ ...SIZE, backend: "simd" })).rejects.toThrow(/backend.*SIMD/);
});

describe.each(BACKENDS)("%s", (backend) => {
  // Only the SIMD back end has threads, which need a picture that is worth sharing.
  const size = backend === "simd" ? SIZE : { width: 64, height: 48 };

  test("after any change a frame equals a new renderer's", async () => {
    const renderer = await createRenderer({ ...size, backend, threads: 2 });
    let scene = await knotScene();
    const changes = [
      () => Object.assign(scene.camera, { eye: [3, 5, 9] }),
      () => Object.assign(scene.lights[0], { color: [1, 0, 0], shadow: backend === "simd" }),
      () => scene.objects[0].matrix.splice(12, 1, 1.5),
      () => Object.assign(scene.objects[0].material, { alpha: "blend", color: [1, 1, 0, 0.5] }),
      () => renderer.resize(size.height + 1, size.width),
      async () => Object.assign(scene.objects[0], { mesh: (await knotScene(30, 5)).objects[0].mesh }),
      () => renderer.resize(17, 3),
      async () => {
        scene = await loadScene({ version: 1, objects: [] });
      },
    ];
    for (const change of changes) {
      await renderer.render(scene);
      await change();
      const { width, height, color, depth } = await renderer.render(scene);
      const fresh = await drawScene(scene, { width, height, backend });
      expect([sameBytes(color, fresh.color), sameBytes(depth, fresh.depth)]).toEqual([true, true]);
    }
    await renderer.dispose();
  });

  test("overlapping calls, on several renderers, each give the view of their own moment", async () => {
    const scene = await knotScene();
    const renderers = await Promise.all([2, 3].map((threads) => createRenderer({ ...size, backend, threads })));
    const eyes = [
      [0, 0, 12],
      [12, 0, 0],
      [0, 9, 9],
      [-7, 0, 9],
      [3, -9, 5],
    ];
    const pending = eyes.map((eye, k) =>
      renderers[k % 2].render(Object.assign(scene, { camera: { ...scene.camera, eye } })),
    );
    const disposed = renderers.map((renderer) => renderer.dispose());
    for (const [k, { color }] of (await Promise.all(pending)).entries()) {
      scene.camera.eye = eyes[k];
      expect(sameBytes(color, (await drawScene(scene, { ...size, backend })).color)).toBe(true);
    }
    await Promise.all(disposed);
    expect(running()).toBe(0);
    await expect(renderers[0].render(scene)).rejects.toThrow(/disposed/);
  });

  test("a frame is its caller's own, in ordinary memory, unless buffers are reused", async () => {
    const [scene, empty] = [await knotScene(), await loadScene({ version: 1, objects: [] })];
    for (const reuseBuffers of [undefined, true]) {
      const renderer = await createRenderer({ ...size, backend, reuseBuffers });
      const { color, depth } = await renderer.render(scene);
      const before = [color.slice(), depth.slice()];
      await renderer.render(empty);
      await renderer.dispose();
      if (reuseBuffers) {
        if (backend === "simd") expect(sameBytes(color, before[0])).toBe(false);
        continue;
      }
      expect([sameBytes(color, before[0]), sameBytes(depth, before[1])]).toEqual([true, true]);
      for (const { buffer, byteLength } of [color, depth]) {
        expect([buffer instanceof ArrayBuffer, buffer.byteLength]).toEqual([true, byteLength]);
      }
    }
  });

  test("a signal stops a frame before it starts, while it waits, and halfway", async () => {
    const renderer = await createRenderer({ width: 1024, height: 1024, backend, threads: 2 });
    const scene = await knotScene();
    const reason = new Error("no longer wanted");
    await expect(renderer.render(scene, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);

    // Seconds of work, and minutes for the reference.
    const [object] = scene.objects;
    const veil = { ...object, material: { ...object.material, alpha: "blend", color: [1, 1, 1, 0.1] } };
    const heavy = { ...scene, objects: Array(200).fill(veil) };
    const controller = new AbortController();
    const frames = [heavy, heavy].map((one) => renderer.render(one, { signal: controller.signal }));
    setTimeout(() => controller.abort(reason), 20);
    expect(await Promise.allSettled(frames)).toEqual(frames.map(() => ({ status: "rejected", reason })));

    renderer.resize(size.width, size.height);
    const expected = await drawScene(scene, { ...size, backend });
    expect(sameBytes((await renderer.render(scene)).color, expected.color)).toBe(true);
    await expect(renderer.render(scene, { singal: 1 })).rejects.toThrow(/^singal: unknown option/);
    await expect(renderer.render(scene, { signal: true })).rejects.toThrow(/^signal: must be an AbortSignal/);
    await renderer.dispose();
  });

  test("a camera that has gone bad is refused by name, and the renderer works afterwards", async () => {
    const [renderer, scene] = [await createRenderer({ width: 9, height: 9, backend }), await knotScene()];
    await expect(renderer.render({ ...scene, camera: { ...scene.camera, eye: scene.camera.target } })).rejects.toThrow(
      /camera/,
    );
    await expect(renderer.render({ ...scene, viewport: { x: 9, y: 0, width: 16380, height: 1 } })).rejects.toThrow(
      /viewport/,
    );
    expect((await renderer.render(scene)).stats).toEqual({ triangles: 8000, lines: 0, points: 0 });
    await renderer.dispose();
  });
});

test("errors have a code", async () => {
  const codeOf = (promise) => promise.catch(({ code }) => code);
  const renderer = await createRenderer(SIZE);
  await renderer.dispose();
  expect(await codeOf(renderer.render(await knotScene()))).toBe("disposed");
  expect(await codeOf(createRenderer({ width: 0, height: 1 }))).toBe("invalid-input");
  expect(await codeOf(createRenderer({ width: 9000, height: 9000 }))).toBe("over-limit");
  expect(await codeOf(loadModel("no such file.obj"))).toBe("unavailable");
  const triangles = new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 3 2 1");
  expect(await codeOf(loadModel(triangles, { limits: { primitives: 1 } }))).toBe("over-limit");
});

describe("workers", () => {
  test("stop at the end of an `await using`", async () => {
    {
      await using renderer = await createRenderer({ ...SIZE, threads: 2 });
      await renderer.render(await knotScene());
      expect(running()).toBe(1);
    }
    expect(running()).toBe(0);
  });

  test("stop when a renderer is dropped without dispose", async () => {
    const program = `
      import { createRenderer, loadScene } from "scanlight";
      const left = new Promise((resolve) => process.on("worker", (worker) => worker.on("exit", resolve)));
      const scene = await loadScene({ version: 1, objects: [] });
      const draw = async () => (await createRenderer({ width: 640, height: 480, threads: 2 })).render(scene);
      const frame = await draw();
      const collecting = setInterval(gc, 20);
      await left;
      clearInterval(collecting);
      console.log(frame.color[3]);`;
    const flags = ["--expose-gc", "--input-type=module", "-e", program];
    expect(Number(await succeed(process.execPath, flags, { cwd: CHECKOUT }))).toBe(255);
  });

  const expectRightPicture = async (renderer, scene) =>
    expect(sameBytes((await renderer.render(scene)).color, (await drawScene(scene, SIZE)).color)).toBe(true);

  test("start only for a frame that is worth sharing", async () => {
    const [renderer, scene] = [await createRenderer({ width: 128, height: 128, threads: 4 }), await knotScene()];
    await renderer.render(scene);
    expect(running()).toBe(0);
    renderer.resize(640, 480);
    await renderer.render(scene);
    expect([running(), renderer.threads]).toEqual([3, 4]);
    await renderer.dispose();
    expect(running()).toBe(0);
  });

  test("one that was started ahead is taken, unless it has ended", async () => {
    workers.sabotage = () => script("");
    startSpareWorker();
    await once(workers.started[0], "exit");
    workers.sabotage = undefined;
    startSpareWorker();
    const renderer = await createRenderer({ ...SIZE, threads: 3 });
    await expectRightPicture(renderer, await knotScene());
    expect([workers.started.length, running(), renderer.threads]).toEqual([3, 2, 3]);
    await renderer.dispose();
    expect(running()).toBe(0);
  });

  test.each([
    ["cannot be created", () => "not a path"],
    ["throws as it starts", () => script("throw new Error('broken')")],
    ["leaves as it starts", () => script("")],
  ])("one that %s leaves the frame to the calling thread", async (_, sabotage) => {
    workers.sabotage = sabotage;
    const renderer = await createRenderer({ ...SIZE, threads: 3 });
    await expectRightPicture(renderer, await knotScene());
    await renderer.dispose();
    expect(running()).toBe(0);
  });

  test.each([
    ["dies", "process.exit(1)"],
    ["stalls", "Atomics.wait(words, 1, 0)"],
  ])("one that %s with a task in its hands costs only time", async (_, ending) => {
    workers.sabotage = () =>
      script(`import { parentPort } from "node:worker_threads";
        const { memory, control } = await new Promise((resolve) => parentPort.once("message", resolve));
        const words = new Int32Array(memory.buffer, control, 2);
        parentPort.postMessage("ready");
        for (let left = 0; !(left > 0 && Atomics.compareExchange(words, 0, left, left - 1) === left); ) left = Atomics.load(words, 0);
        ${ending};`);
    const [renderer, scene] = [await createRenderer({ ...SIZE, threads: 2 }), await knotScene()];
    while (renderer.threads === 2) await expectRightPicture(renderer, scene);
    await expectRightPicture(renderer, scene);
    expect(running()).toBe(0);
    await renderer.dispose();
  });
});

describe("the shared memory", () => {
  const memoryOf = async (renderer, scene) => (await renderer.render(scene)).color.buffer.byteLength;

  test("stops growing when scenes and sizes keep changing", async () => {
    const renderer = await createRenderer({ ...SIZE, threads: 1, reuseBuffers: true });
    const sizes = [];
    for (let frame = 0; frame < 60; frame++) {
      renderer.resize(300 + (frame % 5) * 80, 300);
      sizes.push(await memoryOf(renderer, await knotScene(100 + (frame % 3) * 100)));
    }
    expect(sizes.at(-1)).toBe(sizes[20]);
    await renderer.dispose();
  });

  test("is given back after a huge picture", async () => {
    const [renderer, scene] = [
      await createRenderer({ width: 4096, height: 4096, threads: 1, reuseBuffers: true }),
      await knotScene(),
    ];
    expect(await memoryOf(renderer, scene)).toBeGreaterThan(2 ** 27);
    renderer.resize(64, 64);
    expect(await memoryOf(renderer, scene)).toBeLessThan(2 ** 23);
    await renderer.dispose();
  });

  test("does not pile up in a service that makes a renderer for each picture", async () => {
    const service = `
      import { createRenderer, loadScene } from "scanlight";
      const scene = await loadScene({ version: 1, objects: [] });
      let peak = 0;
      for (let picture = 0; picture < 50; picture++) {
        const renderer = await createRenderer({ width: 2048, height: 2048, threads: 1 });
        await renderer.render(scene);
        await renderer.dispose();
        peak = Math.max(peak, process.memoryUsage.rss());
      }
      console.log(peak / 2 ** 20);`;
    const peakMegabytes = await succeed(process.execPath, ["--input-type=module", "-e", service], { cwd: CHECKOUT });
    // The fifty pictures take 1,600 MB together.
    expect(Number(peakMegabytes)).toBeLessThan(800);
  });
});
