// Instanced trees on a hill, in fog, under a sky and a sun that casts shadows.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setPixelRatio(window.devicePixelRatio);
renderer.setSize(window.innerWidth, window.innerHeight);
renderer.shadowMap.enabled = true;
document.body.appendChild(renderer.domElement);

const scene = new THREE.Scene();
scene.background = new THREE.Color(0xbfd1e5);
scene.fog = new THREE.FogExp2(0xbfd1e5, 0.02);
const camera = new THREE.PerspectiveCamera(50, window.innerWidth / window.innerHeight, 1, 200);
camera.position.set(18, 14, 24);
const controls = new OrbitControls(camera, renderer.domElement);
controls.enableDamping = true;

const sun = new THREE.DirectionalLight(0xffeedd, 2.5);
sun.position.set(-20, 30, 10);
sun.castShadow = true;
sun.shadow.mapSize.setScalar(1024);
Object.assign(sun.shadow.camera, { left: -30, right: 30, top: 30, bottom: -30 });
scene.add(sun, new THREE.HemisphereLight(0xbfd1e5, 0x504030, 1));

const heightAt = (x, z) => 2 * Math.sin(x / 6) * Math.cos(z / 5);
const land = new THREE.PlaneGeometry(80, 80, 48, 48).rotateX(-Math.PI / 2);
const { position } = land.attributes;
for (let k = 0; k < position.count; k++) position.setY(k, heightAt(position.getX(k), position.getZ(k)));
land.computeVertexNormals();
const ground = new THREE.Mesh(land, new THREE.MeshLambertMaterial({ color: 0x88aa55 }));
ground.receiveShadow = true;

const crown = new THREE.ConeGeometry(1.2, 4, 6).translate(0, 2, 0);
const trees = new THREE.InstancedMesh(crown, new THREE.MeshPhongMaterial({ flatShading: true }), 50);
const dummy = new THREE.Object3D();
for (let k = 0; k < trees.count; k++) {
  const [x, z] = [Math.cos(2.4 * k), Math.sin(2.4 * k)].map((along) => 2.8 * Math.sqrt(k) * along);
  dummy.position.set(x, heightAt(x, z), z);
  dummy.updateMatrix();
  trees.setMatrixAt(k, dummy.matrix);
  trees.setColorAt(k, new THREE.Color().setHSL(0.1 + (k % 7) / 28, 0.6, 0.25));
}
trees.castShadow = true;
scene.add(ground, trees);

renderer.setAnimationLoop(() => {
  controls.update();
  renderer.render(scene, camera);
});
