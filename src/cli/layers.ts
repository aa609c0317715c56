// What a frame holds besides colour, as files: exact numbers in .npy and .pfm, and something to look at in .png.
import { endianness } from "node:os";
import { deflateSync } from "node:zlib";
import { encode } from "fast-png";
import { encodePng, type OutputName, ScanlightError } from "../index.ts";

/** One or three numbers for each pixel, top row first. */
interface Grid {
  values: Float32Array | Int32Array;
  width: number;
  height: number;
}

const channelsOf = ({ values, width, height }: Grid): number => values.length / (width * height);

function littleEndian(values: Grid["values"]): Buffer {
  const bytes = Buffer.from(values.slice().buffer);
  return endianness() === "LE" ? bytes : bytes.swap32();
}

/** A portable float map has its bottom row first, and a negative scale says that it is little-endian. */
function toFloatMap(grid: Grid): Uint8Array {
  const { values, width, height } = grid;
  const [bytes, rowBytes] = [littleEndian(values), values.byteLength / height];
  const rows = Array.from({ length: height }, (_, y) => bytes.subarray(y * rowBytes, (y + 1) * rowBytes)).reverse();
  return Buffer.concat([Buffer.from(`${channelsOf(grid) === 3 ? "PF" : "Pf"}\n${width} ${height}\n-1.0\n`), ...rows]);
}

const NUMPY_HEADER_BYTES = 128;

/** NumPy's format 1.0: a signature, the length of a description, and that description padded to a multiple of 64. */
function toNumpy(grid: Grid): Uint8Array {
  const shape = [grid.height, grid.width, ...(channelsOf(grid) === 3 ? [3] : [])].join(", ");
  const type = grid.values instanceof Int32Array ? "<i4" : "<f4";
  const start = `\x93NUMPY\x01\x00${String.fromCharCode(NUMPY_HEADER_BYTES - 10, 0)}`;
  const header = `${start}{'descr': '${type}', 'fortran_order': False, 'shape': (${shape}), }`;
  return Buffer.concat([
    Buffer.from(`${header.padEnd(NUMPY_HEADER_BYTES - 1)}\n`, "latin1"),
    littleEndian(grid.values),
  ]);
}

const WHITE = 65535;
/** Light enough to stand out from the black of the background. */
const FARTHEST_GREY = 8192;

function distancesToPng({ values, width, height }: Grid): Uint8Array {
  let [nearest, farthest] = [Infinity, -Infinity];
  for (const value of values)
    if (value < Infinity) [nearest, farthest] = [Math.min(nearest, value), Math.max(farthest, value)];
  const perUnit = farthest > nearest ? (WHITE - FARTHEST_GREY) / (farthest - nearest) : 0;
  const data = Uint16Array.from(values, (value) =>
    value < Infinity ? Math.round(WHITE - (value - nearest) * perUnit) : 0,
  );
  return encode({ width, height, data, depth: 16, channels: 1 });
}

function toPng({ width, height }: Grid, colorAt: (pixel: number) => number[]): Promise<Uint8Array> {
  const color = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) color.set(colorAt(pixel), 4 * pixel);
  return encodePng({ width, height, color }, { deflate: deflateSync });
}

function normalsToPng(grid: Grid): Promise<Uint8Array> {
  return toPng(grid, (pixel) => {
    const normal = Array.from(grid.values.subarray(3 * pixel, 3 * pixel + 3));
    return normal.some(Boolean) ? [...normal.map((part) => 127.5 * (part + 1)), 255] : [0, 0, 0, 0];
  });
}

/** As COCO's panoptic maps have it: red + 256 green + 65536 blue, with black for nothing. */
function numbersToPng(grid: Grid): Promise<Uint8Array> {
  return toPng(grid, (pixel) => {
    const number = grid.values[pixel] + 1;
    if (number >= 2 ** 24)
      throw new ScanlightError(`the number ${number - 1} does not fit in a PNG; write an .npy file`);
    return [number & 255, (number >> 8) & 255, number >> 16, 255];
  });
}

const TO_PNG = { distance: distancesToPng, normal: normalsToPng, object: numbersToPng, primitive: numbersToPng };

export async function encodeLayer(name: OutputName, grid: Grid, format: string): Promise<Uint8Array> {
  if (format === "png") return TO_PNG[name](grid);
  return format === "pfm" ? toFloatMap(grid) : toNumpy(grid);
}
