// The Stanford polygon format: faces, triangle strips, edges, or else a cloud of points.
import { ScanlightError } from "../../errors.ts";
import type { Attribute, Part } from "../geometry/elements.ts";
import { buildObjects, nothingToDraw } from "../geometry/objects.ts";
import type { Image } from "../images/image.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { flipUvs, ImageLoader } from "../model/textures.ts";
import { guessUp, openingOf } from "../model/up-axis.ts";
import { Scanner } from "../parsing/scanner.ts";
import { asciiCompatible } from "../parsing/text.ts";
import { intensityColors } from "./colors.ts";
import {
  addEdges,
  addFaces,
  addStrips,
  cornerColors,
  cornerUvs,
  FACES,
  Gathered,
  indexLists,
  POINTS,
} from "./elements.ts";
import { guessPly } from "./guesses.ts";
import { readHeader } from "./header.ts";
import { readSplats } from "./splats.ts";
import { interleave, readTables } from "./tables.ts";
import { BinaryValues, TextValues } from "./values.ts";

/** `mayTakeImage`: the faces could use an image that came with the file but that it does not name. */
async function listParts(
  textures: string[],
  mayTakeImage: boolean,
  opening: string,
  context: ReadContext,
): Promise<Part[]> {
  const images = new ImageLoader(opening);
  const loaded: (Image | undefined)[] = [undefined];
  for (const name of textures) loaded.push(await images.load([name.replace(/^"(.*)"$/, "$1")], context));
  const lone = await images.loneImage(mayTakeImage && textures.length < 2, context);
  if (lone) loaded[textures.length] = lone;
  const faces = loaded.map(
    (image): Part => ({ mode: "triangles", material: image && { texture: images.textureOf(image, context) } }),
  );
  return [{ mode: "points" }, { mode: "lines" }, ...faces];
}

export async function readPly(bytes: Uint8Array, context: ReadContext): Promise<Model> {
  const scanner = new Scanner(asciiCompatible(bytes), context);
  const { format, elements, textures } = readHeader(scanner);
  const bare = elements.find(({ name, count, properties }) => name === "face" && count > 0 && properties.length === 0);
  if (bare) scanner.fail('"face" elements have no list called vertex_indices', bare.line);
  const values =
    format === "ascii"
      ? new TextValues(scanner)
      : new BinaryValues(scanner, format === "binary_little_endian", context);
  const tables = await readTables(elements, values, context);
  const [points, faces, strips, edges] = ["vertex", "face", "tristrips", "edge"].map((name) => tables.get(name));
  if (!points) return nothingToDraw(context);
  const splats = faces || strips || edges ? undefined : readSplats(points, tables.get("chunk"), context);
  const positions = splats?.positions ?? interleave(points, ["x", "y", "z"]);
  if (!positions) throw new ScanlightError(`${context.file}, header: "vertex" elements need properties x, y and z`);

  const gathered = new Gathered();
  if (faces) addFaces(gathered, faces, textures.length, context);
  if (strips) addStrips(gathered, indexLists(strips, "tristrips", context), textures.length > 0 ? FACES + 1 : FACES);
  if (edges) addEdges(gathered, edges, context);
  const isCloud = gathered.starts.length === 0;
  if (isCloud) {
    gathered.start(POINTS);
    for (let vertex = 0; vertex < points.count; vertex++) gathered.vertices.push(vertex);
  }
  gathered.starts.push(gathered.vertices.length);

  const vertices = gathered.vertices.view();
  const perVertex = (values?: Float32Array): Attribute | undefined => values && { values, indices: vertices };
  const normals = interleave(points, ["nx", "ny", "nz"]);
  const vertexUvs = interleave(points, ["u", "v"]);
  const uvs = cornerUvs(faces, gathered, points.count) ?? perVertex(vertexUvs && flipUvs(vertexUvs));
  const opening = openingOf(bytes);
  const hasColors = [points, faces].some((table) => table?.columns.has("red"));
  const parts = await listParts(
    textures,
    uvs !== undefined && !isCloud && (textures.length > 0 || !hasColors),
    opening,
    context,
  );
  parts[POINTS].material = splats?.material;
  const isTextured = uvs && !isCloud && parts.some(({ material }) => material?.texture);
  const dropsColors = isTextured && hasColors && guessPly("texture-replaces-colors", undefined, context);
  const colors = dropsColors
    ? undefined
    : (perVertex(splats?.colors) ?? cornerColors(tables, gathered, isCloud, context));
  const geometry = {
    positions,
    vertices,
    starts: gathered.starts.view(),
    parts,
    partIndices: gathered.partIndices.view(),
    normals: perVertex(normals && new Float32Array(normals)),
    uvs,
    colors: colors ?? perVertex(isCloud ? intensityColors(points) : undefined),
  };
  const objects = await buildObjects(geometry, context);
  const isYDown = splats && !context.knowsUp && guessPly("splats-y-down", undefined, context);
  return { objects, up: isYDown ? [0, -1, 0] : guessUp(opening, objects, context) };
}
