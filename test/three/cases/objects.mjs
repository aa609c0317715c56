export function groupsAndRanges({ THREE, add }) {
  const colors = [0xff4040, 0x40ff40, 0x4040ff, 0xffff40, 0xff40ff];
  const box = add(
    new THREE.Mesh(
      new THREE.BoxGeometry(2, 2, 2),
      colors.map((color) => new THREE.MeshLambertMaterial({ color })),
    ),
    -1.6,
  );
  box.rotation.set(0.6, 0.7, 0);
  box.geometry.setDrawRange(3, 30);
  const interleaved = new THREE.InterleavedBuffer(
    Int16Array.of(0, -1, 0, 32767, 0, 0, 2, -1, 0, 0, 32767, 0, 1, 2, 0, 0, 0, 32767),
    6,
  );
  const triangle = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.InterleavedBufferAttribute(interleaved, 3, 0))
    .setAttribute("color", new THREE.InterleavedBufferAttribute(interleaved, 3, 3, true));
  add(new THREE.Mesh(triangle, new THREE.MeshBasicMaterial({ vertexColors: true })), 0.5);
}

export function visibility({ THREE, scene, camera, add, show }) {
  const [layered, hidden, mirrored, nowhere, unpainted] = show(
    ...Array.from({ length: 5 }, () => new THREE.MeshLambertMaterial()),
  );
  layered.layers.set(2);
  layered.add(new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshNormalMaterial()));
  scene.add(Object.assign(new THREE.Group().add(hidden), { visible: false }));
  mirrored.scale.x = -1;
  nowhere.position.x = Number.NaN;
  unpainted.material.visible = false;
  const levels = add(new THREE.LOD(), 2, -1);
  levels.addLevel(new THREE.Mesh(new THREE.SphereGeometry(), new THREE.MeshNormalMaterial()), 0);
  levels.addLevel(new THREE.Mesh(new THREE.TetrahedronGeometry(), new THREE.MeshNormalMaterial()), 3);
  camera.layers.enable(3);
}

export function instanced({ THREE, add, draw }) {
  const geometry = new THREE.BoxGeometry(0.6, 0.6, 0.6);
  const mesh = add(new THREE.InstancedMesh(geometry, new THREE.MeshLambertMaterial({ color: 0xffcccc }), 24));
  const place = (k, y) => mesh.setMatrixAt(k, new THREE.Matrix4().makeRotationY(k).setPosition((k % 6) - 2.5, y, 0));
  for (let k = 0; k < 24; k++) {
    place(k, Math.floor(k / 6) - 1.5);
    mesh.setColorAt(k, new THREE.Color().setHSL(k / 24, 0.8, 0.5));
  }
  draw();
  place(0, 2.2);
  mesh.instanceMatrix.needsUpdate = true;
  mesh.count = 20;
  mesh.rotation.z = 0.2;
  draw();
}

export function batched({ THREE, add, draw }) {
  const batch = add(new THREE.BatchedMesh(6, 2000, 6000, new THREE.MeshPhongMaterial()));
  const shapes = [new THREE.ConeGeometry(0.8, 1.6), new THREE.SphereGeometry(0.8, 16, 8)];
  const ids = batch.addInstance ? shapes.map((shape) => batch.addGeometry(shape)) : [];
  for (let k = 0; k < 6; k++) {
    const id = batch.addInstance ? batch.addInstance(ids[k % 2]) : batch.addGeometry(shapes[k % 2]);
    batch.setMatrixAt(id, new THREE.Matrix4().makeRotationZ(k).setPosition(2 * (k % 3) - 2, k < 3 ? 1 : -1, 0));
    if (k === 0) batch.setColorAt?.(id, new THREE.Color(0xff8800));
  }
  draw();
  batch.setVisibleAt(4, false);
  draw();
}

export function skinnedAndMorphed({ THREE, add, draw }) {
  const geometry = new THREE.CylinderGeometry(0.5, 0.5, 4, 16, 16);
  const shares = Array.from(
    { length: geometry.attributes.position.count },
    (_, k) => geometry.attributes.position.getY(k) / 4 + 0.5,
  );
  geometry.setAttribute(
    "skinIndex",
    new THREE.Uint8BufferAttribute(
      shares.flatMap(() => [0, 1, 0, 0]),
      4,
    ),
  );
  geometry.setAttribute(
    "skinWeight",
    new THREE.Float32BufferAttribute(
      shares.flatMap((t) => [1 - t, t, 0, 0]),
      4,
    ),
  );
  const flat = geometry.clone().scale(2, 0.8, 0.5);
  geometry.morphAttributes = { position: [flat.attributes.position], normal: [flat.attributes.normal] };
  const bones = [new THREE.Bone(), new THREE.Bone()];
  const mesh = add(new THREE.SkinnedMesh(geometry, new THREE.MeshPhongMaterial({ color: 0xff8844 })), -1);
  mesh.add(bones[0].add(bones[1])).updateMatrixWorld();
  mesh.bind(new THREE.Skeleton(bones));
  const relative = new THREE.SphereGeometry(0.6, 16, 8);
  relative.morphAttributes.position = [relative.clone().scale(0, 1, 0).attributes.position];
  relative.morphTargetsRelative = true;
  const egg = add(new THREE.Mesh(relative, new THREE.MeshLambertMaterial()), 2);
  draw();
  bones[1].rotation.z = 0.8;
  mesh.morphTargetInfluences[0] = 0.5;
  egg.morphTargetInfluences[0] = 1.5;
  draw();
}

export function morphedInstances({ THREE, add }) {
  const geometry = new THREE.BoxGeometry();
  geometry.morphAttributes.position = [geometry.clone().scale(0.5, 4, 1).attributes.position];
  const mesh = add(new THREE.InstancedMesh(geometry, new THREE.MeshLambertMaterial(), 3));
  for (let k = 0; k < 3; k++) {
    mesh.setMatrixAt(k, new THREE.Matrix4().setPosition(2 * k - 2, 0, 0));
    mesh.setMorphAt(k, { morphTargetInfluences: [k / 2] });
  }
  mesh.morphTexture.needsUpdate = true;
}

export function lines({ THREE, add, show }) {
  const curve = () => new THREE.BufferGeometry().setFromPoints(new THREE.EllipseCurve(0, 0, 1, 0.8, 0, 5).getPoints(9));
  show(new THREE.MeshBasicMaterial({ wireframe: true }))[0].geometry = new THREE.OctahedronGeometry();
  add(new THREE.Line(curve(), new THREE.LineBasicMaterial({ color: 0xffff00 })), 0, 1);
  add(new THREE.LineLoop(curve(), new THREE.LineBasicMaterial({ color: 0x00ffff })), 2.2, 1);
  add(new THREE.LineSegments(curve(), new THREE.LineBasicMaterial({ color: 0xff00ff })), -2.2, -1);
  add(
    new THREE.Line(curve(), new THREE.LineDashedMaterial({ dashSize: 0.6, gapSize: 0.5, scale: 2 })),
    0,
    -1,
  ).computeLineDistances();
  add(new THREE.AxesHelper(1.2), 2, -1.5);
}

export function points({ THREE, add, picture }) {
  const settings = [
    { size: 5, sizeAttenuation: false },
    { size: 0.7, vertexColors: true },
    { size: 1.5, map: picture() },
  ];
  settings.forEach((setting, row) => {
    const places = Array.from({ length: 7 }, (_, k) => new THREE.Vector3(0.71 * k - 2.2, 0.03 * k, 1 - 0.4 * k));
    const cloud = new THREE.BufferGeometry().setFromPoints(places);
    cloud.setAttribute(
      "color",
      new THREE.Float32BufferAttribute(
        places.flatMap((_, k) => [k / 7, 1 - k / 7, 0.5]),
        3,
      ),
    );
    add(new THREE.Points(cloud, new THREE.PointsMaterial(setting)), 0, 1.3 * row - 1.3);
  });
}

export function sprites({ THREE, add, picture }) {
  add(new THREE.Sprite(new THREE.SpriteMaterial({ map: picture(), rotation: 0.5 })), -2).scale.set(2, 1, 1);
  add(new THREE.Sprite(new THREE.SpriteMaterial({ color: 0xff8800, opacity: 0.6 })), -1.5, 0, 1).center.set(0, 1);
  add(new THREE.Sprite(new THREE.SpriteMaterial({ map: picture(), sizeAttenuation: false })), 2, 0, -3).scale.setScalar(
    0.3,
  );
}

export function changes({ THREE, show, picture, draw }) {
  const meshes = show(...Array.from({ length: 6 }, () => new THREE.MeshLambertMaterial({ map: picture() })));
  draw();
  meshes[0].material.map.offset.x = 0.4;
  meshes[1].material.map.image.data.fill(200);
  meshes[1].material.map.needsUpdate = true;
  // Without `needsUpdate`, these two changes do not show.
  meshes[2].material.map.image.data.fill(0);
  meshes[2].geometry.attributes.position.array.fill(0);
  meshes[3].geometry.scale(1, 0.3, 1);
  Object.assign(meshes[4].material, { map: null, needsUpdate: true });
  meshes[5].onBeforeRender = () => meshes[5].material.color.set(0xff0000);
  draw();
}
