// A knot cut by moving planes, with their helpers, on a grid that catches its shadow.
import * as THREE from "three";

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(window.innerWidth, window.innerHeight);
renderer.setClearColor(0xf0f0f0);
renderer.shadowMap.enabled = true;
renderer.localClippingEnabled = true;
document.body.appendChild(renderer.domElement);

const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera(36, window.innerWidth / window.innerHeight, 0.25, 30);
camera.position.set(2, 3, 5);
camera.lookAt(0, 0.7, 0);

const lamp = new THREE.SpotLight(0xffffff, 90, 0, Math.PI / 5, 0.2);
lamp.position.set(3, 5, 2);
lamp.castShadow = true;
lamp.shadow.mapSize.setScalar(1024);
scene.add(lamp, new THREE.AmbientLight(0xcccccc));

const planes = [new THREE.Plane(new THREE.Vector3(0, -1, 0), 1.4), new THREE.Plane(new THREE.Vector3(-1, 0, 0), 0.6)];
const material = new THREE.MeshPhongMaterial({
  color: 0x80ee10,
  shininess: 100,
  side: THREE.DoubleSide,
  clippingPlanes: planes,
  clipShadows: true,
});
const knot = new THREE.Mesh(new THREE.TorusKnotGeometry(0.7, 0.2, 96, 20), material);
knot.position.y = 1.1;
knot.castShadow = true;

const floor = new THREE.Mesh(
  new THREE.PlaneGeometry(9, 9).rotateX(-Math.PI / 2),
  new THREE.ShadowMaterial({ opacity: 0.3 }),
);
floor.receiveShadow = true;
const grid = new THREE.GridHelper(6, 6);
Object.assign(grid.material, { transparent: true, opacity: 0.25 });
grid.position.y = 0.01;
scene.add(knot, floor, grid, new THREE.PlaneHelper(planes[0], 2, 0xff8800));

renderer.setAnimationLoop((time) => {
  knot.rotation.y = time / 2000;
  planes[0].constant = 1.3 + 0.2 * Math.sin(time / 1000);
  renderer.render(scene, camera);
});
