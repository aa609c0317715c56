// Blinn and Phong's lighting. Flat, Gouraud and Phong shading all use it: once a face, a vertex or a pixel.

import type { FrameLight } from "../frame/types.ts";
import type { Material } from "../scene/types.ts";
import { skyLight } from "./ambient.ts";
import { emission } from "./emission.ts";
import { arrivingLight, towardsEye, unshadowed } from "./light.ts";
import { facingNormal } from "./normal.ts";
import { fillOpenness } from "./occlusion.ts";
import type { Context, SurfacePoint } from "./types.ts";
import {
  add,
  addScaled,
  BLACK,
  dot,
  each,
  isBlack,
  largest,
  multiply,
  scale,
  type Triple,
  type Vec3,
  type Vec4,
  withAlpha,
} from "./vector.ts";

/** The light that a surface multiplies by its own colour, and the light that it multiplies by its specular colour. */
export interface Reflection {
  diffuse: Triple;
  specular: Triple;
}

/** One light's terms, at a point with the unit normal `n` and the unit vector `v` towards the eye. */
export function blinnPhong(material: Material, source: FrameLight, position: Vec3, n: Vec3, v: Triple): Reflection {
  const { toLight: l, light } = arrivingLight(source, position);
  const shines = largest(material.specular) > 0 && dot(n, l) > 0;
  const specular = shines ? highlight(n, add(l, v), material.shininess) : 0;
  return { diffuse: scale(light, Math.max(0, dot(n, l))), specular: scale(light, specular) };
}

/** (n.h)^shininess. The halfway vector `h` need not be of unit length, since the cosine is left squared. */
function highlight(n: Vec3, h: Vec3, shininess: number): number {
  const squaredCosine = Math.max(0, dot(n, h)) ** 2 / dot(h, h);
  // The power is at most e^(-shininess (1 - cosine^2) / 2). Below e^-10, a tenth of the darkest level, it is left out.
  return shininess * (1 - squaredCosine) < 20 ? squaredCosine ** (shininess / 2) : 0;
}

/** A fragment's colour when it is lit as `point` is. Shadows still vary by pixel. */
function litAs(point: SurfacePoint, context: Context): Vec3 {
  const { material, lighting, fragment } = context;
  const normal = facingNormal(point, fragment.turnedOver);
  const toEye = towardsEye(lighting, point.position);
  let diffuse = skyLight(lighting, normal);
  let specular = BLACK;
  for (const light of lighting.lights) {
    const terms = blinnPhong(material, light, point.position, normal, toEye);
    const share = isBlack(terms.diffuse) ? 1 : unshadowed(light, context);
    diffuse = addScaled(diffuse, terms.diffuse, share);
    specular = addScaled(specular, terms.specular, share);
  }
  return each((k) => fragment.color[k] * diffuse[k] + material.specular[k] * specular[k]);
}

function finish(reflected: Vec3, context: Context): Vec4 {
  const { material, lighting, fragment } = context;
  const light = lighting.fillShare ? multiply(reflected, fillOpenness(context)) : reflected;
  return withAlpha(isBlack(material.emissive) ? light : add(light, emission(material, fragment)), fragment.color[3]);
}

/** Lights each pixel. */
export function phong(context: Context): Vec4 {
  return finish(litAs(context.fragment, context), context);
}

/** Lights the corners, and mixes the results. */
export function gouraud(context: Context): Vec4 {
  const { corners, weights } = context.fragment;
  const share = (corner: number): Vec3 => scale(litAs(corners[corner], context), weights[corner]);
  return finish(add(add(share(0), share(1)), share(2)), context);
}

/** Lights the middle of the face. */
export function flat(context: Context): Vec4 {
  const [a, b, c] = context.fragment.corners;
  const middle = {
    position: scale(add(add(a.position, b.position), c.position), 1 / 3),
    normal: add(add(a.normal, b.normal), c.normal),
  };
  return finish(litAs(middle, context), context);
}
