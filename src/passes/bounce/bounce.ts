// The light that surfaces send each other: what they reflect of the surroundings, and what they give off. Probes tell a
// pixel how much of its sky is hidden. This is the other half: how bright the things are that hide it.
import { mat3, mat4, vec3 } from "gl-matrix";
import { createPicture, texelAt } from "../../frame/pyramid.ts";
import type { ShadowStage } from "../../frame/shadow.ts";
import type { FloatPicture, FramePlan, Lighting } from "../../frame/types.ts";
import { GOLDEN_ANGLE } from "../environment.ts";
import { directionAt, skyOf } from "../probes.ts";
import { Bundles } from "./bundles.ts";
import { type Grid, gridOver, PatchColors } from "./patches.ts";

/** A large model is drawn from fewer directions, to stay near this many triangles for each pixel of the picture's side. */
const [MOST_DIRECTIONS, FEWEST_DIRECTIONS, TRIANGLE_BUDGET] = [192, 24, 3000];
const BOUNCES = 5;

/** What each patch's rays found. Rays cross a surface as densely as the cosine, so their plain mean is what it gathers. */
interface Gathering {
  rays: Float32Array;
  /** The sum of the sky's radiance, over the rays that reach it. */
  sky: Float32Array;
  /** The same for those that reach it through glass, and their number. */
  throughGlass: Float32Array;
  /** For each of the other rays, its patch and the one that it ends on. */
  meetings: Int32Array;
}

/** `pause` is awaited between directions. */
export async function bounceLight(
  plan: FramePlan,
  stage: ShadowStage,
  pause: () => Promise<void>,
): Promise<Lighting["bounce"]> {
  const grid = gridOver(stage.casters.map(({ object, material }) => ({ ...object, material })));
  if (!grid) return undefined;
  const colors = new PatchColors(6 * grid.cells[0] * grid.cells[1] * grid.cells[2], plan.encoding);
  const gathering = await gather(grid, colors, plan, stage, pause);
  let seen = new Float32Array(4 * colors.counts.length);
  for (let bounce = 0; bounce < BOUNCES; bounce++) seen = exchange(seen, gathering, colors);
  const gridFromCamera = mat4.multiply([], grid.gridFromWorld, stage.camera.worldFromCamera);
  return { levels: [asPicture(blurred(seen, grid.cells), grid.cells[0])], cells: grid.cells, gridFromCamera };
}

async function gather(
  grid: Grid,
  colors: PatchColors,
  plan: FramePlan,
  stage: ShadowStage,
  pause: () => Promise<void>,
): Promise<Gathering> {
  const triangles = grid.parts.reduce((sum, { sides }) => sum + sides.length, 0);
  const affordable = (TRIANGLE_BUDGET * Math.max(512, plan.main.width, plan.main.height)) / triangles;
  const count = Math.round(Math.min(MOST_DIRECTIONS, Math.max(FEWEST_DIRECTIONS, affordable)));
  const [rays, sky] = [new Float32Array(colors.counts.length), new Float32Array(3 * colors.counts.length)];
  const [bundles, skyTowards] = [new Bundles(grid, colors), skyOf(plan, 2 * Math.sqrt(count))];
  const cameraFromWorld = mat3.fromMat4([], stage.camera.cameraFromWorld);
  const throughGlass = new Float32Array(4 * rays.length);
  let [meetings, length] = [new Int32Array(1 << 16), 0];
  for (let index = 0; index < count; index++) {
    // A spiral over half of the sphere, as each ray serves both ways.
    const direction = directionAt(((index * GOLDEN_ANGLE) / (2 * Math.PI)) % 1, (index + 0.5) / count / 2);
    const inCamera = vec3.transformMat3([], direction, cameraFromWorld);
    const [along, against] = [inCamera, vec3.negate([], inCamera)].map((way) =>
      vec3.scale([], skyTowards(way), plan.lighting.environment),
    );
    bundles.trace([...direction], {
      sky(patch, isAlong, tint) {
        rays[patch]++;
        const radiance = isAlong ? along : against;
        // A probe is stopped by glass, so what gets through counts as the light of a surface.
        if (tint) throughGlass[4 * patch + 3]++;
        for (let k = 0; k < 3; k++) {
          if (tint) throughGlass[4 * patch + k] += tint[k] * radiance[k];
          else sky[3 * patch + k] += radiance[k];
        }
      },
      surface(patch, seen) {
        if (length === meetings.length) meetings = doubled(meetings);
        rays[patch]++;
        meetings[length++] = patch;
        meetings[length++] = seen;
      },
    });
    await pause();
  }
  return { rays, sky, throughGlass, meetings: meetings.subarray(0, length) };
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * values.length);
  longer.set(values);
  return longer;
}

/** One more bounce. `seen` holds, for each patch, the sum of the radiance of the patches that it sees, and their number. */
function exchange(
  seen: Float32Array,
  { rays, sky, throughGlass, meetings }: Gathering,
  { albedos, emissions }: PatchColors,
): Float32Array<ArrayBuffer> {
  const sent = new Float32Array(sky.length);
  for (let patch = 0; patch < rays.length; patch++) {
    for (let k = 0, at = 3 * patch; k < 3 && rays[patch] > 0; k++, at++) {
      sent[at] = emissions[at] + (albedos[at] * (sky[at] + seen[4 * patch + k])) / rays[patch];
    }
  }
  const next = throughGlass.slice();
  for (let at = 0; at < meetings.length; at += 2) {
    const to = 4 * meetings[at];
    const from = 3 * meetings[at + 1];
    for (let k = 0; k < 3; k++) next[to + k] += sent[from + k];
    next[to + 3]++;
  }
  return next;
}

/** Weighs each patch and its neighbours along each axis by 1, 2, 1, against the noise of so few rays. */
function blurred(seen: Float32Array, [columns, rows]: number[]): Float32Array {
  return [4, 4 * columns, 4 * columns * rows].reduce((from, step) => {
    const to = new Float32Array(from.length);
    for (let at = step; at < from.length - step; at++) to[at] = from[at - step] + 2 * from[at] + from[at + step];
    return to;
  }, seen);
}

/** The grid's rows, one under another. */
function asPicture(values: Float32Array, columns: number): FloatPicture {
  const picture = createPicture(columns, values.length / 4 / columns);
  for (let y = 0; y < picture.height; y++)
    picture.texels.set(values.subarray(4 * y * columns, 4 * (y + 1) * columns), texelAt(picture, 0, y));
  return picture;
}
