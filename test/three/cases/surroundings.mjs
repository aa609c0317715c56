const matte = (THREE) => Array.from({ length: 6 }, () => new THREE.MeshLambertMaterial({ color: 0xddccbb }));

export function lights({ THREE, sun, add, show, pane }) {
  show(...matte(THREE));
  pane(new THREE.MeshStandardMaterial(), 0, 0, -1.2).scale.setScalar(4);
  sun.visible = false;
  add(new THREE.HemisphereLight(0x4488ff, 0x442200, 1), 1, 2, 0);
  add(new THREE.PointLight(0xff4422, 6, 5, 1), -2, 0, 2);
  add(new THREE.SpotLight(0x44ff88, 2, 12, 0.4, 0.6, 0), 3, 1, 4).target = add(new THREE.Object3D(), 1, 0, 0);
}

export function lightProbe({ THREE, sun, add, show }) {
  show(...matte(THREE));
  sun.visible = false;
  const { coefficients } = add(new THREE.LightProbe()).sh;
  [
    [1, 1, 1],
    [0.6, 0, 0],
    [0, 0.6, 0],
    [0, 0, -0.6],
  ].forEach((color, k) => void coefficients[k].set(...color));
}

function fogged(fog, { THREE, scene, show, pane }) {
  show(...matte(THREE))[1].material.fog = false;
  pane(new THREE.MeshBasicMaterial({ color: 0xff0000 }), 0, -1, 0)
    .rotateX(-1.4)
    .scale.setScalar(5);
  scene.fog = fog;
}

export const linearFog = (kit) => fogged(new kit.THREE.Fog(0x8899aa, 4, 9), kit);
export const denseFog = (kit) => fogged(new kit.THREE.FogExp2(0xffeecc, 0.12), kit);

export function shadows({ THREE, renderer, sun, add, show, pane }) {
  renderer.shadowMap.enabled = sun.castShadow = true;
  const spot = add(new THREE.SpotLight(0xffffff, 60, 0, 0.6, 0.2), 3, 0, 6);
  spot.castShadow = true;
  for (const light of [sun, spot]) light.shadow.mapSize.set(1024, 1024);
  for (const [slot, mesh] of show(...matte(THREE)).entries()) mesh.castShadow = slot !== 1;
  const walls = [new THREE.MeshLambertMaterial(), new THREE.ShadowMaterial({ color: 0xff0000, opacity: 0.7 })];
  walls.forEach((material, side) => {
    const wall = Object.assign(pane(material, 5 * side - 2.5, 0, -1.5), { receiveShadow: true });
    wall.scale.set(2, 3.5, 1);
  });
}

export function pictureBackground({ THREE, scene, show, picture }) {
  show(new THREE.MeshNormalMaterial());
  scene.background = picture({ flipY: true });
  scene.backgroundIntensity = 0.6;
}

export function cubeBackground({ THREE, scene, camera, show, cube }) {
  scene.background = cube();
  const kinds = [THREE.MultiplyOperation, THREE.MixOperation, THREE.AddOperation];
  const mirror = (Material, combine) =>
    new Material({ color: 0xcc8888, envMap: scene.background, reflectivity: 0.7, combine });
  show(...kinds.map((combine) => mirror(THREE.MeshPhongMaterial, combine)), mirror(THREE.MeshBasicMaterial, kinds[1]));
  Object.assign(camera, { fov: 100 }).updateProjectionMatrix();
}

export function panoramaBackground({ THREE, scene, show, sky }) {
  show(new THREE.MeshNormalMaterial());
  scene.background = sky(1);
  scene.backgroundRotation.set(0.3, 1, 0);
}

function surrounded(environment, { THREE, scene, sun, show }) {
  const material = (metalness, roughness) => new THREE.MeshStandardMaterial({ color: 0xccbbaa, metalness, roughness });
  show(
    material(1, 0.1),
    material(0, 0.5),
    material(1, 0.5),
    new THREE.MeshLambertMaterial({ color: 0x888888 }),
    material(0, 1),
  );
  sun.visible = false;
  scene.environment = environment;
}

export function environment(kit) {
  const { THREE, renderer, scene } = kit;
  surrounded(kit.sky(), kit);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  scene.background = scene.environment;
  scene.environmentIntensity = 0.5;
  scene.environmentRotation.y = scene.backgroundRotation.y = 1;
}

export function blurredBackground(kit) {
  surrounded(new kit.THREE.PMREMGenerator(kit.renderer).fromEquirectangular(kit.sky(1.2)).texture, kit);
  Object.assign(kit.scene, { background: kit.scene.environment, backgroundBlurriness: 0.3, backgroundIntensity: 0.5 });
}

export function capturedEnvironment(kit) {
  const { THREE } = kit;
  const room = new THREE.Scene();
  room.add(
    new THREE.Mesh(
      new THREE.BoxGeometry(20, 20, 20),
      new THREE.MeshBasicMaterial({ color: 0x334455, side: THREE.BackSide }),
    ),
  );
  [
    [3, 0, 0],
    [0, 3, 0],
    [0, 0, 3],
  ].forEach((place) => {
    const lamp = new THREE.Mesh(
      new THREE.BoxGeometry(2, 2, 2),
      new THREE.MeshBasicMaterial({ color: new THREE.Color(...place) }),
    );
    lamp.position.set(...place);
    room.add(lamp);
  });
  surrounded(new THREE.PMREMGenerator(kit.renderer).fromScene(room).texture, kit);
}
