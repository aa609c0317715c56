// Turns a choice of style into a changed copy of a scene.
import { vec3 } from "gl-matrix";
import { requireLoaded } from "./checks/check.ts";
import { flag, oneOf, type Rule, record, refuse } from "./checks/rules.ts";
import { castsShadow, EDGES_FIELDS, MATERIAL_FIELDS, TEXTURE_SLOTS } from "./checks/scene-rules.ts";
import { defaultLighting, GROUND_OPACITY } from "./create.ts";
import { createEdges } from "./defaults.ts";
import { shinesFromAbove } from "./framing/ground-shadows.ts";
import { nearestAxis, viewDirection } from "./framing/views.ts";
import type { Shader } from "./shader.ts";
import type { Edges, Light, Material, Mesh, Scene, Shading } from "./types.ts";

/** Whatever is left out stays as the scene has it. */
export interface Style {
  shading?: Shading;
  /** A technical drawing: white surfaces on white, with black outlines. `edges` may refine it. */
  drawing?: boolean;
  edges?: "none" | Edges["show"] | Partial<Edges>;
  /** True adds a light from above, if the scene has none that could cast them. */
  shadows?: boolean;
  /** A floor that catches shadows. True also switches them on. */
  ground?: boolean;
  /** In pixels, for lines and edges. */
  lineWidth?: number;
  pointSize?: number;
  shader?: Shader;
}

const edgesRule: Rule = (edges) =>
  (typeof edges === "string" ? oneOf("none", "wireframe", "outline") : record(EDGES_FIELDS))(edges, true);

function checkStyle(style: Style): void {
  const { shading, lineWidth, pointSize, shader } = MATERIAL_FIELDS;
  const fields = {
    shading,
    drawing: flag,
    edges: edgesRule,
    shadows: flag,
    ground: flag,
    lineWidth,
    pointSize,
    shader,
  };
  refuse("style", record(fields)(style, true));
}

export const isClassic = (shading?: Shading): boolean =>
  shading === "flat" || shading === "gouraud" || shading === "phong";

function defined<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** The colour that best stands for a layered material: cloth may have only its sheen, and a metal its reflectance. */
function withoutLayers(material: Material): Partial<Material> {
  const { color, sheenColor = [0, 0, 0], glossiness, specular, specularGlossinessTexture, transmission } = material;
  const isMetal = glossiness !== undefined && !specularGlossinessTexture && !material.texture;
  const tint = [0, 1, 2].map((k) =>
    Math.max(color[k], 0.3 * sheenColor[k], isMetal ? specular[k] * (1 - Math.max(color[0], color[1], color[2])) : 0),
  );
  const clear = Math.min(transmission ?? 0, 1) * (material.transmissionTexture ? 0.5 : 1);
  const alpha = color[3] * (1 - 0.75 * clear);
  return {
    color: [...tint, alpha],
    glossiness: undefined,
    transmission: undefined,
    ...(clear > 0 && { alpha: "blend" }),
  };
}

/** A Blinn-Phong exponent s and a roughness r give about the same highlight when s = 2 / r^4 - 2. */
export function withShading(material: Material, shading: Shading): Material {
  const changed = { ...material, shading, shader: undefined };
  if (shading === "pbr" && material.shading !== "pbr") {
    const roughness = Math.max(...material.specular) > 0 ? Math.sqrt(Math.sqrt(2 / (material.shininess + 2))) : 0.7;
    return { ...changed, metallic: 0, roughness };
  }
  if (material.shading !== "pbr" || !isClassic(shading)) return changed;
  // With a map, the factors are only ceilings.
  const given = material.glossiness === undefined ? material.roughness : 1 - material.glossiness;
  const roughness = Math.min(Math.max(given * (material.metallicRoughnessTexture ? 0.6 : 1), 0), 1);
  const gloss = 0.4 * (1 - roughness);
  return {
    ...changed,
    ...withoutLayers(material),
    specular: [gloss, gloss, gloss],
    shininess: Math.min(Math.max(Math.round(2 / roughness ** 4 - 2), 4), 256),
    emissive: material.emissiveTexture ? [0, 0, 0] : material.emissive,
  };
}

function asDrawing(material: Material, solid: boolean): Material {
  const color = solid ? [1, 1, 1, 1] : [0, 0, 0, 1];
  const plain: Material = { ...material, shading: "unlit", color, alpha: "opaque", shader: undefined };
  for (const slot of TEXTURE_SLOTS) plain[slot] = undefined;
  return solid ? { ...plain, edges: createEdges() } : plain;
}

function restyleMaterial(original: Material, solid: boolean, style: Style): Material {
  const { shading, edges, lineWidth, pointSize, shader } = style;
  let material = shading ? withShading(original, shading) : original;
  if (style.drawing) material = asDrawing(material, solid);
  material = { ...material, ...defined({ lineWidth, pointSize, shader }) };
  if (edges === "none") material.edges = undefined;
  else if (solid && (edges || material.edges)) {
    const asked = typeof edges === "string" ? { show: edges } : defined(edges ?? {});
    material.edges = createEdges({ ...material.edges, ...defined({ width: lineWidth }), ...asked });
  }
  return material;
}

/** Kept, so that renderers see the same mesh each time and keep their caches. */
const colourless = new WeakMap<Mesh, Mesh>();

function withoutColors(mesh: Mesh): Mesh {
  if (mesh.colors && !colourless.has(mesh)) colourless.set(mesh, { ...mesh, colors: undefined });
  return colourless.get(mesh) ?? mesh;
}

function withShadows(scene: Scene): Scene {
  if (scene.lights.some(castsShadow)) return scene;
  const up = nearestAxis(scene.camera.up);
  const overhead = scene.lights.find((light) => shinesFromAbove(light, up));
  if (overhead) {
    return { ...scene, lights: scene.lights.map((light) => (light === overhead ? { ...light, shadow: true } : light)) };
  }
  // The sun takes over a share of the light, so that its shadows show and nothing gets brighter. "pbr" divides by pi.
  const sun: Light = {
    type: "directional",
    direction: vec3.negate([0, 0, 0], viewDirection({ azimuth: -25, elevation: 60 }, up)),
    color: [1, 1, 1],
    intensity: scene.objects.some(({ material }) => isClassic(material.shading)) ? 0.5 : 1.6,
    shadow: true,
  };
  const dimmed = scene.lights.map((light) => ({ ...light, intensity: (light.intensity ?? 1) * 0.45 }));
  return { ...scene, lights: [sun, ...dimmed], environment: scene.environment * 0.65 };
}

/** Whether the scene's own lights would leave surfaces black, or are in the physical units of "pbr". */
function needsLights({ lights, ambient, objects }: Scene, { shading, shader }: Style): boolean {
  if (!shader && !isClassic(shading)) return false;
  const unlit = lights.length === 0 && Math.max(...ambient) === 0;
  return unlit || objects.some(({ material }) => material.shading === "pbr");
}

/**
 * A copy of a scene in another style. It shares the original's meshes, textures, matrices and camera.
 *
 * @example const sheet = restyleScene(scene, { drawing: true, edges: { hidden: "dashed" } });
 */
export function restyleScene(scene: Scene, style: Style): Scene {
  requireLoaded(scene);
  checkStyle(style);
  const [forSolids, forOthers] = [new Map<Material, Material>(), new Map<Material, Material>()];
  const objects = scene.objects.map((object) => {
    const solid = object.mesh.mode === "triangles";
    const known = solid ? forSolids : forOthers;
    const material = known.get(object.material) ?? restyleMaterial(object.material, solid, style);
    known.set(object.material, material);
    return { ...object, material, mesh: style.drawing ? withoutColors(object.mesh) : object.mesh };
  });
  const styled: Scene = { ...scene, objects, ...(needsLights(scene, style) && defaultLighting()) };
  if (style.drawing) Object.assign(styled, { background: [1, 1, 1, 1] }, scene.skybox && { skybox: false });
  if (style.ground !== undefined)
    styled.ground = style.ground ? (scene.ground ?? { opacity: GROUND_OPACITY }) : undefined;
  if (style.shadows === false) {
    styled.lights = styled.lights.map((light) => (castsShadow(light) ? { ...light, shadow: false } : light));
  }
  return (style.shadows ?? style.ground) ? withShadows(styled) : styled;
}
