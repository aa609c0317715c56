export function blending({ THREE, pane, picture }) {
  pane(new THREE.MeshBasicMaterial({ map: picture() }), 0, 0, -1).scale.set(2.5, 2, 1);
  const kinds = [THREE.NormalBlending, THREE.AdditiveBlending, THREE.SubtractiveBlending, THREE.MultiplyBlending];
  kinds.forEach((blending, k) => {
    const material = new THREE.MeshBasicMaterial({
      color: 0xcc8844,
      transparent: true,
      opacity: 0.7,
      blending,
      premultipliedAlpha: k > 1,
    });
    pane(material, k % 2 ? 1.1 : -1.1, k < 2 ? 0.9 : -0.9, 0.1 * k);
  });
}

export function transparentSolids({ THREE, show, waves }) {
  const glass = (settings) =>
    new THREE.MeshLambertMaterial({ color: 0xffaa44, transparent: true, opacity: 0.5, ...settings });
  show(
    glass({ side: THREE.DoubleSide }),
    glass({ side: THREE.DoubleSide, forceSinglePass: true }),
    glass({ side: THREE.DoubleSide, depthWrite: false }),
    glass({ side: THREE.DoubleSide, alphaMap: waves(), opacity: 1, alphaTest: 0.4 }),
    glass({ transparent: false }),
    glass({ transparent: false, opacity: 1, alphaMap: waves(), alphaTest: 0.5, side: THREE.DoubleSide }),
  );
}

export function depthAndOrder({ THREE, pane, add }) {
  const flat = (color, settings) => new THREE.MeshBasicMaterial({ color, ...settings });
  pane(flat(0x666666, { depthWrite: false }), -1.5, 1, 2).renderOrder = -2;
  pane(flat(0, { colorWrite: false }), 2, -1, 1).renderOrder = -1;
  pane(flat(0xff0000), -1, 0.5, 0);
  pane(flat(0x00ff00), 1, -0.3, -0.5);
  pane(flat(0x0000ff, { depthTest: false }), -0.5, -1.5, -4).renderOrder = 1;
  pane(flat(0xffff00, { depthFunc: THREE.GreaterDepth }), 1.5, 1.2, -3).renderOrder = 2;
  const late = add(new THREE.Group());
  late.renderOrder = 1;
  late.add(pane(flat(0xff00ff, { transparent: true, opacity: 0.5 }), -2, -1, 0.5));
  pane(flat(0x00ffff, { transparent: true, opacity: 0.5 }), -2.5, -0.5, 0.7);
}

export function polygonOffset({ THREE, scene, pane }) {
  const offset = (color, amount) =>
    new THREE.MeshBasicMaterial({
      color,
      polygonOffset: true,
      polygonOffsetFactor: amount,
      polygonOffsetUnits: amount,
    });
  const panes = [
    pane(offset(0xff0000, -2), -1.2, 0.5, 0),
    pane(offset(0x00ff00, 0), 0, 0, 0),
    pane(offset(0x0000ff, 2), 1.2, -0.5, 0),
  ];
  scene.add(new THREE.Group().add(...panes).rotateY(0.8));
  // The same triangles twice: the later material shows.
  for (const color of [0xffffff, 0xff8800]) pane(new THREE.MeshBasicMaterial({ color }), -3, -2, -2);
}

export function clipping({ THREE, renderer, show, add }) {
  const plane = (x, y, z, constant) => new THREE.Plane(new THREE.Vector3(x, y, z), constant);
  renderer.localClippingEnabled = true;
  renderer.clippingPlanes = [plane(-1, 0, 0, 2.4)];
  const cut = (settings) => new THREE.MeshLambertMaterial({ side: THREE.DoubleSide, ...settings });
  const corner = [plane(-1, 0, 0, -2.2), plane(0, -1, 0, 1.1)];
  show(
    cut({ clippingPlanes: corner, clipIntersection: true }),
    cut({ clippingPlanes: [plane(0, 0, -1, 0.3)] }),
    cut({}),
    cut({ clippingPlanes: corner }),
    cut({ clippingPlanes: [plane(0, 1, 0, 1)], transparent: true, opacity: 0.6 }),
    new THREE.MeshBasicMaterial({ color: 0xff0000 }),
  );
  add(new THREE.Sprite(), 2.4);
}
