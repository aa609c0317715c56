// A PLY file's faces, strips and edges as one list of elements, with what each of their corners has.
import { ScanlightError } from "../../errors.ts";
import { type Attribute, NONE } from "../geometry/elements.ts";
import type { ReadContext } from "../model/reader.ts";
import { flipUvs } from "../model/textures.ts";
import { IntList } from "../parsing/list.ts";
import { rowColors } from "./colors.ts";
import { guessPly } from "./guesses.ts";
import { type Column, interleave, type Table } from "./tables.ts";

/** The parts that every file has. One for each texture follows. */
export const [POINTS, LINES, FACES] = [0, 1, 2];

/** Elements as they are gathered. Faces come first, so an element's number is its row in the table of faces. */
export class Gathered {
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

export function indexLists(table: Table, name: string, context: ReadContext): Column {
  const column = table.columns.get("vertex_indices");
  if (column) return column;
  throw new ScanlightError(`${context.file}, header: "${name}" elements have no list called vertex_indices`);
}

export function addFaces(out: Gathered, faces: Table, textureCount: number, context: ReadContext): void {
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

export function addStrips(out: Gathered, { values: { values }, ends }: Column, part: number): void {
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
export function cornerUvs(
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

/** Colours for each corner: of its vertex, or else of its face. An edge's own colour comes before both. */
export function cornerColors(
  tables: Map<string, Table>,
  { starts, vertices, partIndices }: Gathered,
  isCloud: boolean,
  context: ReadContext,
): Attribute | undefined {
  const [ofVertices, ofFaces, ofEdges] = ["vertex", "face", "edge"].map((name) =>
    rowColors(tables.get(name), tables.get("material"), context, isCloud),
  );
  if (!ofFaces && !ofEdges) return ofVertices && { values: ofVertices, indices: vertices.view() };
  const showsFaces = ofFaces && (!ofVertices || guessPly("face-colors", ofVertices, context));
  if (ofFaces && !showsFaces) context.warn("the colours of the faces are left out, as the vertices have their own");
  const values = new Float32Array((ofVertices?.length ?? 0) + (ofFaces?.length ?? 0) + (ofEdges?.length ?? 0));
  const indices = ofVertices ? vertices.view().slice() : new Int32Array(vertices.length).fill(NONE);
  let rows = (ofVertices?.length ?? 0) / 4;
  function give(colors: Float32Array, firstElement: number): void {
    values.set(colors, 4 * rows);
    for (let element = firstElement; element < firstElement + colors.length / 4; element++) {
      indices.fill(rows++, starts.values[element], starts.values[element + 1]);
    }
  }
  values.set(ofVertices ?? []);
  if (showsFaces) give(ofFaces, 0);
  const firstEdge = partIndices.view().indexOf(LINES);
  if (ofEdges && firstEdge >= 0) give(ofEdges, firstEdge);
  return { values, indices };
}

export function addEdges(out: Gathered, edges: Table, context: ReadContext): void {
  const pairs = interleave(edges, ["vertex1", "vertex2"]);
  const chains = edges.columns.get("vertex_indices");
  if (!pairs && !chains) context.warn("edges without vertex1 and vertex2 are left out");
  for (let edge = 0, at = 0; edge < edges.count; edge++) {
    if (pairs) out.add(LINES, pairs[2 * edge], pairs[2 * edge + 1]);
    else if (chains)
      for (out.start(LINES); at < chains.ends.values[edge]; at++) out.vertices.push(chains.values.values[at]);
  }
}
