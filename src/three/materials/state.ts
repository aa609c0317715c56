// How a material meets what is already in the picture: sides, cut-outs, clipping, depth and blending.
import * as THREE from "three";
import type { Material } from "../../scene/types.ts";
import type { Warnings } from "../warnings.ts";
import type { Watch } from "../watch.ts";
import type { AnyMaterial, Surroundings } from "./types.ts";

const BLENDS: Record<number, Material["blend"]> = {
  [THREE.NoBlending]: "replace",
  [THREE.AdditiveBlending]: "add",
  [THREE.SubtractiveBlending]: "subtract",
  [THREE.MultiplyBlending]: "multiply",
};

/** By the factors of source and destination. */
const CUSTOM_BLENDS: Record<string, Material["blend"]> = {
  [`${THREE.SrcAlphaFactor} ${THREE.OneMinusSrcAlphaFactor}`]: "over",
  [`${THREE.SrcAlphaFactor} ${THREE.OneFactor}`]: "add",
  [`${THREE.OneFactor} ${THREE.OneFactor}`]: "add",
  [`${THREE.OneFactor} ${THREE.ZeroFactor}`]: "replace",
  [`${THREE.DstColorFactor} ${THREE.ZeroFactor}`]: "multiply",
  [`${THREE.ZeroFactor} ${THREE.SrcColorFactor}`]: "multiply",
  [`${THREE.ZeroFactor} ${THREE.OneMinusSrcColorFactor}`]: "subtract",
};

const DEPTH_TESTS: Record<number, Material["depthTest"]> = {
  [THREE.NeverDepth]: "never",
  [THREE.AlwaysDepth]: "always",
  [THREE.LessDepth]: "less",
  [THREE.LessEqualDepth]: "lessOrEqual",
  [THREE.EqualDepth]: "equal",
  [THREE.GreaterEqualDepth]: "greaterOrEqual",
  [THREE.GreaterDepth]: "greater",
  [THREE.NotEqualDepth]: "notEqual",
};

/** Covers everything that `stateOf` reads. */
export function watchState(watch: Watch, material: AnyMaterial, { localClipping }: Surroundings): void {
  const switches =
    +material.transparent |
    (+material.depthTest << 1) |
    (+material.depthWrite << 2) |
    (+material.colorWrite << 3) |
    (+material.alphaHash << 4) |
    (+material.stencilWrite << 5) |
    (material.side << 6) |
    (material.depthFunc << 8) |
    (material.blending << 12);
  watch.number(switches);
  watch.number(material.alphaTest);
  if (material.polygonOffset) watch.list([material.polygonOffsetFactor, material.polygonOffsetUnits]);
  if (material.blending === THREE.CustomBlending) {
    watch.list([material.blendEquation, material.blendSrc, material.blendDst]);
  }
  if (!localClipping || !material.clippingPlanes) return;
  watch.number(+material.clipIntersection);
  for (const plane of material.clippingPlanes) watch.list(planeOf(plane));
}

export function planeOf({ normal, constant }: THREE.Plane): [number, number, number, number] {
  return [normal.x, normal.y, normal.z, constant];
}

export function stateOf(material: AnyMaterial, { localClipping }: Surroundings, warnings: Warnings): Partial<Material> {
  const { side, alphaTest } = material;
  const blend = blendOf(material, warnings);
  const planes = localClipping ? material.clippingPlanes : null;
  if (material.stencilWrite) warnings.ignored("The stencil buffer");
  return {
    cull: side === THREE.DoubleSide ? "none" : side === THREE.BackSide ? "front" : "back",
    twoSided: side !== THREE.FrontSide,
    alpha: alphaTest > 0 ? "mask" : blend === "replace" ? "opaque" : "blend",
    alphaCutoff: alphaTest,
    blend,
    depthTest: material.depthTest ? DEPTH_TESTS[material.depthFunc] : "always",
    // WebGL writes no depth while the test is off.
    depthWrite: material.depthTest && material.depthWrite,
    depthOffset: material.polygonOffset ? [material.polygonOffsetFactor, material.polygonOffsetUnits] : undefined,
    clippingPlanes: planes?.length ? planes.map(planeOf) : undefined,
    clipIntersection: planes?.length ? material.clipIntersection : undefined,
  };
}

function blendOf(material: AnyMaterial, warnings: Warnings): Material["blend"] {
  const { blending } = material;
  if (!material.colorWrite) return "keep";
  // Hashed alpha is noise that averages out to blending.
  if (blending === THREE.NormalBlending) return material.transparent || material.alphaHash ? "over" : "replace";
  if (blending !== THREE.CustomBlending) return BLENDS[blending] ?? "over";
  const custom = CUSTOM_BLENDS[`${material.blendSrc} ${material.blendDst}`];
  if (custom && material.blendEquation === THREE.AddEquation) return custom;
  warnings.ignored("CustomBlending with this equation and these factors");
  return "over";
}
