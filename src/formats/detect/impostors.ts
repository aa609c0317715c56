// What people pass in place of a model, and what to do about each.
import { extensionOf, fitsBinaryStl, isZip, MODEL_FORMATS } from "./detect.ts";

const other = (format: string): string => `is in the ${format} format; export it as ${MODEL_FORMATS}`;

/** Held against the first bytes, each as one character. */
const BY_CONTENT: [RegExp, string][] = [
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, "is a web page, not a model"],
  [/^version https:\/\/git-lfs/, "is a Git LFS pointer, not the model that it stands for"],
  [/^(Kaydara FBX|; FBX )/, other("FBX")],
  [/^BLENDER[-_\d]/, other("Blender")],
  [/^(PXR-USDC|#usda )/, other("USD")],
  [/^(\xef\xbb\xbf)?\s*<[\s\S]*<COLLADA/, other("COLLADA")],
  [/<(\w+:)?model\s[^>]*(unit=|3dmanufacturing)/, "is one part of a 3MF package; open the whole .3mf file"],
  [/^(\xef\xbb\xbf)?\s*<\?xml/, `is XML, and not a ${MODEL_FORMATS} model`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "is an image, not a model"],
  [/^([^ -\xff]\x8b|Rar!|7z\xbc\xaf|\xfd7zXZ)/, "is an archive other than a zip; unpack it first"],
];

const FORMAT_NAMES = new Map(
  Object.entries({
    FBX: "fbx",
    IFC: "ifc",
    IGES: "iges igs",
    "3DS": "3ds",
    COLLADA: "dae",
    USD: "usd usda usdc usdz",
    Blender: "blend",
    SketchUp: "skp",
    SolidWorks: "sldprt sldasm",
    Rhino: "3dm",
    LAS: "las laz",
    SPLAT: "splat ksplat",
    SPZ: "spz",
    SOG: "sog",
    E57: "e57",
  }).flatMap(([format, extensions]) => extensions.split(" ").map((extension) => [extension, format])),
);

/** The end of a sentence about a file that is plainly no model, whatever its name says. */
export function describeContent(bytes: Uint8Array): string | undefined {
  // A binary STL may start with anything.
  if (fitsBinaryStl(bytes)) return undefined;
  if (isZip(bytes)) return "is a zip inside another file; unpack it first";
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  return BY_CONTENT.find(([signature]) => signature.test(start))?.[1];
}

/** The same from a file's name, once no model has been found in it. */
export function describeName(name: string): string | undefined {
  const extension = extensionOf(name);
  if (extension === "mtl") return "is a material library; open the OBJ file that names it";
  const format = FORMAT_NAMES.get(extension);
  return format && other(format);
}
