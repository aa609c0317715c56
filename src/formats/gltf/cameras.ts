import type { GLTF } from "@gltf-transform/core";
import { vec3 } from "gl-matrix";
import { placeCamera } from "../../animation/attached.ts";
import type { PosedNode } from "../../animation/nodes.ts";
import type { Rig, RiggedScene } from "../../animation/types.ts";
import { cameraRule } from "../../scene/checks/camera-rules.ts";
import { degrees } from "../../viewing/matrices.ts";
import type { Projection } from "../../viewing/types.ts";
import { fillResting } from "./pointers.ts";
import { nameOf, type Source } from "./types.ts";

/** Stands in for a far plane at infinity, as a multiple of the distance to the model. */
const FAR_AWAY = 1e6;

function readProjection({ type, perspective, orthographic }: GLTF.ICamera, distance: number): Projection {
  if (type === "orthographic") {
    const { xmag, ymag, znear: near, zfar: far } = orthographic as GLTF.ICameraOrthographic;
    return { type, left: -xmag, right: xmag, bottom: -ymag, top: ymag, near, far, fit: "contain" };
  }
  const { yfov, aspectRatio, znear: near, zfar } = perspective as GLTF.ICameraPerspective;
  const far = zfar ?? FAR_AWAY * Math.max(distance, near);
  return { type, fovY: degrees(yfov), near, far, ...(aspectRatio ? { aspect: aspectRatio, fit: "contain" } : {}) };
}

/** Each target is as far from its eye as `centre`, the middle of the model, which makes it a good point to orbit. */
export function readCameras(
  { json, context }: Source,
  shown: number[],
  rig: Rig,
  posed: PosedNode[],
  centre: vec3,
): RiggedScene["cameras"] {
  return shown.flatMap((node) => {
    const index = json.nodes[node].camera;
    if (index === undefined) return [];
    const { world } = posed[node];
    const distance = vec3.distance(Array.from(world).slice(12, 15), centre) || 1;
    const projection = readProjection(json.cameras[index], distance);
    const camera = placeCamera({ eye: [0, 0, 0], target: [0, 0, -distance], up: [0, 1, 0], projection }, world);
    const fault = cameraRule(camera);
    if (fault) context.warn(`cameras[${index}] is left out: camera${fault}`);
    const name = nameOf(json.nodes[node]) ?? nameOf(json.cameras[index]) ?? `Camera ${index}`;
    fillResting(rig.properties.cameras[index], projection);
    return fault ? [] : { name, camera, node, ...(rig.properties.cameras[index] && { look: index }) };
  });
}
