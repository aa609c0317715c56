// three.js scenes for the benchmark, and their timing. This runs unchanged in Node and in a page.
import * as THREE from "three";

export const [WIDTH, HEIGHT] = [1280, 720];

const colorOf = (k) => new THREE.Color().setHSL((0.618 * k) % 1, 0.6, 0.5);

/** The place of the k-th of many things that fill a ball. */
function scatter(object, k, count) {
  object.position.setFromSphericalCoords(4 * Math.cbrt((k + 1) / count), Math.acos(((0.755 * k) % 2) - 1), 2.4 * k);
  object.rotation.set(k, 2 * k, 0);
  object.updateMatrix();
  return object;
}

export const threeWorkloads = {
  /** 70,000 triangles. */
  knot: () => [
    new THREE.Mesh(
      new THREE.TorusKnotGeometry(2, 0.7, 700, 50),
      new THREE.MeshStandardMaterial({ color: colorOf(1), roughness: 0.5 }),
    ),
  ],
  /** 2,000 meshes, each with a material of its own. */
  meshes() {
    const ball = new THREE.SphereGeometry(0.15, 12, 8);
    return Array.from({ length: 2000 }, (_, k) =>
      scatter(new THREE.Mesh(ball, new THREE.MeshPhongMaterial({ color: colorOf(k) })), k, 2000),
    );
  },
  instances() {
    const mesh = new THREE.InstancedMesh(
      new THREE.BoxGeometry(0.15, 0.15, 0.15),
      new THREE.MeshLambertMaterial(),
      10_000,
    );
    for (let k = 0; k < mesh.count; k++) mesh.setMatrixAt(k, scatter(new THREE.Object3D(), k, mesh.count).matrix);
    return [mesh];
  },
  /** A texture on every pixel. */
  walls() {
    const texels = Uint8Array.from({ length: 4 * 256 * 256 }, (_, at) =>
      ((at >> 6) ^ (at >> 14)) & 1 ? 230 : 60 * (at % 4),
    );
    const map = new THREE.DataTexture(texels, 256, 256);
    Object.assign(map, { colorSpace: THREE.SRGBColorSpace, generateMipmaps: true, needsUpdate: true });
    Object.assign(map, { minFilter: THREE.LinearMipmapLinearFilter, magFilter: THREE.LinearFilter });
    return [
      new THREE.Mesh(new THREE.BoxGeometry(30, 10, 30), new THREE.MeshLambertMaterial({ map, side: THREE.BackSide })),
    ];
  },
};

export const SUN = [2, 4, 3];

/** `aim` moves the camera to where it is in a frame. */
export function buildWorkload(name) {
  const sun = new THREE.DirectionalLight(0xffffff, 2);
  const scene = new THREE.Scene().add(sun, new THREE.AmbientLight(), ...threeWorkloads[name]());
  const camera = new THREE.PerspectiveCamera(50, WIDTH / HEIGHT, 0.1, 100);
  sun.position.set(...SUN);
  function aim(frame) {
    camera.position.setFromSphericalCoords(9, 1.4, 0.02 * frame);
    camera.lookAt(0, 0, 0);
  }
  return { scene, camera, aim };
}

/** The milliseconds of each frame with WebGLRenderer, read back as Scanlight's are. */
export function timeWebGL(name, frames) {
  const { scene, camera, aim } = buildWorkload(name);
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(WIDTH, HEIGHT);
  const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * WIDTH * HEIGHT)];
  const times = Array.from({ length: frames }, (_, frame) => {
    aim(frame);
    const start = performance.now();
    renderer.render(scene, camera);
    gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return performance.now() - start;
  });
  renderer.dispose();
  renderer.forceContextLoss();
  return times;
}
