// A frame as the bytes of a file. The JPEG and WebP encoders load on demand.
import { checkOptions } from "../frame/options.ts";
import { between } from "../scene/checks/rules.ts";
import { checkPicture, type Picture } from "./picture.ts";
import { encodePng } from "./png.ts";

export interface EncodeOptions {
  /** From 1 to 100. A WebP of 100 is lossless. Left out: 85. */
  quality?: number;
}

export type PictureFormat = "png" | "jpeg" | "webp";

type Encode = (frame: Picture, options?: EncodeOptions) => Promise<Uint8Array<ArrayBuffer>>;

const USUAL_QUALITY = 85;

/** The pixels are copied at once, so that a renderer which reuses its buffers may go on to its next frame. */
function take(frame: Picture, options: EncodeOptions): [picture: Picture, quality: number] {
  checkPicture(frame);
  checkOptions(options, { quality: between(1, 100) });
  const { width, height, color } = frame;
  return [{ width, height, color: new Uint8ClampedArray(color) }, Math.round(options.quality ?? USUAL_QUALITY)];
}

/** A frame as a JPEG file. JPEG has no alpha, so what is transparent is put over white. */
export async function encodeJpeg(frame: Picture, options: EncodeOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const taken = take(frame, options);
  return (await import("./jpeg.ts")).toJpeg(...taken);
}

/** A frame as a WebP file, with its alpha. */
export async function encodeWebp(frame: Picture, options: EncodeOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const taken = take(frame, options);
  return (await import("./webp.ts")).toWebp(...taken);
}

export const ENCODERS: Record<PictureFormat, Encode> = {
  png: (frame) => encodePng(frame),
  jpeg: encodeJpeg,
  webp: encodeWebp,
};
