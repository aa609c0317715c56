// A branch that is never taken still costs registers and a jump. So the usual materials, in the usual light, get a loop of
// their own, translated from the same function with the fields below as constants. The first case that fits is run.
import type { Assumed } from "./uniforms.ts";

const leftOut = (...fields: string[]): Assumed => Object.fromEntries(fields.map((field) => [field, undefined]));

const SIMPLE_LIGHT: Assumed = {
  ...leftOut("probes", "fillShare", "bounce"),
  hemispheres: [],
  lights: { position: undefined, shadowMaps: [] },
};

const NO_LAYERS = leftOut(
  ...["ior", "specularStrength", "specularStrengthTexture", "specularColor", "specularColorTexture", "glossiness"],
  ...["anisotropy", "clearcoat", "diffuseTransmission", "iridescence", "sheenColor", "transmission"],
  "lightTexture",
);

const AS_IN_GLTF = { ...NO_LAYERS, ...leftOut("brdf", "environmentStrength", "stretchedTangents", "toneMapped") };

export interface UsualCase {
  name: string;
  shading: string;
  material: Assumed;
  lighting: Assumed;
  /** See two-quads.ts. */
  inPairs?: boolean;
}

const PLAIN_CURVE = { toneMapping: new Set(["agx", "reinhard", "cineon"]) };

const PHONG = { shading: "phong", material: leftOut("emissiveTexture"), inPairs: true };
const GLTF = { shading: "pbr", material: AS_IN_GLTF };

export const USUAL_CASES: UsualCase[] = [
  { name: "usualPhong", ...PHONG, lighting: SIMPLE_LIGHT },
  { name: "shadowedPhong", ...PHONG, lighting: { ...SIMPLE_LIGHT, lights: leftOut("position") } },
  { name: "usualInStudio", ...GLTF, lighting: { ...SIMPLE_LIGHT, ...PLAIN_CURVE, environmentMap: undefined } },
  { name: "usualInEnvironment", ...GLTF, lighting: { ...SIMPLE_LIGHT, ...PLAIN_CURVE, environmentMap: "present" } },
  { name: "usualRealtime", shading: "pbr", material: NO_LAYERS, lighting: SIMPLE_LIGHT },
];
