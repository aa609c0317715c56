// KTX2 with Basis Universal data, ETC1S or UASTC, by Binomial's transcoder. Only the largest mipmap is read.
import glue from "glue:three/examples/jsm/libs/basis/basis_transcoder.js";
import compile from "wasm:three/examples/jsm/libs/basis/basis_transcoder.wasm";
import { viewOf } from "../parsing/bytes.ts";
import { startEmscripten } from "./codec.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";

interface Basis {
  initializeBasis(): void;
  KTX2File: new (
    bytes: Uint8Array,
  ) => {
    isValid(): boolean;
    startTranscoding(): number;
    transcodeImage(out: Uint8Array, ...levelLayerFaceFormatAndAlpha: number[]): number;
  };
}

/** Byte offsets in the header, which the index of the levels follows. */
const HEADER = { format: 12, width: 20, height: 24, depth: 28, faces: 36, unpackedLength: 96, end: 104 };
/** The transcoder's number for plain RGBA bytes. */
const RGBA32 = 13;

export function openKtx2(bytes: Uint8Array): OpenedImage {
  requireBytes(bytes, HEADER.end);
  const view = viewOf(bytes);
  const field = (name: keyof typeof HEADER): number => view.getUint32(HEADER[name], true);
  const [width, height] = [field("width"), field("height")];
  if (field("format") !== 0)
    throw new ImageError(`it holds the GPU format ${field("format")}, and not Basis Universal`);
  if (field("depth") > 0 || field("faces") !== 1) throw new ImageError("it is a volume or a cube");
  // The transcoder allocates what the index claims. A block of 4 x 4 texels takes 16 bytes.
  if (view.getBigUint64(HEADER.unpackedLength, true) > (width + 3) * (height + 3)) {
    throw new ImageError("its data claims to be larger than its size allows");
  }

  async function decode(): Promise<Uint8Array> {
    const basis = await startEmscripten<Basis>("KTX2", compile, glue);
    const data = new Uint8Array(4 * width * height);
    try {
      basis.initializeBasis();
      const file = new basis.KTX2File(bytes);
      if (file.isValid() && file.startTranscoding() && file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1))
        return data;
    } catch {
      // A trap means the same as a refusal.
    }
    throw new ImageError("its data is cut short or damaged");
  }

  return { width, height, decode };
}
