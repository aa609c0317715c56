function someShapes({ THREE, show, picture }) {
  return show(
    new THREE.MeshPhongMaterial({ color: 0xff6644 }),
    new THREE.MeshLambertMaterial({ map: picture() }),
    new THREE.MeshStandardMaterial({ color: 0x4488ff, roughness: 0.6 }),
    new THREE.MeshBasicMaterial({ color: 0x88ff88, toneMapped: false }),
    new THREE.MeshBasicMaterial({ color: 0x88ff88 }),
    new THREE.MeshLambertMaterial({ transparent: true, opacity: 0.5 }),
  );
}

export const antialias = someShapes;

export function clearAlpha(kit) {
  someShapes(kit);
  kit.scene.background = null;
  kit.renderer.setClearColor(0xff0000, 0);
}

export function linearOutput(kit) {
  someShapes(kit);
  kit.renderer.outputColorSpace = kit.THREE.LinearSRGBColorSpace;
}

/** One viewport for each. */
export function toneMappings(kit) {
  const { renderer } = kit;
  someShapes(kit);
  kit.sun.intensity = 5;
  renderer.toneMappingExposure = 1.3;
  renderer.setScissorTest(true);
  ["Linear", "Reinhard", "Cineon", "ACESFilmic", "AgX", "Neutral"].forEach((name, k) => {
    const box = [80 * (k % 3), k < 3 ? 90 : 0, 80, 90];
    renderer.toneMapping = kit.THREE[`${name}ToneMapping`];
    renderer.setViewport(...box);
    renderer.setScissor(...box);
    kit.draw();
  });
}

export function scissor(kit) {
  const { renderer, scene, draw } = kit;
  someShapes(kit);
  renderer.setPixelRatio(2);
  renderer.setSize(120, 90);
  draw();
  scene.background.set(0x802020);
  renderer.setScissorTest(true);
  renderer.setScissor(50, 10, 60, 50);
  renderer.setViewport(20, -15, 130, 80);
  draw();
}

export function overlay(kit) {
  const { THREE, renderer, camera, draw } = kit;
  someShapes(kit);
  draw();
  renderer.autoClear = false;
  const slab = new THREE.Mesh(new THREE.BoxGeometry(7, 0.5, 0.2).translate(0, 1, 0), new THREE.MeshNormalMaterial());
  renderer.render(slab, camera);
  renderer.clearDepth();
  const label = new THREE.Mesh(
    new THREE.PlaneGeometry(1.5, 0.4).translate(0, -0.5, 0),
    new THREE.MeshBasicMaterial({ color: 0xffff00, transparent: true, opacity: 0.6 }),
  );
  renderer.render(label, new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1));
}

export function arrayCamera(kit) {
  const { THREE, renderer, scene, camera } = kit;
  someShapes(kit);
  const eyes = [0, 1].map((k) => {
    const eye = Object.assign(camera.clone(), { viewport: new THREE.Vector4(120 * k, 90 * k, 120, 90) });
    eye.translateX(k).updateMatrixWorld();
    return eye;
  });
  renderer.render(scene, new THREE.ArrayCamera(eyes));
}

export function renderTarget(kit) {
  const { THREE, renderer, camera, draw } = kit;
  someShapes(kit);
  const target = new THREE.WebGLRenderTarget(120, 90, { type: THREE.HalfFloatType });
  renderer.setRenderTarget(target);
  draw();
  renderer.setRenderTarget(null);
  renderer.render(
    new THREE.Mesh(new THREE.PlaneGeometry(5, 4), new THREE.MeshBasicMaterial({ map: target.texture })),
    camera,
  );
}
