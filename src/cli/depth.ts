// A frame's depth buffer as a file.
import { encode } from "fast-png";
import { type Frame, inverseMatrix, projectionMatrix, type Scene } from "../index.ts";

/** Each pixel's distance in front of the eye, along the gaze and in the scene's units. Infinity where there is none. */
function distances({ width, height, depth }: Omit<Frame, "stats">, { camera, viewport }: Scene): Float32Array {
  const area = viewport ?? { x: 0, y: 0, width, height };
  const m = inverseMatrix(projectionMatrix(camera.projection, area.width / area.height)) ?? [];
  return depth.map((value, at) => {
    if (value === 1) return Infinity;
    const x = (2 * ((at % width) + 0.5 - area.x)) / area.width - 1;
    const y = 1 - (2 * (Math.floor(at / width) + 0.5 - area.y)) / area.height;
    const z = 2 * value - 1;
    return -(m[2] * x + m[6] * y + m[10] * z + m[14]) / (m[3] * x + m[7] * y + m[11] * z + m[15]);
  });
}

/** A portable float map has its bottom row first, and a negative scale says that it is little-endian. */
function toFloatMap(values: Float32Array, width: number, height: number): Uint8Array {
  const rows = Buffer.alloc(4 * values.length);
  for (let at = 0; at < values.length; at++) {
    rows.writeFloatLE(values[at], 4 * ((height - 1 - Math.floor(at / width)) * width + (at % width)));
  }
  return Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1.0\n`), rows]);
}

const WHITE = 65535;
/** Light enough to stand out from the black of the background. */
const FARTHEST_GREY = 8192;

function toGreys(values: Float32Array, width: number, height: number): Uint8Array {
  const nearest = values.reduce((least, value) => Math.min(least, value), Infinity);
  const farthest = values.reduce((most, value) => (value < Infinity ? Math.max(most, value) : most), nearest);
  const perUnit = farthest > nearest ? (WHITE - FARTHEST_GREY) / (farthest - nearest) : 0;
  const data = Uint16Array.from(values, (value) =>
    value < Infinity ? Math.round(WHITE - (value - nearest) * perUnit) : 0,
  );
  return encode({ width, height, data, depth: 16, channels: 1 });
}

export function encodeDepth(frame: Omit<Frame, "stats">, scene: Scene, format: string): Uint8Array {
  return (format === "pfm" ? toFloatMap : toGreys)(distances(frame, scene), frame.width, frame.height);
}
