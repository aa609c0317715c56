import { createRenderer, encodePng, loadModel, loadScene, measureScene } from "scanlight";

const checksum = (bytes) => bytes?.reduce((sum, byte) => Math.imul(sum ^ byte, 16777619), 1);

/** `open` gives a file's source, on a host that has neither a disk nor a page. */
export async function drawAll(names, open = (name) => name) {
  const renderer = await createRenderer({ width: 640, height: 480, threads: 2 });
  const draw = async (scene) => checksum(await encodePng(await renderer.render(scene)));
  const files = {};
  for (const name of names) {
    const scene = await loadModel(await open(name));
    files[name] = {
      area: measureScene(scene).area,
      warnings: scene.warnings,
      texture: checksum(scene.objects[0].material.texture?.data),
      png: await draw(scene),
    };
  }
  const bunny = await draw(await loadScene({ version: 1, objects: [{ mesh: { shape: "bunny" } }] }));
  // A page has only its lean kernel so far, which cannot draw this.
  const objects = [{ mesh: { shape: "knot" }, material: { shading: "pbr", clearcoat: 1 } }];
  const coated = await draw(await loadScene({ version: 1, objects }));
  const { backend, threads, fallback } = renderer;
  await renderer.dispose();
  return { backend, threads, fallback, pictures: { files, bunny, coated } };
}
