// Tone mapping brings light of any strength into the range that a screen shows.

import type { Lighting } from "../frame/types.ts";
import { agx, cineon, reinhard } from "./curves.ts";
import {
  add,
  clamp,
  cross,
  dot,
  each,
  grey,
  largest,
  mixColors,
  scale,
  smallest,
  subtract,
  type Triple,
  type Vec3,
} from "./vector.ts";

export function toneMap(light: Triple, lighting: Lighting): Vec3 {
  const exposed = scale(light, lighting.exposure);
  if (lighting.toneMapping === "neutral") return neutral(exposed);
  if (lighting.toneMapping === "agx") return agx(exposed);
  if (lighting.toneMapping === "reinhard") return reinhard(exposed);
  if (lighting.toneMapping === "cineon") return cineon(exposed);
  return lighting.toneMapping === "aces" ? aces(exposed) : exposed;
}

/** The light that `toneMap` shows as a colour. It serves up to about 0.8, beyond which the curves are too flat. */
export function undoToneMap(color: Vec3, lighting: Lighting): Vec3 {
  const undone =
    lighting.toneMapping === "neutral" ? undoNeutral(color) : lighting.toneMapping === "aces" ? undoAces(color) : color;
  return scale(undone, 1 / Math.max(1e-9, lighting.exposure));
}

const KNEE = 0.76;
const DESATURATION = 0.15;

/** Khronos PBR Neutral: base colours pass unchanged, and highlights roll off towards white. */
function neutral(light: Vec3): Vec3 {
  // Takes off the 4% that every non-metal reflects, less of it near black. The parabola reaches 0.04 at 0.08.
  const darkest = Math.min(0.08, smallest(light));
  const color = subtract(light, grey(darkest - 6.25 * darkest ** 2));
  const peak = largest(color);
  if (peak < KNEE) return color;
  const newPeak = 1 - (1 - KNEE) ** 2 / (peak + 1 - 2 * KNEE);
  const whiteness = 1 - 1 / (DESATURATION * (peak - newPeak) + 1);
  return mixColors(scale(color, newPeak / peak), grey(newPeak), whiteness);
}

/** Puts the offset back: the root of the parabola near black, and 0.04 above. */
function undoNeutral(color: Vec3): Vec3 {
  const darkest = clamp(smallest(color), 0, 0.04);
  return add(color, grey(0.4 * Math.sqrt(darkest) - darkest));
}

type Rows = readonly [Vec3, Vec3, Vec3];

const times = (rows: Rows, color: Vec3): Vec3 => each((k) => dot(rows[k], color));

/** An inverse's columns are the cross products of the rows, over the determinant. */
function inverseOf([a, b, c]: Rows): Rows {
  const row = (k: number): Vec3 => scale([cross(b, c)[k], cross(c, a)[k], cross(a, b)[k]], 1 / dot(a, cross(b, c)));
  return [row(0), row(1), row(2)];
}

// Stephen Hill's fit of the ACES film look: a curve, between two changes of primaries. Viewers brighten it by 1 / 0.6.
const INTO_FILM: Rows = [
  [0.59719, 0.35458, 0.04823],
  [0.076, 0.90834, 0.01566],
  [0.0284, 0.13383, 0.83777],
];
const OUT_OF_FILM: Rows = [
  [1.60475, -0.53108, -0.07367],
  [-0.10208, 1.10813, -0.00605],
  [-0.00327, -0.07276, 1.07602],
];
const FILM_EXPOSURE = 1 / 0.6;
/** The curve is a ratio of two parabolas, with these coefficients of 1, x and x^2. */
const ABOVE: Vec3 = [-0.000090537, 0.0245786, 1];
const BELOW: Vec3 = [0.238081, 0.432951, 0.983729];

function aces(light: Vec3): Vec3 {
  const film = times(INTO_FILM, scale(light, FILM_EXPOSURE));
  const curve = (x: number): number => dot(ABOVE, [1, x, x ** 2]) / dot(BELOW, [1, x, x ** 2]);
  return times(
    OUT_OF_FILM,
    each((k) => curve(film[k])),
  );
}

function undoAces(color: Vec3): Vec3 {
  const curved = times(inverseOf(OUT_OF_FILM), color);
  const film = each((k) => {
    const [c, b, a] = subtract(ABOVE, scale(BELOW, curved[k]));
    return (Math.sqrt(b ** 2 - 4 * a * c) - b) / (2 * a);
  });
  return scale(times(inverseOf(INTO_FILM), film), 1 / FILM_EXPOSURE);
}
