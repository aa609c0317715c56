// Equirectangular and cube textures as environment maps.
import type * as THREE from "three";
import type { EnvironmentMap } from "../../scene/types.ts";
import { decodeSrgb } from "../../srgb.ts";
import type { Warnings } from "../warnings.ts";
import { isFlipped, type Pixels, readPixels } from "./pixels.ts";

/** A cube's faces are resampled into a map of at most this width. */
const WIDEST = 1024;

const FROM_SRGB = Float32Array.from({ length: 256 }, (_, byte) => decodeSrgb(byte / 255));
const FROM_LINEAR = Float32Array.from({ length: 256 }, (_, byte) => byte / 255);

export function lightOfByte(byte: number): number {
  return FROM_SRGB[byte];
}

/** A cube texture's six images. Some loaders wrap each in a texture. */
export function facesOf(texture: THREE.Texture): unknown[] {
  return (texture.image as THREE.Texture[]).map((face) => (face?.isTexture ? face.image : face));
}

/** Gives nothing until its images have arrived. */
export function convertEnvironment(texture: THREE.Texture, warnings: Warnings): EnvironmentMap | undefined {
  const isCube = Array.isArray(texture.image);
  const images: Pixels[] = [];
  for (const image of isCube ? facesOf(texture) : [texture.image]) {
    const pixels = readPixels(texture, image ?? null);
    if (typeof pixels === "string") warnings.leftOut(pixels);
    if (typeof pixels !== "object") return undefined;
    images.push(pixels);
  }
  const table = texture.colorSpace === "srgb" ? FROM_SRGB : FROM_LINEAR;
  const light = ({ data }: Pixels, at: number): number => (data instanceof Uint8Array ? table[data[at]] : data[at]);
  if (isCube) return images.length === 6 ? fromCube(images, light) : undefined;

  const [{ width, height }] = images;
  const data = new Float32Array(3 * width * height);
  const topFirst = isFlipped(texture);
  for (let y = 0, to = 0; y < height; y++) {
    const row = 4 * width * (topFirst ? y : height - 1 - y);
    for (let x = 0; x < width; x++) for (let k = 0; k < 3; k++) data[to++] = usable(light(images[0], row + 4 * x + k));
  }
  return { width, height, data };
}

/** The largest half float stands for infinity. */
function usable(light: number): number {
  return light > 0 ? Math.min(light, 65504) : 0;
}

/** For each face, in the order +x, -x, +y, -y, +z, -z: where its middle, its right and its bottom lie. */
export const CUBE_FACES = [
  // three.js mirrors the cube in x.
  [-1, 0, 0, 0, 0, -1, 0, -1, 0],
  [1, 0, 0, 0, 0, 1, 0, -1, 0],
  [0, 1, 0, -1, 0, 0, 0, 0, 1],
  [0, -1, 0, -1, 0, 0, 0, 0, -1],
  [0, 0, 1, -1, 0, 0, 0, -1, 0],
  [0, 0, -1, 1, 0, 0, 0, -1, 0],
];

function fromCube(faces: Pixels[], light: (face: Pixels, at: number) => number): EnvironmentMap {
  const map = blankEnvironment(faces[0].width);
  projectOnto(map, faces, CUBE_FACES, (face, at) => light(faces[face], at));
  return map;
}

export function blankEnvironment(faceWidth: number): EnvironmentMap {
  const width = Math.min(Math.max(4 * faceWidth, 64), WIDEST);
  return { width, height: width / 2, data: new Float32Array((3 * width * width) / 2) };
}

/** The direction at a place in an environment map, from 0 to 1 across and down. */
export function directionAt(across: number, down: number): [number, number, number] {
  const [azimuth, radius] = [2 * Math.PI * (across - 0.5), Math.sin(Math.PI * down)];
  return [radius * Math.cos(azimuth), Math.cos(Math.PI * down), radius * Math.sin(azimuth)];
}

/** Fills a map from pictures that look along `axes`, as in CUBE_FACES. `light` reads one channel of one of them. */
export function projectOnto(
  { width, height, data }: EnvironmentMap,
  faces: { width: number; height: number }[],
  axes: number[][],
  light: (face: number, at: number) => number,
): void {
  for (let texel = 0; texel < width * height; texel++) {
    const [x, y, z] = directionAt(((texel % width) + 0.5) / width, (Math.floor(texel / width) + 0.5) / height);
    const along = (face: number, at: number): number =>
      axes[face][at] * x + axes[face][at + 1] * y + axes[face][at + 2] * z;
    let face = 0;
    for (let other = 1; other < axes.length; other++) if (along(other, 0) > along(face, 0)) face = other;
    const place = (at: number, size: number): number =>
      Math.min(Math.max(Math.floor(((along(face, at) / along(face, 0) + 1) / 2) * size), 0), size - 1);
    const from = 4 * (place(6, faces[face].height) * faces[face].width + place(3, faces[face].width));
    for (let k = 0; k < 3; k++) data[3 * texel + k] = usable(light(face, from + k));
  }
}
