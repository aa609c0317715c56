// The projection as it is written on the cards. A test holds the symbols to the numbers, which the library gives.
import { type mat4, vec3 } from "gl-matrix";
import { obliqueShearMatrix, widenForShear } from "../../../viewing/oblique.ts";
import { type Convention, orthographicFactors } from "../../../viewing/orthographic.ts";
import { fieldOfViewVolume, frustumToBoxMatrix, normalizationFactors } from "../../../viewing/perspective.ts";
import { transformPoint } from "../../../viewing/project.ts";
import type { ViewVolume } from "../../../viewing/types.ts";
import type { LabState } from "../state.ts";
import { type ChainMatrix, LAST_ROW, productOf, unlessTyped } from "./tree.ts";

/** The bounds as the controls give them. */
export function givenVolume({ projection, lens, fov, aspect, bounds, near, far }: LabState): ViewVolume {
  if (projection === "perspective" && lens === "fov") return fieldOfViewVolume(fov, aspect, near, far);
  const [left, right, bottom, top] = bounds;
  return { left, right, bottom, top, near, far };
}

/** The bounds that the matrices are made from. An oblique shear moves the scene out of the given ones. */
export function volumeOf(state: LabState): ViewVolume {
  const volume = givenVolume(state);
  const { projection, fit, theta, phi, eye, target } = state;
  if (projection !== "oblique" || fit === "given") return volume;
  if (fit === "widen") return widenForShear({ ...volume, theta, phi });
  const [x, y] = transformPoint(obliqueShearMatrix(state), [0, 0, -vec3.distance(eye, target)]);
  const { left, right, bottom, top } = volume;
  return { ...volume, left: left + x, right: right + x, bottom: bottom + y, top: top + y };
}

/** The projection is written as N S H, which only a perspective one can be. */
export function isNormalizing({ matrices, projection }: LabState): boolean {
  return matrices === "nsh" && projection === "perspective";
}

/** N S H is written with signed n and f, whatever was chosen. */
export function conventionOf(state: LabState): Convention {
  return isNormalizing(state) ? "signed" : state.convention;
}

/** Signed M_per gives visible points a negative w. */
export function hasNegativeW(state: LabState): boolean {
  return state.convention === "signed" && state.projection === "perspective" && !isNormalizing(state);
}

/** From the projection as written to the renderer's own, OpenGL's: w is positive, and near goes to -1. */
export function asOpenGl(state: LabState, written: mat4): mat4 {
  const whole = hasNegativeW(state) ? -1 : 1;
  const depth = conventionOf(state) === "signed" ? -whole : whole;
  return Array.from(written, (entry, at) => entry * (at % 4 === 2 ? depth : whole));
}

const DEPTH_SYMBOLS = {
  opengl: { scale: "-2/(f-n)", centre: "(f+n)/2", offset: "-(f+n)/(f-n)" },
  signed: { scale: "2/(n-f)", centre: "-(n+f)/2", offset: "-(n+f)/(n-f)" },
};
export const SQUEEZE_SYMBOLS = {
  opengl: "n 0 0 0; 0 n 0 0; 0 0 f+n fn; 0 0 -1 0",
  signed: "n 0 0 0; 0 n 0 0; 0 0 n+f -fn; 0 0 1 0",
};
export const PERSPECTIVE_SYMBOLS = {
  opengl: "2n/(r-l) 0 (r+l)/(r-l) 0; 0 2n/(t-b) (t+b)/(t-b) 0; 0 0 -(f+n)/(f-n) -2fn/(f-n); 0 0 -1 0",
  signed: "2n/(r-l) 0 -(r+l)/(r-l) 0; 0 2n/(t-b) -(t+b)/(t-b) 0; 0 0 (n+f)/(n-f) -2fn/(n-f); 0 0 1 0",
};

/** Of M_orth, with `x` and `y` in its third column. */
function boxSymbols(convention: Convention, x = "0", y = "0"): string {
  const { scale, offset } = DEPTH_SYMBOLS[convention];
  return `2/(r-l) 0 ${x} -(r+l)/(r-l); 0 2/(t-b) ${y} -(t+b)/(t-b); 0 0 ${scale} ${offset}; ${LAST_ROW}`;
}

function boxChain(state: LabState, volume: ViewVolume): ChainMatrix {
  const { S, T } = orthographicFactors(volume, state.convention);
  const { scale, centre } = DEPTH_SYMBOLS[state.convention];
  const scaling = `2/(r-l) 0 0 0; 0 2/(t-b) 0 0; 0 0 ${scale} 0; ${LAST_ROW}`;
  const centring = `1 0 0 -(l+r)/2; 0 1 0 -(b+t)/2; 0 0 1 ${centre}; ${LAST_ROW}`;
  return unlessTyped(state, "box", {
    name: "M_orth",
    purpose: "box to cube",
    symbols: boxSymbols(state.convention),
    ...productOf([
      unlessTyped(state, "scale", { name: "S", purpose: "scales the box to the cube", matrix: S, symbols: scaling }),
      unlessTyped(state, "centre", { name: "T", purpose: "centres the box", matrix: T, symbols: centring }),
    ]),
  });
}

function normalizingChain(state: LabState, volume: ViewVolume): ChainMatrix {
  const { N, S, H } = normalizationFactors(volume);
  const depthRows = "0 0 (n+f)/(f-n) -2nf/(f-n); 0 0 -1 0";
  const spread = `-2n/(r-l) 0 0 0; 0 -2n/(t-b) 0 0; 0 0 1 0; ${LAST_ROW}`;
  const shear = `1 0 -(l+r)/2n 0; 0 1 -(b+t)/2n 0; 0 0 1 0; ${LAST_ROW}`;
  return {
    name: "-M_per",
    purpose: "camera to clip",
    symbols: `-2n/(r-l) 0 (r+l)/(r-l) 0; 0 -2n/(t-b) (t+b)/(t-b) 0; ${depthRows}`,
    ...productOf([
      unlessTyped(state, "normalize", {
        name: "N",
        purpose: "puts the distance into w",
        matrix: N,
        symbols: `1 0 0 0; 0 1 0 0; ${depthRows}`,
      }),
      unlessTyped(state, "spread", { name: "S", purpose: "sets the sides at 45°", matrix: S, symbols: spread }),
      unlessTyped(state, "shear", { name: "H", purpose: "shears the axis onto z", matrix: H, symbols: shear }),
    ]),
  };
}

export function projectionChain(state: LabState, volume: ViewVolume): ChainMatrix {
  const { convention, projection } = state;
  if (isNormalizing(state)) return unlessTyped(state, "projection", normalizingChain(state, volume));
  const box = boxChain(state, volume);
  if (projection === "orthographic") return box;
  const first =
    projection === "oblique"
      ? unlessTyped(state, "shear", {
          name: "H",
          purpose: "straightens the slanted box",
          matrix: obliqueShearMatrix(state),
          symbols: `1 0 cotθ 0; 0 1 cotφ 0; 0 0 1 0; ${LAST_ROW}`,
        })
      : unlessTyped(state, "squeeze", {
          name: "P",
          purpose: "squeezes the frustum to a box",
          matrix: frustumToBoxMatrix(volume, convention),
          symbols: SQUEEZE_SYMBOLS[convention],
        });
  const [name, symbols] =
    projection === "oblique"
      ? ["M_obl", boxSymbols(convention, "2cotθ/(r-l)", "2cotφ/(t-b)")]
      : ["M_per", PERSPECTIVE_SYMBOLS[convention]];
  return unlessTyped(state, "projection", { name, purpose: "camera to clip", symbols, ...productOf([box, first]) });
}
