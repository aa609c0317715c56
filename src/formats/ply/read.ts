// The Stanford polygon format: faces, triangle strips, edges, or else a cloud of points.
import { ScanlightError } from "../../errors.ts";
import type { Material } from "../../scene/types.ts";
import { type Attribute, NONE, type Part } from "../geometry/elements.ts";
import { buildObjects, nothingToDraw } from "../geometry/objects.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { flipUvs, ImageLoader } from "../model/textures.ts";
import { guessUp } from "../model/up-axis.ts";
import { IntList } from "../parsing/list.ts";
import { Scanner } from "../parsing/scanner.ts";
import { asciiCompatible } from "../parsing/text.ts";
import { standInColors, tableColors } from "./colors.ts";
import { readHeader } from "./header.ts";
import { type Column, interleave, readTables, type Table } from "./tables.ts";
import { BinaryValues, TextValues } from "./values.ts";

/** The parts that every file has. One for each texture follows. */
const [POINTS, LINES, FACES] = [0, 1, 2];

/** Elements as they are gathered. Faces come first, so an element's number is its row in the table of faces. */
class Gathered {
  readonly vertices = new IntList();
  readonly starts = new IntList();
  readonly partIndices = new IntList();

  start(part: number): void {
    this.starts.push(this.vertices.length);
    this.partIndices.push(part);
  }

  add(part: number, ...vertices: number[]): void {
    this.start(part);
    for (const vertex of vertices) this.vertices.push(vertex);
  }
}

function indexLists(table: Table, name: string, context: ReadContext): Column {
  const column = table.columns.get("vertex_indices");
  if (column) return column;
  throw new ScanlightError(`${context.file}, header: "${name}" elements have no list called vertex_indices`);
}

function addFaces(out: Gathered, faces: Table, textureCount: number, context: ReadContext): void {
  const { values, ends } = indexLists(faces, "face", context);
  const textureNumbers = faces.columns.get("texnumber")?.values.values;
  let tooShort = 0;
  for (let face = 0, at = 0; face < faces.count; face++) {
    const texture = textureNumbers ? textureNumbers[face] : 0;
    out.start(texture >= 0 && texture < textureCount ? FACES + 1 + Math.floor(texture) : FACES);
    if (ends.values[face] - at < 3) tooShort++;
    for (; at < ends.values[face]; at++) out.vertices.push(values.values[at]);
  }
  if (tooShort > 0) context.warn(`skipped faces with fewer than three corners; there are ${tooShort}`);
}

function addStrips(out: Gathered, { values: { values }, ends }: Column, part: number): void {
  let at = 0;
  for (const end of ends.view()) {
    for (let length = 0; at < end; at++) {
      length = values[at] < 0 ? 0 : length + 1;
      // Every second triangle of a strip runs the other way round.
      if (length >= 3) out.add(part, values[at - 1 - (length & 1)], values[at - 2 + (length & 1)], values[at]);
    }
  }
}

/** Texture coordinates that each face lists for its own corners. */
function cornerUvs(
  faces: Table | undefined,
  { starts, vertices }: Gathered,
  vertexCount: number,
): Attribute | undefined {
  const column = faces?.columns.get("texcoord");
  if (!column?.values.length) return undefined;
  const pairs = new Float64Array(2 * vertices.length);
  const indices = new Int32Array(vertices.length).fill(NONE);
  // Corners that agree with the last one at their vertex take its index, so that they can share a vertex.
  const lastAtVertex = new Int32Array(vertexCount).fill(NONE);
  for (let face = 0, at = 0; face < column.ends.length; at = column.ends.values[face++]) {
    const end = column.ends.values[face];
    for (let corner = starts.values[face]; corner < starts.values[face + 1] && at + 1 < end; corner++) {
      const u = column.values.values[at++];
      const v = column.values.values[at++];
      const last = lastAtVertex[vertices.values[corner]];
      pairs[2 * corner] = u;
      pairs[2 * corner + 1] = v;
      indices[corner] = last !== NONE && pairs[2 * last] === u && pairs[2 * last + 1] === v ? last : corner;
      lastAtVertex[vertices.values[corner]] = indices[corner];
    }
  }
  return { values: flipUvs(pairs), indices };
}

function faceColors(faces: Table | undefined, { starts, vertices }: Gathered): Attribute | undefined {
  const values = tableColors(faces);
  if (!values) return undefined;
  const indices = new Int32Array(vertices.length).fill(NONE);
  for (let face = 0; face < values.length / 4; face++) indices.fill(face, starts.values[face], starts.values[face + 1]);
  return { values, indices };
}

async function listParts(textures: string[], context: ReadContext): Promise<Part[]> {
  const parts: Part[] = [{ mode: "points" }, { mode: "lines" }, { mode: "triangles" }];
  const images = new ImageLoader();
  for (const name of textures) {
    const image = await images.load([name.replace(/^"(.*)"$/, "$1")], context);
    const material: Partial<Material> = image ? { texture: { ...image, filter: "trilinear", wrap: "repeat" } } : {};
    parts.push({ mode: "triangles", material });
  }
  return parts;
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
  const positions = interleave(points, ["x", "y", "z"]);
  if (!positions) throw new ScanlightError(`${context.file}, header: "vertex" elements need properties x, y and z`);

  const gathered = new Gathered();
  if (faces) addFaces(gathered, faces, textures.length, context);
  if (strips) addStrips(gathered, indexLists(strips, "tristrips", context), textures.length > 0 ? FACES + 1 : FACES);
  const ends = interleave(edges, ["vertex1", "vertex2"]) ?? [];
  for (let at = 0; at < ends.length; at += 2) gathered.add(LINES, ends[at], ends[at + 1]);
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
  const parts = await listParts(textures, context);
  // Scanners keep the vertex colours that a texture was made from, and the two together would be too dark.
  const isTextured = uvs && faces && parts.some(({ material }) => material?.texture);
  const pointColors = isTextured ? undefined : (tableColors(points) ?? (isCloud ? standInColors(points) : undefined));
  const geometry = {
    positions,
    vertices,
    starts: gathered.starts.view(),
    parts,
    partIndices: gathered.partIndices.view(),
    normals: perVertex(normals && new Float32Array(normals)),
    uvs,
    colors: isTextured ? undefined : (perVertex(pointColors) ?? faceColors(faces, gathered)),
  };
  if (points.columns.has("f_dc_0")) context.warn("Gaussian splats are drawn as points");
  const objects = await buildObjects(geometry, context);
  return { objects, up: guessUp(bytes, objects) };
}
