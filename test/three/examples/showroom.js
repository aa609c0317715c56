// Physical materials in a room that PMREMGenerator captures.
import * as THREE from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(window.innerWidth, window.innerHeight);
renderer.toneMapping = THREE.ACESFilmicToneMapping;
renderer.toneMappingExposure = 0.9;
document.body.appendChild(renderer.domElement);

const scene = new THREE.Scene();
const generator = new THREE.PMREMGenerator(renderer);
scene.environment = generator.fromScene(new RoomEnvironment(), 0.04).texture;
scene.background = new THREE.Color(0x444444);
generator.dispose();

const camera = new THREE.PerspectiveCamera(35, window.innerWidth / window.innerHeight, 0.1, 100);
camera.position.set(0, 2.5, 9);
camera.lookAt(0, 0, 0);

const paint = new THREE.MeshPhysicalMaterial({
  color: 0xaa0000,
  metalness: 0.8,
  roughness: 0.5,
  clearcoat: 1,
  clearcoatRoughness: 0.1,
});
const gold = new THREE.MeshStandardMaterial({ color: 0xffcc66, metalness: 1, roughness: 0.3 });
const rubber = new THREE.MeshStandardMaterial({ color: 0x2255aa, roughness: 0.9 });
const things = [
  new THREE.Mesh(new THREE.SphereGeometry(1, 48, 24), paint),
  new THREE.Mesh(new THREE.TorusKnotGeometry(0.7, 0.25, 96, 16), gold),
  new THREE.Mesh(new RoundedBoxGeometry(1.4, 1.4, 1.4, 4, 0.2), rubber),
];
for (const [k, thing] of things.entries()) scene.add(thing.translateX(2.4 * (k - 1)));

renderer.setAnimationLoop((time) => {
  for (const thing of things) thing.rotation.y = time / 2000;
  renderer.render(scene, camera);
});
