// Finds objects that lie in the surface of another, where rounding alone would decide which one shows.
import { vec3 } from "gl-matrix";
import { primitiveCount } from "../../scene/bounds.ts";
import type { Bounds, Material, SceneObject } from "../../scene/types.ts";
import { facingOn, PARALLEL, ROUNDING, samplePatches } from "./coplanar.ts";
import { roughBounds } from "./primitives.ts";

/** Bounds on the work, which keep it to a small share of any load. */
const [MOST_OBJECTS, MOST_DECAL_TRIANGLES, MOST_TRIANGLES_TRIED] = [1000, 5000, 2_000_000];
/** Most objects that are not flat are solids, so those are tried only on small hosts. */
const MOST_TRIED_UNDER_CURVED = 10_000;
/** All of a box. */
const SAMPLES = 12;
const MOST_LAYERS = 4;
/** Triangles that overlap by less than this share of the smaller object only meet. */
const MARGIN = 1e-4;

interface Placed {
  object: SceneObject;
  box: Bounds;
  size: number;
}

function boxesMeet({ box: a }: Placed, { box: b, size }: Placed): boolean {
  const slack = 8 * ROUNDING * size;
  for (let k = 0; k < 3; k++) if (!(a.min[k] <= b.max[k] + slack && b.min[k] <= a.max[k] + slack)) return false;
  return true;
}

function haveOneBox({ box: a }: Placed, { box: b, size }: Placed): boolean {
  return vec3.distance(a.min, b.min) + vec3.distance(a.max, b.max) <= MARGIN * size;
}

/** Then it does not matter which of them shows. */
function lookAlike(a: SceneObject, b: SceneObject): boolean {
  if (a.mesh.colors || b.mesh.colors || a.material.alpha !== "opaque") return false;
  return (Object.keys({ ...a.material, ...b.material }) as (keyof Material)[]).every((key) => {
    const [own, other] = [a.material[key], b.material[key]];
    if (Array.isArray(own)) return String(own) === String(other);
    return key === "name" || (own === other && typeof own !== "object");
  });
}

/** Settles two objects that cover one another somewhere. `facing` is as `facingOn` gives it. */
function settle(upper: Placed, lower: Placed, facing: number, isFlat: boolean): void {
  const [{ object }, { object: host }] = [upper, lower];
  const isCopy = haveOneBox(upper, lower);
  if (facing < 0) {
    if (object.contact?.hasTwin || lookAlike(object, host)) return;
    if (isCopy && [object, host].some(({ material }) => material.cull === "none")) {
      for (const each of [object, host]) each.contact = { layer: 0, ...each.contact, hasTwin: true };
    }
    // A solid merely stands on its host, but a sheet that shows both sides may be a decal that is wound the wrong way.
    if (isCopy || !isFlat || object.material.cull !== "none") return;
  }
  // Of two opaque copies of one surface, the first shows, as it does everywhere.
  const rises = !lookAlike(object, host) && !(isCopy && object.material.alpha === "opaque");
  const layer = Math.min((host.contact?.layer ?? 0) + Number(rises), MOST_LAYERS);
  if (layer > (object.contact?.layer ?? 0)) object.contact = { ...object.contact, layer };
}

/** A decal lies, wholly or in part, on a larger surface, or on one of its own size that comes before it. */
export function markDecals(objects: SceneObject[]): void {
  if (objects.length > MOST_OBJECTS) return;
  const placed = objects
    .map((object) => ({ object, box: roughBounds([object]) }))
    .map((each) => ({ ...each, size: Math.fround(vec3.distance(each.box.min, each.box.max)) }))
    .sort((a, b) => b.size - a.size);
  const left = { flat: MOST_TRIANGLES_TRIED, curved: MOST_TRIED_UNDER_CURVED };
  for (const [index, each] of placed.entries()) {
    if (primitiveCount(each.object.mesh) > MOST_DECAL_TRIANGLES) continue;
    const hosts = placed.filter((other, at) => at < index && boxesMeet(each, other));
    if (hosts.length === 0) continue;
    const few = samplePatches(each.object, 3, 0);
    const isFlat = few.every(({ normal }) => Math.abs(vec3.dot(normal, few[0].normal)) > PARALLEL);
    const kind = isFlat ? "flat" : "curved";
    const costOf = ({ object }: Placed): number => 100 + primitiveCount(object.mesh);
    if (hosts.every((host) => costOf(host) > left[kind])) continue;
    const patches = samplePatches(each.object, SAMPLES, 8 * ROUNDING * each.size);
    for (const host of hosts.reverse()) {
      for (const patch of patches) {
        if (costOf(host) > left[kind]) break;
        left[kind] -= costOf(host);
        const facing = facingOn(patch, host.object, MARGIN * each.size);
        if (facing !== 0) settle(each, host, facing, patches.length === 1);
        if (facing > 0) break;
      }
    }
  }
}
