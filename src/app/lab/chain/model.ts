import type { mat4 } from "gl-matrix";
import { identityMatrix, matrixProduct } from "../../../viewing/matrices.ts";
import { rotationMatrix, scalingMatrix, shearMatrix, translationMatrix } from "../../../viewing/transforms.ts";
import { clamp } from "../../orbit/orbit.ts";
import type { LabState, Transform } from "../state.ts";
import { type ChainMatrix, fromEntries, LAST_ROW, productOf } from "./tree.ts";

/** The model's transforms, in the order that they act. */
export function transformsOf({ transforms, scale, shear, axis, angle, translate, order }: LabState): Transform[] {
  const values = { S: scale, H: shear, R: [...axis, angle], T: translate };
  const kinds = [...order].filter((kind) => kind !== "H" || shear.some(Boolean)) as (keyof typeof values)[];
  return transforms ?? kinds.map((kind) => ({ kind, values: values[kind] }));
}

/** `share` of the way from doing nothing. */
function transformMatrix({ kind, values }: Transform, share = 1): mat4 {
  const [x, y, z] = values.map((value) => value * share);
  if (kind === "S") return scalingMatrix([x, y, z].map((factor) => 1 - share + factor));
  if (kind === "H") return shearMatrix({ xy: x, xz: y, yz: z });
  if (kind === "R") return rotationMatrix(values.slice(0, 3), values[3] * share);
  if (kind === "T") return translationMatrix([x, y, z]);
  const whole = fromEntries([...values, 0, 0, 0, 1]);
  return Array.from(identityMatrix(), (entry, at) => entry * (1 - share) + whole[at] * share);
}

/** F, if the model is a file's and is to be fitted. */
export function fitOf({ fileFit, fitted }: LabState): mat4 | undefined {
  return fitted ? fileFit : undefined;
}

/** M_model on its way: one factor after another, or else all together. F has always acted, or nothing would be in sight. */
export function partOfModel(state: LabState, share: number, inTurn: boolean): mat4 {
  const list = transformsOf(state);
  const parts = list.map((each, at) => transformMatrix(each, inTurn ? clamp(share * list.length - at, 0, 1) : share));
  return matrixProduct(...parts.reverse(), fitOf(state) ?? identityMatrix());
}

const ROTATIONS: Record<string, string> = {
  "1,0,0": "1 0 0 0; 0 cosα -sinα 0; 0 sinα cosα 0",
  "0,1,0": "cosα 0 sinα 0; 0 1 0 0; -sinα 0 cosα 0",
  "0,0,1": "cosα -sinα 0 0; sinα cosα 0 0; 0 0 1 0",
};
const KINDS: Record<Transform["kind"], [purpose: string, symbols?: string]> = {
  S: ["scales", "s_x 0 0 0; 0 s_y 0 0; 0 0 s_z 0"],
  H: ["shears", "1 h_xy h_xz 0; 0 1 h_yz 0; 0 0 1 0"],
  R: ["rotates"],
  T: ["moves", "1 0 0 t_x; 0 1 0 t_y; 0 0 1 t_z"],
  M: ["holds typed numbers"],
};

export function modelChain(state: LabState): ChainMatrix {
  const list = transformsOf(state);
  const factors = list.map((transform, at): ChainMatrix => {
    const { kind, values } = transform;
    const alike = list.filter((other) => other.kind === kind);
    const rows = kind === "R" ? ROTATIONS[values.slice(0, 3).map(Math.sign).join()] : KINDS[kind][1];
    return {
      name: alike.length > 1 ? `${kind}_${alike.indexOf(transform) + 1}` : kind,
      purpose: KINDS[kind][0],
      matrix: transformMatrix(transform),
      symbols: rows && `${rows}; ${LAST_ROW}`,
      home: at,
    };
  });
  const fit = fitOf(state);
  if (fit) factors.unshift({ name: "F", purpose: "fits the file to the view", matrix: fit });
  return { name: "M_model", purpose: "object to world", home: "model", ...productOf(factors.reverse()) };
}
