// Hands a file to its format's reader, and does what all formats need afterwards.
import { messageOf, ScanlightError } from "../../errors.ts";
import { LARGEST_PLACEMENT } from "../../limits.ts";
import { CORNERS_PER_PRIMITIVE, isFiniteMesh, primitiveCount } from "../../scene/bounds.ts";
import type { Mesh } from "../../scene/types.ts";
import { detectFormat, type Format, is3mfPackage, isSceneDocument, isZip, MODEL_FORMATS } from "../detect/detect.ts";
import { describeContent, describeName } from "../detect/impostors.ts";
import type { FileContext } from "../input/context.ts";
import { type Model, printable, type ReadContext, type Reader } from "./reader.ts";

const READERS: Record<Format, () => Promise<Reader>> = {
  gltf: async () => (await import("../gltf/read.ts")).readGltf,
  obj: async () => (await import("../obj/read.ts")).readObj,
  ply: async () => (await import("../ply/read.ts")).readPly,
  stl: async () => (await import("../stl/read.ts")).readStl,
  "3mf": async () => (await import("../3mf/read.ts")).read3mf,
  step: async () => (await import("../step/read.ts")).readStep,
};

function countNonFinite(mesh: Mesh): number {
  const { positions, indices } = mesh;
  if (isFiniteMesh(mesh)) return 0;
  const corners = CORNERS_PER_PRIMITIVE[mesh.mode];
  let count = 0;
  for (let primitive = primitiveCount(mesh) - 1; primitive >= 0; primitive--) {
    let sum = 0;
    for (let corner = primitive * corners; corner < (primitive + 1) * corners; corner++) {
      const at = 3 * (indices ? indices[corner] : corner);
      sum += positions[at] + positions[at + 1] + positions[at + 2];
    }
    if (!Number.isFinite(sum)) count++;
  }
  return count;
}

async function formatOf(bytes: Uint8Array, context: ReadContext): Promise<Format> {
  const { file } = context;
  if (bytes.length === 0) throw new ScanlightError(`${file}: the file is empty`);
  if (isZip(bytes) && is3mfPackage((await import("../input/zip.ts")).listZip(bytes, context))) return "3mf";
  const impostor = describeContent(bytes);
  if (impostor) throw new ScanlightError(`${file}: this ${impostor}`);
  const format = detectFormat(bytes, file);
  if (format) return format;
  if (isSceneDocument(bytes, "")) throw new ScanlightError(`${file}: this is a scene document; use loadScene`);
  throw new ScanlightError(`${file}: this ${describeName(file) ?? `is not a ${MODEL_FORMATS} model`}`);
}

export async function readModel(bytes: Uint8Array, context: ReadContext & Partial<FileContext>): Promise<Model> {
  const { file } = context;
  const read = await READERS[await formatOf(bytes, context)]();
  await context.progress(0);
  const model = await read(bytes, context).catch((error: unknown) => {
    if (error instanceof ScanlightError || context.isCallers?.(error)) throw error;
    // Such as running out of memory, or a decoder that met something it did not expect.
    const reason = printable(messageOf(error), 200);
    throw new ScanlightError(`${file}: could not be read (${reason})`, { cause: error });
  });
  if (model.objects.some(({ matrix }) => (matrix as number[]).some((value) => Math.abs(value) > LARGEST_PLACEMENT))) {
    throw new ScanlightError(`${file}: a coordinate is too large to draw, over about ${LARGEST_PLACEMENT}`);
  }
  let skipped = 0;
  for (const mesh of new Set(model.objects.map(({ mesh }) => mesh))) skipped += countNonFinite(mesh);
  const subject = skipped === 1 ? "1 primitive has" : `${skipped} primitives have`;
  if (skipped > 0) context.warn(`${subject} a NaN or infinite coordinate and will not be drawn`);
  await context.progress(1);
  return model;
}
