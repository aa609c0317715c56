// Hands checked JSON and bytes to glTF-Transform.
import { type Document, type GLTF, type JSONDocument, Logger, type Root, WebIO } from "@gltf-transform/core";
import type { ReadContext } from "../model/reader.ts";
import { checkAccessors } from "./accessors.ts";
import { readViews } from "./buffers.ts";
import { DRACO, loadExtensions } from "./extensions.ts";
import type { Json, Source } from "./types.ts";

/** Every list of `root` is in the order of the same list in `json`. */
export interface Gltf extends Source {
  root: Root;
}

/**
 * Each view becomes a buffer of its own, wherever its bytes came from. Images become placeholders, to be read only if
 * they are used, with one more at the end for textures that have none.
 */
async function parse({ json, views }: Source): Promise<Document> {
  const extensions = await loadExtensions(json);
  const plain: GLTF.IGLTF = {
    ...json,
    asset: { version: "2.0" },
    extensionsUsed: extensions.map(({ EXTENSION_NAME }) => EXTENSION_NAME),
    extensionsRequired: [],
    buffers: views.map(({ length }, index) => ({ uri: `${index}`, byteLength: length })),
    bufferViews: views.map(({ length }, buffer) => ({
      buffer,
      byteLength: length,
      byteStride: json.bufferViews[buffer].byteStride || undefined,
    })),
    images: [],
    textures: [],
    materials: [],
    meshes: json.meshes.map((mesh) => ({
      ...mesh,
      primitives: mesh.primitives.map((each) => ({ ...each, material: undefined })),
    })),
    // The tree has been read already.
    nodes: json.nodes.map((node) => ({ ...node, children: undefined })),
    scenes: [],
    scene: undefined,
  };
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  return io.readJSON({ json: plain, resources: Object.fromEntries(views.entries()) as JSONDocument["resources"] });
}

/** `meshes` are the indices of those that will be drawn. */
export async function openDocument(
  json: Json,
  binary: Uint8Array | undefined,
  meshes: Set<number>,
  context: ReadContext,
): Promise<Gltf> {
  const { views, stored } = await readViews(json, binary, context);
  const source = { json, views, context };
  const ownViews = views.length;
  if ([...meshes].some((mesh) => json.meshes[mesh].primitives.some(({ extensions }) => extensions?.[DRACO]))) {
    await (await import("./draco.ts")).unpackDraco(source, meshes);
  }
  checkAccessors(
    source,
    views.slice(ownViews).reduce((sum, { length }) => sum + length, stored),
  );
  return { ...source, root: (await parse(source)).getRoot() };
}
