import * as THREE from "three";
import { expect, test } from "vitest";
import { Targets } from "../../src/three/output/targets.ts";
import { detached, Translator } from "../../src/three/scene/translate.ts";
import { createKit } from "./kit.mjs";
import { square } from "./support.ts";

const SETTINGS = { sortObjects: true, clippingPlanes: [], localClippingEnabled: true, shadowMap: { enabled: false } };
const kit = createKit(THREE, { setSize() {} });
const sight = { camera: kit.camera, width: 8, height: 8, pixelRatio: 1, canvasHeight: 8 };

function follow(root) {
  const translator = new Translator(new Targets(), { add() {}, ignored() {}, leftOut() {} });
  return () => detached(translator.translate(root, sight, SETTINGS)).objects;
}

test("only what changed is converted again", () => {
  const mesh = square({ map: kit.picture() });
  const next = follow(mesh);
  let [before] = next();
  const changedBy = (change) => {
    change();
    const [now] = next();
    const parts = ({ mesh, material }) => ({
      mesh,
      uvs: mesh.uvs,
      indices: mesh.indices,
      material,
      texels: material.texture.data,
    });
    const changed = Object.keys(parts(now)).filter((name) => parts(now)[name] !== parts(before)[name]);
    before = now;
    return changed;
  };
  expect(changedBy(() => mesh.translateX(1).updateMatrixWorld())).toEqual([]);
  expect(changedBy(() => mesh.material.color.set("red"))).toEqual(["material"]);
  expect(changedBy(() => mesh.material.map.offset.set(0.5, 0))).toEqual(["material"]);
  expect(changedBy(() => Object.assign(mesh.material.map, { needsUpdate: true }))).toEqual(["material", "texels"]);
  expect(changedBy(() => mesh.geometry.translate(1, 0, 0))).toEqual(["mesh"]);
  expect(changedBy(() => {})).toEqual([]);
});

/** Another value of the same kind. */
function altered(value, name) {
  if (typeof value === "boolean") return !value;
  if (typeof value === "number")
    return /^(side|blending|depthFunc|combine)$/.test(name) ? (value + 1) % 3 : value + 0.25;
  if (value?.isColor) return value.addScalar(0.1);
  if (value?.isVector2) return value.multiply({ x: 2, y: -3 });
  if (value?.isTexture) return kit.texture(() => [0.5, 0.5, 0.5], {}, 1, 1);
  return Array.isArray(value) && value[0]?.isPlane ? [value[0].negate()] : value;
}

const KINDS = Object.keys(THREE).filter((name) => /^(Mesh|Line|Points|Sprite|Shadow).*Material$/.test(name));

test.each(KINDS)("a change to any property of a %s is followed", (kind) => {
  const material = Object.assign(Reflect.construct(Reflect.get(THREE, kind), []), {
    polygonOffset: true,
    clippingPlanes: [new THREE.Plane()],
  });
  const layers = ["alphaTest", "clearcoat", "sheen", "transmission", "iridescence", "anisotropy", "dispersion"];
  const names = [...layers.filter((name) => name in material), ...Object.keys(material)];
  for (const name of names)
    if (/^map$|Map$|^matcap$/.test(name)) material[name] = kit.texture(() => [1, 0, 0], {}, 1, 1);
  const root = new (kind === "PointsMaterial" ? THREE.Points : THREE.Mesh)(new THREE.PlaneGeometry(), material);
  const next = follow(root);
  for (const name of [...names, ...names].filter((name) => !/^(is|_|visible$|version$)/.test(name))) {
    next();
    material[name] = altered(material[name], name);
    expect(next(), name).toEqual(follow(root)());
  }
});
