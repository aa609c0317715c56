// What the lab looks at: the chosen scene as one model of a standard size, or the two panels of the z-fighting tool.
import { type mat4, vec3 } from "gl-matrix";
import {
  createEdges,
  createMaterial,
  createScene,
  identityMatrix,
  type Light,
  matrixProduct,
  measureScene,
  rotationMatrix,
  type Scene,
  type SceneObject,
  scalingMatrix,
  transformPoint,
  translationMatrix,
} from "../../../index.ts";
import { nearestAxis } from "../../../scene/framing/views.ts";
import { fromHex, stageColors } from "../../styles/stage.ts";
import type { Setup } from "../setup.ts";

/** Half the diagonal of a model's box. The cube from -1 to 1 stays as it is. */
export const MODEL_RADIUS = Math.sqrt(3);

/** Centres a scene, stands it upright and scales it, so that the same controls suit any file. */
export function fitMatrix(scene: Scene): mat4 {
  const { min, max } = measureScene(scene).bounds;
  const scale = (2 * MODEL_RADIUS) / vec3.distance(min, max);
  const factor = Number.isFinite(scale) ? scale : 1;
  const [x, y, z] = nearestAxis(scene.camera.up);
  // A quarter turn about up x y stands a lying model up, and a half turn one that is upside down.
  const turn = y === 0 ? rotationMatrix([-z, 0, x], 90) : rotationMatrix([0, 0, 1], y < 0 ? 180 : 0);
  const centre = translationMatrix(vec3.scale([], vec3.add([], min, max), -0.5));
  return matrixProduct(turn, scalingMatrix([factor, factor, factor]), centre);
}

/** The scene and its lights, taken through such a matrix. Shadows go. */
export function standardize(scene: Scene, standard = fitMatrix(scene)): Scene {
  const factor = Math.hypot(standard[0], standard[1], standard[2]);
  const turn = Array.from(standard, (entry, at) => (at < 12 ? entry / factor : Number(at === 15)));

  function moved(light: Light): Light {
    const [place, aim] =
      light.space === "camera" ? [scalingMatrix([factor, factor, factor]), identityMatrix()] : [standard, turn];
    const aimed =
      light.type === "point" ? light : { ...light, direction: vec3.transformMat4([], light.direction, aim) };
    if (!("position" in aimed)) return aimed.type === "directional" ? { ...aimed, shadow: false } : aimed;
    const position = Array.from(transformPoint(place, aimed.position)).slice(0, 3);
    return {
      ...aimed,
      position,
      intensity: (aimed.intensity ?? 1) * factor ** 2,
      range: aimed.range && aimed.range * factor,
    };
  }

  const objects = scene.objects.map((object) => ({ ...object, matrix: matrixProduct(standard, object.matrix) }));
  return { ...scene, objects, lights: scene.lights.map(moved), ground: undefined };
}

export function outlined(scene: Scene): Scene {
  const edges = createEdges({ color: fromHex(0x1f1e1c), width: 2 });
  return { ...scene, objects: scene.objects.map((object) => ({ ...object, material: { ...object.material, edges } })) };
}

function panel(name: string, color: number, halfWidth: number, z: number): SceneObject {
  const [x, y] = [halfWidth, halfWidth - 0.5];
  const positions = Float32Array.of(-x, -y, 0, x, -y, 0, x, y, 0, -x, y, 0);
  return {
    name,
    mesh: { mode: "triangles", positions, indices: Uint32Array.of(0, 1, 2, 0, 2, 3) },
    material: createMaterial({ shading: "unlit", color: fromHex(color), cull: "none" }),
    matrix: translationMatrix([0, 0, z]),
  };
}

/** The back one is drawn first, so it wrongly stays wherever the two round to the same depth. */
export function twoPanels(gap: number): Scene {
  return createScene({ objects: [panel("Back panel", 0xf0a13a, 1.7, -gap), panel("Front panel", 0x2f6fb5, 1.4, 0)] });
}

export function staged(subject: Scene, { model, camera, picture }: Setup, dark: boolean): Scene {
  const objects = subject.objects.map((object) => ({ ...object, matrix: matrixProduct(model, object.matrix) }));
  return { ...subject, objects, camera, viewport: picture.viewport, background: stageColors(dark).background };
}
