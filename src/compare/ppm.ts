// Netpbm's PPM, as text (P3) or bytes (P6): what a first rasterizer usually writes.
import { ScanlightError } from "../errors.ts";
import type { Image } from "../formats/images/image.ts";

const [HASH, LINE_FEED, RETURN, ZERO] = [35, 10, 13, 48];

const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** An editor or a shell may put a byte order mark before the text kind, or write it in UTF-16. */
function asPlainBytes(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.filter((_, at) => at >= 2 && at % 2 === 0);
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

export function isPpm(file: Uint8Array): boolean {
  return /^P[36][\s#]/.test(String.fromCharCode(...asPlainBytes(file.subarray(0, 8))));
}

/** `checkSize` may refuse the picture before anything is allocated for it. */
export function readPpm(file: Uint8Array, name: string, checkSize: (width: number, height: number) => void): Image {
  const bytes = asPlainBytes(file);
  let at = 2;
  function refuse(reason: string): never {
    throw new ScanlightError(`${name}: cannot read this PPM picture: ${reason}`);
  }
  function skipComment(): void {
    if (bytes[at] === HASH) while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  }
  function nextNumber(what: string): number {
    for (skipComment(); isSpace(bytes[at]); skipComment()) at++;
    if (at >= bytes.length) refuse(`it ends before ${what}`);
    const start = at;
    let value = 0;
    while (isDigit(bytes[at])) value = 10 * value + bytes[at++] - ZERO;
    if (at < bytes.length && !isSpace(bytes[at]) && bytes[at] !== HASH) {
      const word = String.fromCharCode(...bytes.subarray(start, start + 12)).split(/\s/)[0];
      refuse(`at byte ${start}, ${JSON.stringify(word)} is not a whole number from 0 up`);
    }
    return value;
  }

  const [width, height, white] = ["its width", "its height", "its largest value"].map(nextNumber);
  if (width === 0 || height === 0) refuse(`its size is ${width} x ${height}`);
  if (white === 0 || white > 65535) refuse(`its largest value must be from 1 to 65535, not ${white}`);
  checkSize(width, height);
  const isText = bytes[1] === ZERO + 3;
  const sampleBytes = white > 255 ? 2 : 1;
  if (!isText) {
    // One space ends the header. A line end of two bytes is known by the file being one byte too long.
    skipComment();
    const length = 3 * width * height * sampleBytes;
    at += bytes[at] === RETURN && bytes[at + 1] === LINE_FEED && bytes.length - at === length + 2 ? 2 : 1;
    if (bytes.length - at < length)
      refuse(`it has ${Math.max(bytes.length - at, 0)} of the ${length} bytes of its pixels`);
  }
  function nextSample(): number {
    if (isText) return nextNumber("its last pixel");
    return sampleBytes === 1 ? bytes[at++] : 256 * bytes[at++] + bytes[at++];
  }
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let k = 0; k < 3; k++) data[4 * pixel + k] = Math.round((255 * Math.min(nextSample(), white)) / white);
  }
  return { width, height, data };
}
