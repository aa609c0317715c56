import { ScanlightError } from "../errors.ts";
import { castsShadow, TEXTURE_SLOTS } from "../scene/checks/scene-rules.ts";
import type { Material, Mesh, Scene, SceneObject } from "../scene/types.ts";
import { cameraMatrix } from "../viewing/camera.ts";
import { projectionMatrix } from "../viewing/projection.ts";
import type { Rectangle } from "../viewing/types.ts";
import { blendsEncoded } from "./atmosphere.ts";
import { readsMaps } from "./attributes.ts";
import { clipped } from "./clipping.ts";
import { LONGEST_SIDE } from "./constants.ts";
import { contactParts } from "./contact.ts";
import { createDraw, distanceInFront, View } from "./draw.ts";
import { edgeDraws } from "./edges.ts";
import { groundDraw } from "./ground.ts";
import { hasOneSource, planEnvironment, planLighting } from "./lighting.ts";
import { shadowMapsOf, shadowStage } from "./shadow.ts";
import { inDrawingOrder, needsItsTurn } from "./state.ts";
import { exactParts } from "./transparency.ts";
import type { Draw, FramePlan, Picture } from "./types.ts";

/** Works out the matrices, drops the objects that are out of view, and puts the rest in drawing order. */
export function planFrame(scene: Scene, picture: Picture, isRefined = false): FramePlan {
  const viewport = scene.viewport ?? { x: 0, y: 0, width: picture.width, height: picture.height };
  const projection = projectionMatrix(scene.camera.projection, viewport.width / viewport.height);
  const view = new View(cameraMatrix(scene.camera), projection);
  const lighting = planLighting(scene, view);
  const resources = new Set<Mesh | Uint8Array>();
  const solid: Draw[] = [];
  const blended: Draw[] = [];
  const overlays: Draw[] = [];
  const isExact = scene.transparency === "exact" && !scene.objects.some(needsItsTurn);
  const addPart = (part: Draw): void => {
    (part.material.alpha === "blend" ? blended : solid).push(part);
    if (part.material.texture) resources.add(part.material.texture.data);
  };
  const addSurface = (draw: Draw): void => {
    const { alpha } = draw.material;
    if (isExact && alpha !== "opaque") for (const part of exactParts(draw)) addPart(part);
    else (alpha === "blend" ? blended : solid).push(draw);
  };

  let last: SceneObject | undefined;
  for (let index = 0; index < scene.objects.length; index++) {
    const object = scene.objects[index];
    const { mesh, material } = object;
    // Neighbours often share these.
    if (mesh !== last?.mesh) resources.add(mesh);
    if (material !== last?.material) addTextures(resources, material);
    last = object;
    // A custom vertex function may put the object anywhere.
    if (!material.shader && !view.mayShow(object)) continue;
    const edges = mesh.mode === "triangles" ? material.edges : undefined;
    const draw = createDraw(object, index, view);
    if (edges) draw.clearance = (edges.width + 1) / 2;
    if (object.contact && !edges) for (const side of contactParts(draw, object.contact)) addSurface(side);
    else if (!edges || edges.surface) addSurface(draw);
    if (!edges) continue;
    for (const lines of edgeDraws(draw, edges)) {
      resources.add(lines.mesh);
      (lines.material.alpha === "blend" ? overlays : solid).push(lines);
    }
  }

  const stage =
    isRefined || scene.lights.some(castsShadow) ? shadowStage(scene.objects, view, scene.camera.up) : undefined;
  for (const [index, light] of scene.lights.filter(hasOneSource).entries()) {
    if (stage && castsShadow(light)) lighting.lights[index].shadowMaps = shadowMapsOf(light, stage, picture);
  }
  const ground = scene.ground && groundDraw(scene, scene.ground, lighting, view);
  if (ground) resources.add(ground.mesh);

  const draws = solid.concat(ground ?? [], isExact ? blended : farToNear(blended), overlays);
  return {
    shadowMaps: lighting.lights.flatMap(({ shadowMaps }) => shadowMaps),
    main: {
      ...picture,
      viewport,
      scissor: partInPicture(viewport, picture),
      clipFromCamera: projection,
      draws: inDrawingOrder(clipped(draws, scene.clippingPlanes), scene.objects),
      blendsEncoded: blendsEncoded(scene),
      sortsLayers: isExact && blended.length > 0,
      depthPerPixel: view.depthPerPixel(viewport.height),
    },
    lighting,
    environment: planEnvironment(scene, view),
    shadowStage: stage,
    ground: scene.ground,
    background: scene.background,
    encoding: scene.encoding,
    resources,
  };
}

function partInPicture(viewport: Rectangle, picture: Picture): Rectangle {
  const { x, y } = viewport;
  if (Math.max(x + viewport.width, y + viewport.height) > LONGEST_SIDE) {
    throw new ScanlightError(`viewport: must end within ${LONGEST_SIDE} pixels of the picture's top left corner`);
  }
  const right = Math.min(viewport.x + viewport.width, picture.width);
  const bottom = Math.min(viewport.y + viewport.height, picture.height);
  return { x, y, width: Math.max(right - x, 0), height: Math.max(bottom - y, 0) };
}

function farToNear(draws: Draw[]): Draw[] {
  return draws
    .map((draw) => ({ draw, distance: distanceInFront(draw) }))
    .sort((a, b) => b.distance - a.distance)
    .map(({ draw }) => draw);
}

function addTextures(resources: FramePlan["resources"], material: Material): void {
  if (material.texture) resources.add(material.texture.data);
  if (material.emissiveTexture) resources.add(material.emissiveTexture.data);
  if (material.alphaTexture) resources.add(material.alphaTexture.data);
  if (!readsMaps(material.shading)) return;
  for (const slot of TEXTURE_SLOTS) {
    const map = material[slot];
    if (map) resources.add(map.data);
  }
}
