export function classic({ THREE, show }) {
  show(
    new THREE.MeshPhongMaterial({ color: 0x3366cc, specular: 0x888888, shininess: 20 }),
    new THREE.MeshLambertMaterial({ color: 0xcc6633, emissive: 0x002040, emissiveIntensity: 2 }),
    new THREE.MeshPhongMaterial({ color: 0x66cc33, flatShading: true }),
    new THREE.MeshBasicMaterial({ color: 0x808000 }),
    new THREE.MeshNormalMaterial(),
    new THREE.MeshLambertMaterial({ side: THREE.BackSide }),
  );
}

export function physical({ THREE, show }) {
  const material = (settings) => new THREE.MeshPhysicalMaterial({ color: 0xcc5544, roughness: 0.6, ...settings });
  show(
    material({ clearcoat: 1, clearcoatRoughness: 0.3 }),
    material({ metalness: 0.7 }),
    material({ sheen: 1, sheenColor: 0x4488ff, sheenRoughness: 0.6 }),
    material({ ior: 2, specularColor: 0x00ff00 }),
    material({ iridescence: 1, metalness: 0.5 }),
    new THREE.MeshStandardMaterial({ roughness: 0.5 }),
  );
}

export function toonAndMatcap({ THREE, show, texture, picture }) {
  const gradientMap = texture(
    (u) => [u, u, u],
    { magFilter: THREE.NearestFilter, minFilter: THREE.NearestFilter },
    4,
    1,
  );
  show(
    new THREE.MeshToonMaterial({ color: 0xff8844, gradientMap }),
    new THREE.MeshToonMaterial({ map: picture() }),
    new THREE.MeshMatcapMaterial({ matcap: picture() }),
    new THREE.MeshMatcapMaterial({ color: 0x88ff88 }),
    new THREE.MeshMatcapMaterial({ matcap: picture({ flipY: true }) }),
    new THREE.MeshToonMaterial(),
  );
}

export function depth({ THREE, scene, camera, show }) {
  show(...Array(6).fill(new THREE.MeshLambertMaterial()));
  scene.overrideMaterial = new THREE.MeshDepthMaterial();
  Object.assign(camera, { near: 5, far: 9 }).updateProjectionMatrix();
}

export function colorMaps({ THREE, show, picture, waves }) {
  const turned = picture({
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.MirroredRepeatWrapping,
    rotation: 0.4,
    flipY: true,
  });
  turned.repeat.set(2, 1.5);
  const meshes = show(
    new THREE.MeshBasicMaterial({ map: turned }),
    new THREE.MeshBasicMaterial({ map: picture({ colorSpace: THREE.NoColorSpace }) }),
    new THREE.MeshLambertMaterial({ alphaMap: waves(), transparent: true, depthWrite: false }),
    new THREE.MeshLambertMaterial({
      color: 0x808080,
      lightMap: picture({ channel: 1 }),
      lightMapIntensity: 4,
      aoMap: waves(),
    }),
    new THREE.MeshBasicMaterial({ lightMap: picture(), lightMapIntensity: 3, aoMap: waves(), aoMapIntensity: 0.7 }),
    new THREE.MeshPhongMaterial({ color: 0x202020, emissive: 0xffffff, emissiveMap: picture() }),
  );
  const { uv } = meshes[3].geometry.attributes;
  meshes[3].geometry.setAttribute(
    "uv1",
    new THREE.BufferAttribute(
      uv.array.map((value) => 1 - value),
      2,
    ),
  );
}

export function surfaceMaps({ THREE, show, texture, waves }) {
  const ripples = (settings) =>
    texture((u, v) => [0.5 + 0.3 * Math.sin(19 * u), 0.5 + 0.3 * Math.sin(13 * v), 0.9], settings);
  const meshes = show(
    new THREE.MeshPhongMaterial({ color: 0x884422, specular: 0xffffff, shininess: 5, specularMap: waves() }),
    new THREE.MeshLambertMaterial({ normalMap: ripples({ flipY: true }), normalScale: new THREE.Vector2(1, -0.5) }),
    new THREE.MeshNormalMaterial({ normalMap: ripples() }),
    new THREE.MeshStandardMaterial({
      metalness: 1,
      metalnessMap: waves(),
      roughnessMap: texture((u) => [0, 0.6 + 0.4 * u, 0]),
    }),
    new THREE.MeshLambertMaterial({ displacementMap: waves(), displacementScale: 0.4, displacementBias: -0.3 }),
    new THREE.MeshStandardMaterial({ normalMap: ripples() }),
  );
  meshes[5].geometry.computeTangents();
}

export function bumps({ THREE, pane, waves }) {
  pane(new THREE.MeshLambertMaterial({ bumpMap: waves(), bumpScale: 4 }), -1.4, 0, 0);
  pane(new THREE.MeshStandardMaterial({ bumpMap: waves({ flipY: true }), bumpScale: 4 }), 1.4, 0, 0);
}
