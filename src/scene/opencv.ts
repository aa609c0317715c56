// A camera from OpenCV's pinhole model. There x is right, y is down and z is ahead, and a pixel's centre is at whole
// numbers: a world point X lands on the pixel K (R X + t), divided by its z.
import { mat3, quat, vec3 } from "gl-matrix";
import { ScanlightError } from "../errors.ts";
import type { Camera } from "../viewing/types.ts";
import { checkCamera } from "./checks/check.ts";
import { isList, positive, type Rule, record, refuse } from "./checks/rules.ts";

/** Row by row, as NumPy prints them: nested, or in one list. */
type Rows = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

export interface OpenCvCamera {
  /** The camera matrix K, `[[fx, 0, cx], [0, fy, cy], [0, 0, 1]]`. */
  intrinsics: Rows;
  /** Of the picture that K was calibrated for. */
  width: number;
  height: number;
  /** From the world to the camera, as `solvePnP` gives it: a rotation vector in radians, or the 3 x 3 matrix R. */
  rotation?: Rows;
  translation?: Rows;
  /** Left out: 0.01 and 1000. */
  near?: number;
  far?: number;
}

function flatten(rows: Rows): number[] {
  return Array.from(rows as ArrayLike<number | number[]>, (row) => (isList(row) ? Array.from(row) : row)).flat();
}

function numbers(...lengths: number[]): Rule {
  return (value) => {
    const all = isList(value) ? flatten(value as Rows) : [];
    const fits = lengths.includes(all.length) && all.every(Number.isFinite);
    return fits ? undefined : `: must be ${lengths.join(" or ")} finite numbers`;
  };
}

/** The rows of R, which are the camera's axes in the world. */
function axesOf(rotation: number[]): vec3[] {
  let rows: mat3 = rotation;
  if (rotation.length === 3) {
    const turn = quat.setAxisAngle([], vec3.normalize([], rotation), vec3.length(rotation));
    rows = mat3.transpose([], mat3.fromQuat([], turn));
  }
  const axes = [0, 3, 6].map((at) => [rows[at], rows[at + 1], rows[at + 2]]);
  const faults = axes.map((axis, k) => vec3.distance(axis, vec3.cross([], axes[(k + 1) % 3], axes[(k + 2) % 3])));
  if (Math.max(...faults) < 0.01 && vec3.length(axes[0]) > 0.5) return axes;
  throw new ScanlightError("camera.rotation: must be a rotation, with no scale and no mirror");
}

/**
 * The camera whose pictures match those of a calibrated one, without its lens distortion.
 * @example scene.camera = cameraFromOpenCv({ intrinsics: K, width: 640, height: 480, rotation: rvec, translation: tvec });
 */
export function cameraFromOpenCv(given: OpenCvCamera): Camera {
  const sizes = { width: positive, height: positive, near: positive, far: positive };
  const fields = { intrinsics: numbers(9), rotation: numbers(3, 9), translation: numbers(3), ...sizes };
  refuse("camera", record(fields, ["intrinsics", "width", "height"])(given, true));
  const { width, height, rotation = [0, 0, 0], translation = [0, 0, 0], near = 0.01, far = 1000 } = given;
  const [fx, skew, cx, below, fy, cy, ...lastRow] = flatten(given.intrinsics);
  if (!(fx > 0 && fy > 0) || [skew, below, ...lastRow].join() !== "0,0,0,0,1") {
    throw new ScanlightError(
      "camera.intrinsics: must be fx, 0, cx, 0, fy, cy, 0, 0, 1, row by row, with fx and fy above 0",
    );
  }

  const [right, down, ahead] = axesOf(flatten(rotation));
  const [tx, ty, tz] = flatten(translation);
  const eye = [0, 1, 2].map((k) => -(right[k] * tx + down[k] * ty + ahead[k] * tz));
  // The picture's edges are half a pixel beyond the outermost centres.
  const [left, top] = [(-(cx + 0.5) * near) / fx, ((cy + 0.5) * near) / fy];
  const sides = { left, right: left + (width * near) / fx, top, bottom: top - (height * near) / fy };
  const camera: Camera = {
    eye,
    target: vec3.add([], eye, ahead),
    up: vec3.negate([], down),
    projection: { type: "frustum", ...sides, near, far },
  };
  checkCamera(camera);
  return camera;
}
