// Takes a fragment's colour apart, by calling the real shading again with one light at a time.
import { readsMaps, uvsOf } from "../frame/attributes.ts";
import type { FrameLight } from "../frame/types.ts";
import type { Primitive } from "../pipeline/primitive.ts";
import { arrivingLight, towardsEye } from "../shading/light.ts";
import { facingNormal, mappedNormal } from "../shading/normal.ts";
import { shade } from "../shading/shade.ts";
import { BLACK, dot, largest, subtract, type Triple } from "../shading/vector.ts";
import type { ExplainedLight, ExplainedShading } from "./types.ts";

/** What the pipeline handed to its shading stage. */
export type ShadingInputs = Parameters<typeof shade>;

const CLASSIC = ["flat", "gouraud", "phong"];

const rgb = (values: Triple): number[] => [values[0], values[1], values[2]];

export function explainShading(inputs: ShadingInputs, primitive: Primitive): ExplainedShading {
  const [shading, material, lighting, fragment, lookups] = inputs;
  const normal =
    readsMaps(shading) && material.normalTexture
      ? mappedNormal(fragment.texel("normalTexture"), material.normalScale, { material, lighting, fragment, lookups })
      : facingNormal(fragment, fragment.turnedOver);

  /** Before tone mapping, light adds up. So a light's term is what it adds to the surface without any. */
  function lightFrom(lights: FrameLight[], surface = material): Triple {
    return shade(shading, surface, { ...lighting, lights, toneMapping: "none", exposure: 1 }, fragment, lookups);
  }
  const rest = lightFrom([]);
  function explainLight(light: FrameLight): ExplainedLight {
    const { toLight, light: arriving } = arrivingLight(light, fragment.position);
    const term = subtract(lightFrom([light]), rest);
    const inTheOpen = largest(subtract(lightFrom([{ ...light, shadowMaps: [] }]), rest));
    const facts = { toLight: rgb(toLight), cosine: dot(normal, toLight), arriving: rgb(arriving), term: rgb(term) };
    const unshadowed = inTheOpen > 0 ? largest(term) / inTheOpen : 1;
    if (!CLASSIC.includes(shading)) return { ...facts, unshadowed };
    const diffuse = subtract(lightFrom([light], { ...material, specular: [...BLACK] }), rest);
    return { ...facts, unshadowed, diffuse: rgb(diffuse), specular: rgb(subtract(term, diffuse)) };
  }

  const isLit = shading === "pbr" || CLASSIC.includes(shading);
  return {
    kind: shading,
    ...(material.texture && { uv: uvOf(primitive, inputs), texel: [...fragment.texel("texture")] }),
    surfaceColor: [...fragment.color],
    position: rgb(fragment.position),
    ...(shading !== "unlit" && { normal: rgb(normal) }),
    toEye: rgb(towardsEye(lighting, fragment.position)),
    lights: isLit ? lighting.lights.map(explainLight) : [],
    rest: rgb(rest),
    linear: [...shade(...inputs)],
  };
}

function uvOf({ subject, vertices }: Primitive, [, { texture }, , { weights }]: ShadingInputs): number[] | undefined {
  const uvs = texture && uvsOf(subject.draw.mesh, texture);
  return uvs && [0, 1].map((k) => vertices.reduce((sum, vertex, i) => sum + weights[i] * uvs[2 * vertex + k], 0));
}
