// three.js has the fullest EXR reader for JavaScript. It is bundled without the rest of three.js, and with two hooks
// that hold a file to the limits. formats/environment/exr.ts gives the type of the result.
import { packageFile } from "./wasm.ts";

export const EXR_LOADER = "three/examples/jsm/loaders/EXRLoader.js";

const source = (path: string): string => JSON.stringify(packageFile(`three/src/${path}`));

const CHANGES: [from: RegExp, to: string][] = [
  [/\bDataTextureLoader,\s*DataUtils,([^}]*\}) from 'three'/, `$1 from ${source("constants.js")}`],
  [/import \{ unzlibSync \}.*/, `import { DataUtils } from ${source("extras/DataUtils.js")};`],
  [
    /(?=class EXRLoader)/,
    "class DataTextureLoader {} let unzlibSync, stopsAt; const console = { warn() {}, error() {} };",
  ],
  [/(?=const EXRDecoder = setupDecoder)/, "if (stopsAt(EXRHeader)) return;"],
  // In a damaged file it would read on and on beyond the end, or make room for a block that is outside the picture.
  [/(?<=(> outBufferEndOffset \) \{|= po;\s*\} else \{)\s*)return false/g, "throw new RangeError()"],
  [/(?=while \( inOffset\.value < inOffsetEnd \))/, "if (inOffsetEnd > uInt8Array.length) throw new RangeError();"],
  [
    /(?=const bytes(Per|Block)Line =)/g,
    `if (!(EXRDecoder.lines > 0 && EXRDecoder.lines <= EXRDecoder.height)) throw new RangeError();
    if (!(EXRDecoder.columns > 0 && EXRDecoder.columns <= EXRDecoder.width)) throw new RangeError();`,
  ],
  [/(?<=while \( uintBuffer\[ offset\.value \+ endOffset \]) != 0/, ""],
  [
    /export \{ EXRLoader \};/,
    `export default (buffer, hooks) => {
      ({ unzlibSync, stopsAt } = hooks);
      try { return new EXRLoader().setDataType(FloatType).parse(buffer); } finally { unzlibSync = stopsAt = undefined; }
    };`,
  ],
];

export function adaptExrLoader(script: string): string {
  return CHANGES.reduce((text, [from, to]) => {
    if (text.search(from) < 0) throw new Error(`${EXR_LOADER} has changed, and no longer matches ${from}`);
    return text.replace(from, to);
  }, script);
}
