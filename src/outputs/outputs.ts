// What a frame gives besides colour and depth. A back end records only which primitive each pixel's depth came from,
// and the rest is worked out here, once for both.
import { mat4 } from "gl-matrix";
import type { OutputName } from "../frame/options.ts";
import type { Hits, Pass } from "../frame/types.ts";
import type { Mesh } from "../scene/types.ts";
import { SeenTriangle } from "./triangle.ts";

/** Each has the pixels in the order of `color`. Like depth, they look through blended surfaces. */
export interface Outputs {
  /** The index in `scene.objects`, or -1 where nothing was drawn. */
  object: Int32Array;
  /** The index of the triangle, line or point in its mesh. -1 also on an edge that is drawn over a surface. */
  primitive: Int32Array;
  /** x, y and z of the unit normal in world space, on the side that is seen. Zeros where there is no triangle. */
  normal: Float32Array;
  /** How far the surface is in front of the eye, along the gaze. Infinity where nothing was drawn. */
  distance: Float32Array;
}

/** The last draw whose numbers start at or before `number`. */
function drawOf(number: number, starts: number[]): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= number) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `modes` are those of the objects' own meshes, which tell their edges from their lines. */
export function deriveOutputs(
  names: readonly OutputName[],
  pass: Pass,
  depth: Float32Array,
  { numbers, draws, starts }: Hits,
  modes: Mesh["mode"][],
): Partial<Outputs> {
  const size = (name: OutputName): number => (names.includes(name) ? numbers.length : 0);
  // An output that was not asked for is empty, and writing past the end of a typed array does nothing.
  const all: Outputs = {
    object: new Int32Array(size("object")).fill(-1),
    primitive: new Int32Array(size("primitive")).fill(-1),
    normal: new Float32Array(3 * size("normal")),
    distance: new Float32Array(size("distance")).fill(Infinity),
  };
  const needsGeometry = size("normal") + size("distance") > 0;
  const { width, viewport } = pass;
  const m = mat4.invert([], pass.clipFromCamera) ?? [];
  const triangle = new SeenTriangle();

  for (let pixel = 0; pixel < numbers.length; pixel++) {
    if (numbers[pixel] < 0 || depth[pixel] === 1) continue;
    const index = drawOf(numbers[pixel], starts);
    const [draw, primitive] = [draws[index], numbers[pixel] - starts[index]];
    all.object[pixel] = draw.object;
    if (draw.mesh.mode === modes[draw.object]) all.primitive[pixel] = primitive;
    if (!needsGeometry) continue;

    const x = (2 * ((pixel % width) + 0.5 - viewport.x)) / viewport.width - 1;
    const y = 1 - (2 * (Math.floor(pixel / width) + 0.5 - viewport.y)) / viewport.height;
    const isTriangle = draw.mesh.mode === "triangles";
    if (isTriangle) triangle.lookAt(draw, primitive, x, y);
    if (isTriangle && all.normal.length > 0) triangle.writeNormal(all.normal, 3 * pixel);
    // A depth has few digits left for what is far away, so it serves only where the mesh cannot.
    const z = 2 * depth[pixel] - 1;
    all.distance[pixel] =
      isTriangle && !draw.material.shader
        ? triangle.distance()
        : -(m[2] * x + m[6] * y + m[10] * z + m[14]) / (m[3] * x + m[7] * y + m[11] * z + m[15]);
  }
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}
