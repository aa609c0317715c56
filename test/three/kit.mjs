// What the cases are built from. It runs in Node and in a page, with whichever release of three.js it is given.

export const [WIDTH, HEIGHT] = [240, 180];

/** A lit, empty scene, and helpers to fill it. */
export function createKit(THREE, renderer) {
  const scene = new THREE.Scene();
  const camera = new THREE.PerspectiveCamera(45, WIDTH / HEIGHT, 0.1, 50);
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  renderer.setSize(WIDTH, HEIGHT);
  camera.position.set(0.7, 0.9, 6.5);
  camera.lookAt(0, 0, 0);
  sun.position.set(-2, 4, 5);
  scene.background = new THREE.Color(0x304050);
  scene.add(sun, new THREE.AmbientLight(0xffffff, 0.5));

  const add = (object, x = 0, y = 0, z = 0) => {
    object.position.set(x, y, z);
    scene.add(object);
    return object;
  };
  const shapes = [
    () => new THREE.SphereGeometry(1, 32, 16),
    () => new THREE.BoxGeometry(1.4, 1.4, 1.4),
    () => new THREE.TorusGeometry(0.7, 0.3, 16, 32),
    () => new THREE.CylinderGeometry(0.6, 0.9, 1.5, 24),
  ];
  /** A mesh for each of up to six materials, in two rows. */
  const show = (...materials) =>
    materials.map((material, slot) => {
      const mesh = add(new THREE.Mesh(shapes[slot % 4](), material), 2.2 * ((slot % 3) - 1), slot < 3 ? 1.1 : -1.1);
      mesh.rotation.set(0.5 + slot, 0.3 * slot, 0);
      return mesh;
    });
  const pane = (material, x, y, z) => add(new THREE.Mesh(new THREE.PlaneGeometry(2.5, 2), material), x, y, z);

  /** `texel` takes u and v from 0 to 1, and gives RGBA from 0 to 1. */
  function texture(texel, settings = {}, width = 32, height = 32) {
    const level = (_, at) =>
      texel((((at >> 2) % width) + 0.5) / width, (Math.floor(at / 4 / width) + 0.5) / height)[at % 4] ?? 1;
    const levels = Float32Array.from({ length: 4 * width * height }, level);
    const data =
      settings.type === THREE.HalfFloatType
        ? Uint16Array.from(levels, THREE.DataUtils.toHalfFloat)
        : Uint8Array.from(levels, (value) => Math.round(255 * value));
    const filters = { magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter };
    return Object.assign(new THREE.DataTexture(data, width, height), filters, settings, { needsUpdate: true });
  }
  const picture = (settings) =>
    texture((u, v) => [u, v, (u < 0.5) ^ (v < 0.25) ? 0.9 : 0.2], { colorSpace: THREE.SRGBColorSpace, ...settings });
  const waves = (settings) =>
    texture(
      (u, v) => Array(3).fill(0.5 + 0.25 * Math.sin(8 * Math.PI * u) + 0.25 * Math.sin(4 * Math.PI * v)),
      settings,
      64,
      64,
    );
  /** Red towards +x, green above and blue towards +z. */
  const sky = (peak = 2) =>
    texture(
      (u, v) => [1 - Math.cos(2 * Math.PI * u), 2 * v, 1 - Math.sin(2 * Math.PI * u)].map((k) => (k * peak) / 2),
      {
        mapping: THREE.EquirectangularReflectionMapping,
        ...(peak > 1 ? { type: THREE.HalfFloatType } : { colorSpace: THREE.SRGBColorSpace }),
      },
      128,
      64,
    );
  function cube() {
    const faces = [0, 1, 2, 3, 4, 5].map((face) => texture((u, v) => [u, v, face / 5]));
    return Object.assign(new THREE.CubeTexture(faces), { colorSpace: THREE.SRGBColorSpace, needsUpdate: true });
  }
  const draw = () => renderer.render(scene, camera);
  return { THREE, renderer, scene, camera, sun, add, show, pane, texture, picture, waves, sky, cube, draw };
}

/** A case fills the scene, and may render it by itself. This gives the result of the last `render`. */
export function runCase(build, THREE, renderer) {
  const kit = createKit(THREE, renderer);
  let last;
  const render = renderer.render.bind(renderer);
  renderer.render = (scene, camera) => {
    const frame = render(scene, camera);
    if (!renderer.getRenderTarget()) last = { frame };
    return frame;
  };
  build(kit);
  if (!last) kit.draw();
  return last.frame;
}
