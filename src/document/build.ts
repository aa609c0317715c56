// From a document to a scene that shares nothing changeable with it.
import { type mat4, vec3 } from "gl-matrix";
import { checkLimit, LARGEST_PLACEMENT } from "../limits.ts";
import { cameraRule } from "../scene/checks/camera-rules.ts";
import { checkScene } from "../scene/checks/check.ts";
import { refuse } from "../scene/checks/rules.ts";
import { createScene, GROUND_OPACITY } from "../scene/create.ts";
import { createMaterial } from "../scene/defaults.ts";
import { frameScene } from "../scene/framing/framing.ts";
import { withShading } from "../scene/restyle.ts";
import { planShape, type Shape } from "../scene/shapes/shapes.ts";
import type { Material, Mesh, Scene, SceneObject } from "../scene/types.ts";
import { identityMatrix, matrixProduct } from "../viewing/matrices.ts";
import type { Camera } from "../viewing/types.ts";
import { copy, copyNumbers, type Loading } from "./loading.ts";
import { readMaterial } from "./materials.ts";
import { inlineMesh, inlinePrimitives } from "./meshes.ts";
import { documentRule } from "./rules.ts";
import type { DocumentCamera, DocumentMesh, DocumentObject, FileMesh, InlineMesh } from "./types.ts";

/** What a document's mesh stands for: one mesh, or all of a model's objects. */
interface Parts {
  objects: { mesh: Mesh; matrix?: mat4; material?: Material; name?: string }[];
  up?: vec3;
}

const isShape = (mesh: DocumentMesh): mesh is Shape => (mesh as Shape).shape !== undefined;
const isFile = (mesh: DocumentMesh): mesh is FileMesh => (mesh as FileMesh).file !== undefined;

/** Holds everything but model files against the limits, before any of it is built. */
function spendAhead(loading: Loading): void {
  loading.document.objects.forEach((object, index) => {
    const [mesh, path] = loading.resolve("meshes", object.mesh, `objects[${index}].mesh`);
    if (isFile(mesh)) return;
    const count = (): number => (isShape(mesh) ? planShape(mesh).triangles : inlinePrimitives(mesh));
    loading.spend("objects", 1, "objects");
    loading.spend("primitives", loading.once("count", mesh, count), path);
  });
}

async function buildShape(source: Shape, path: string, loading: Loading): Promise<Mesh> {
  const mesh = await planShape(source).build();
  const overflows = mesh.positions.includes(Infinity) || mesh.positions.includes(-Infinity);
  if (overflows) loading.warn(path, "is too large for Float32; primitives with infinite positions are skipped");
  return mesh;
}

async function readParts(source: DocumentMesh, path: string, loading: Loading): Promise<Parts> {
  if (isFile(source)) return (await import("./models.ts")).readFileMesh(source, path, loading);
  if (isShape(source)) {
    return {
      objects: [{ mesh: await loading.once("shape", JSON.stringify(source), () => buildShape(source, path, loading)) }],
    };
  }
  return { objects: [loading.once("mesh", source, () => inlineMesh(source as InlineMesh, path, loading))] };
}

/** The document's fields, over those of the model's own material or else over the defaults. */
function mergeMaterial(own: Material | undefined, changes: Partial<Material>): Material {
  if (!own) return createMaterial(changes);
  const styled = changes.shading ? withShading(own, changes.shading) : own;
  // Specular-glossiness would stand in for these.
  const isMetallic = own.glossiness !== undefined && (changes.metallic ?? changes.roughness) !== undefined;
  return { ...styled, ...(isMetallic && { glossiness: undefined }), ...changes };
}

async function readObject(
  source: DocumentObject,
  path: string,
  loading: Loading,
): Promise<{ objects: SceneObject[]; up?: vec3 }> {
  const { objects, up } = await readParts(...loading.resolve("meshes", source.mesh, `${path}.mesh`), loading);
  const [given, place] = loading.resolve("materials", source.material ?? {}, `${path}.material`);
  const changes = await loading.once("material", given, () => readMaterial(given, place, loading));
  const outer = source.matrix ? copyNumbers(source.matrix) : identityMatrix();
  if (source.matrix && Array.from(outer).some((value) => Math.abs(value) > LARGEST_PLACEMENT)) {
    loading.warn(`${path}.matrix`, `has a number over ${LARGEST_PLACEMENT}, so the object may not show`);
  }
  const placed = objects.map(({ mesh, matrix, material, name }) => {
    if (changes.texture && !mesh[changes.texture.uvSet ? "uvs1" : "uvs"]) {
      loading.warn(`${path}.mesh`, "has no texture coordinates for its material's texture");
    }
    return {
      ...copy({ name: source.name ?? name, order: source.order }),
      matrix: matrix ? matrixProduct(outer, matrix) : outer,
      mesh,
      material: mergeMaterial(material, changes),
    };
  });
  return { objects: placed, up };
}

function readCamera(source: DocumentCamera, path: string): Camera {
  const { eye, target = [0, 0, 0], up = [0, 1, 0], projection } = copy(source);
  const distance = vec3.distance(eye, target) || 1;
  const usual = { type: "perspective", fovY: 50, near: distance / 100, far: distance * 100 } as const;
  const camera = { eye, target, up, projection: projection ?? usual };
  refuse(path, cameraRule(camera));
  return camera;
}

export async function buildScene(loading: Loading): Promise<Scene> {
  const { document, limits } = loading;
  if (Array.isArray(document?.objects)) checkLimit(limits, "objects", document.objects.length, "objects");
  refuse("", documentRule(document));
  const { width, height, samples, encoding, background, viewport, ambient, environment, toneMapping, ground, lights } =
    document;
  checkLimit(limits, "lights", lights?.length ?? 0, "lights");
  checkLimit(limits, "picturePixels", (width ?? 1) * (height ?? 1), "width x height");
  const camera = document.camera && readCamera(document.camera, "camera");
  const cameras = document.cameras?.map((entry, index) => ({
    name: entry.name,
    camera: readCamera(entry.camera, `cameras[${index}].camera`),
  }));
  spendAhead(loading);

  const read = [];
  for (const [index, object] of document.objects.entries())
    read.push(await readObject(object, `objects[${index}]`, loading));
  const objects = read.flatMap((each) => each.objects);
  // A document of nothing but Z-up models is framed as they would be.
  const up = read.every((each) => each.up) ? read[0]?.up : undefined;
  const { transparency, environmentRotation, skybox, exposure, environmentMap: given } = document;
  const environmentMap = given && (await (await import("./environment.ts")).readEnvironmentMap(given, loading));
  const parts = {
    ...copy({ width, height, samples, encoding, background, viewport, ambient, environment, toneMapping }),
    ...copy({ transparency, environmentRotation, skybox, exposure }),
    ...(environmentMap && { environmentMap }),
    ...copy({ fog: document.fog, clippingPlanes: document.clippingPlanes, blendSpace: document.blendSpace }),
    ...(ground && { ground: { opacity: GROUND_OPACITY, ...copy(ground) } }),
    lights: lights?.map((light) => ({ color: [1, 1, 1], ...copy(light) })),
    cameras: [...(camera ? [{ name: "document", camera }] : []), ...(cameras ?? [])],
    objects,
    warnings: [...loading.warnings, ...(loading.files?.warnings ?? [])],
  };
  const scene = createScene({ ...parts, camera: camera ?? frameScene(parts, { up, ...copy(document.framing) }) });
  checkScene(scene);
  return scene;
}
