// Glowing particles with a picture from a canvas, and a label drawn over them by a second camera.
import * as THREE from "three";

const renderer = new THREE.WebGLRenderer();
renderer.setSize(window.innerWidth, window.innerHeight);
renderer.autoClear = false;
document.body.appendChild(renderer.domElement);

function painted(width, height, paint) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  paint(canvas.getContext("2d"));
  return Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace });
}

const glow = painted(32, 32, (context) => {
  context.fillStyle = context.createRadialGradient(16, 16, 0, 16, 16, 16);
  context.fillStyle.addColorStop(0, "white");
  context.fillStyle.addColorStop(1, "black");
  context.fillRect(0, 0, 32, 32);
});

const [positions, colors] = [[], []];
for (let k = 0; k < 1500; k++) {
  const radius = 4 * THREE.MathUtils.seededRandom(k + 1);
  const angle = (2 * Math.PI * (k % 3)) / 3 + radius + 0.5 * THREE.MathUtils.seededRandom();
  positions.push(radius * Math.cos(angle), 0.3 * THREE.MathUtils.seededRandom(), radius * Math.sin(angle));
  colors.push(...new THREE.Color(0x803010).lerp(new THREE.Color(0x103080), radius / 4));
}
const geometry = new THREE.BufferGeometry();
geometry.setAttribute("position", new THREE.Float32BufferAttribute(positions, 3));
geometry.setAttribute("color", new THREE.Float32BufferAttribute(colors, 3));
const material = new THREE.PointsMaterial({
  size: 0.5,
  map: glow,
  vertexColors: true,
  transparent: true,
  depthWrite: false,
  blending: THREE.AdditiveBlending,
});
const stars = new THREE.Points(geometry, material);
const scene = new THREE.Scene().add(stars);
const camera = new THREE.PerspectiveCamera(55, window.innerWidth / window.innerHeight, 0.1, 100);
camera.position.set(0, 4, 6);
camera.lookAt(0, 0, 0);

const caption = painted(128, 32, (context) => {
  Object.assign(context, { fillStyle: "#fc6", font: "24px sans-serif" }).fillText("A galaxy", 4, 24);
});
const label = new THREE.Sprite(new THREE.SpriteMaterial({ map: caption }));
label.center.set(0, 0);
label.scale.set(128, 32, 1);
const overlay = new THREE.Scene().add(label);
const flat = new THREE.OrthographicCamera(0, window.innerWidth, window.innerHeight, 0, -1, 1);

renderer.setAnimationLoop((time) => {
  stars.rotation.y = time / 5000;
  renderer.clear();
  renderer.render(scene, camera);
  renderer.clearDepth();
  renderer.render(overlay, flat);
});
