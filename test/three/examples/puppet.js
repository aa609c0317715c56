// A skinned tail that an AnimationMixer plays, with its skeleton shown, beside a loaded picture.
import * as THREE from "three";

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(window.innerWidth, window.innerHeight);
document.body.appendChild(renderer.domElement);

const scene = new THREE.Scene();
scene.background = new THREE.Color(0xa0a0a0);
scene.fog = new THREE.Fog(0xa0a0a0, 10, 30);
const camera = new THREE.PerspectiveCamera(45, window.innerWidth / window.innerHeight, 1, 100);
camera.position.set(3, 4, 8);
camera.lookAt(0, 2, 0);
const sun = new THREE.DirectionalLight(0xffffff, 2);
sun.position.set(3, 10, 10);
scene.add(sun, new THREE.HemisphereLight(0xffffff, 0x8d8d8d, 1.5));
scene.add(
  new THREE.Mesh(
    new THREE.PlaneGeometry(100, 100).rotateX(-Math.PI / 2),
    new THREE.MeshPhongMaterial({ color: 0x7b9bbb, depthWrite: false }),
  ),
);

const geometry = new THREE.CylinderGeometry(0.1, 0.6, 4, 16, 24).translate(0, 2, 0);
const [joints, weights] = [[], []];
for (let k = 0; k < geometry.attributes.position.count; k++) {
  const height = Math.min(Math.max(geometry.attributes.position.getY(k), 0), 3.999);
  joints.push(Math.floor(height), Math.floor(height) + 1, 0, 0);
  weights.push(1 - (height % 1), height % 1, 0, 0);
}
geometry.setAttribute("skinIndex", new THREE.Uint16BufferAttribute(joints, 4));
geometry.setAttribute("skinWeight", new THREE.Float32BufferAttribute(weights, 4));
const tail = new THREE.SkinnedMesh(geometry, new THREE.MeshToonMaterial({ color: 0xee7733 }));
const bones = [0, 1, 1, 1, 1].map((y) => new THREE.Bone().translateY(y));
for (const [k, bone] of bones.entries()) (bones[k - 1] ?? tail).add(bone);
tail.bind(new THREE.Skeleton(bones));
scene.add(tail, new THREE.SkeletonHelper(tail));

const map = await new THREE.TextureLoader().loadAsync("/docs/gallery/room.png");
map.colorSpace = THREE.SRGBColorSpace;
scene.add(new THREE.Mesh(new THREE.PlaneGeometry(3, 2).translate(2, 2, -2), new THREE.MeshBasicMaterial({ map })));

const tracks = bones.map(
  ({ uuid }) => new THREE.NumberKeyframeTrack(`${uuid}.rotation[z]`, [0, 1, 2], [-0.3, 0.4, -0.3]),
);
const mixer = new THREE.AnimationMixer(tail);
mixer.clipAction(new THREE.AnimationClip("wag", 2, tracks)).play();

renderer.setAnimationLoop((time) => {
  mixer.setTime(time / 1000);
  renderer.render(scene, camera);
});
