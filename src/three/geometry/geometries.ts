// A BufferGeometry as meshes: one for each stretch of it that is drawn, and each way to draw that.
import type { BufferGeometry } from "three";
import { cached } from "../../frame/cache.ts";
import type { Mesh } from "../../scene/types.ts";
import { Watch } from "../watch.ts";
import { type Attribute, floatsOf, watchAttribute } from "./attributes.ts";
import { type MapFrame, tangentsFor } from "./tangents.ts";
import { type Primitives, primitivesOf, type Topology } from "./topology.ts";

/** What a material needs of a mesh. */
export interface Needs {
  colors: boolean;
  /** The attributes that become `uvs` and `uvs1`. */
  uvNames: string[];
  frame?: MapFrame;
  /** Equal for equal needs. */
  key: string;
}

export interface Piece {
  topology: Topology;
  count: number;
  needs: string;
  mesh: Mesh;
  /** The geometry's number for the mesh's first vertex. */
  first: number;
}

/** A draw range that grows, or a map that turns, asks for a new piece in every frame. Only the latest are kept. */
const MOST_PIECES_AT_A_START = 8;
const MOST_STARTS = 4096;

export class Pieces {
  private readonly geometry: BufferGeometry;
  private readonly vertices = new Watch();
  private readonly order = new Watch();
  private readonly byStart = new Map<number, Piece[]>();
  private readonly primitives = new Map<string, Primitives>();
  private latest: Piece | undefined;
  private latestStart = -1;
  private checked: object | undefined;
  /** How many indices there are, or else vertices. */
  length = 0;

  constructor(geometry: BufferGeometry) {
    this.geometry = geometry;
  }

  /** Drops what is out of date. It looks once in each `moment`, however many objects share the geometry. */
  refresh(moment: object): void {
    if (this.checked === moment) return;
    this.checked = moment;
    const { attributes, index } = this.geometry;
    const count = attributes.position?.count ?? 0;
    for (const name in attributes) watchAttribute(this.vertices, attributes[name]);
    watchAttribute(this.order, index);
    this.order.number(count);
    const reordered = this.order.changed();
    if (reordered) this.primitives.clear();
    if (this.vertices.changed() || reordered) {
      this.byStart.clear();
      this.latestStart = -1;
    }
    this.length = count && (index?.count ?? count);
  }

  get(topology: Topology, start: number, count: number, needs: Needs): Piece {
    if (this.latest && start === this.latestStart && fits(this.latest, topology, count, needs)) return this.latest;
    const pieces = this.byStart.get(start) ?? [];
    let piece = pieces.find((piece) => fits(piece, topology, count, needs));
    if (!piece) {
      piece = this.convert(topology, start, count, needs);
      if (this.byStart.size > MOST_STARTS + this.geometry.groups.length) this.byStart.clear();
      this.byStart.set(start, [piece, ...pieces.slice(0, MOST_PIECES_AT_A_START - 1)]);
    }
    this.latest = piece;
    this.latestStart = start;
    return piece;
  }

  private convert(topology: Topology, start: number, count: number, needs: Needs): Piece {
    const { attributes } = this.geometry;
    const { mode, indices, first, end } = this.primitivesOf(topology, start, count);
    const read = (attribute: Attribute | undefined, size: 2 | 3 | 4): Float32Array | undefined => {
      const floats = attribute?.array && floatsOf(attribute, size, attributes.position.count);
      return floats?.length === size * (end - first) ? floats : floats?.subarray(size * first, size * end);
    };
    const [uvs, uvs1] = needs.uvNames.map((name) => read(attributes[name], 2));
    const isSurface = topology === "triangles" || topology === "wireframe";
    const mesh: Mesh = {
      mode,
      indices,
      positions: read(attributes.position, 3) ?? new Float32Array(3 * (end - first)),
      normals: isSurface ? read(attributes.normal, 3) : undefined,
      colors: needs.colors ? read(attributes.color, 4) : undefined,
      uvs,
      uvs1,
      tangents: needs.frame && read(attributes.tangent, 4),
    };
    const tangents = needs.frame && mode === "triangles" ? tangentsFor(mesh, needs.frame) : undefined;
    return { topology, count, needs: needs.key, first, mesh: { ...mesh, tangents } };
  }

  private primitivesOf(topology: Topology, start: number, count: number): Primitives {
    const { attributes, index } = this.geometry;
    const key = `${topology} ${start} ${count}`;
    const known = this.primitives.get(key);
    if (known) return known;
    if (this.primitives.size > MOST_PIECES_AT_A_START + this.geometry.groups.length) this.primitives.clear();
    const primitives = primitivesOf(topology, index?.array, start, count, attributes.position.count);
    this.primitives.set(key, primitives);
    return primitives;
  }
}

function fits(piece: Piece, topology: Topology, count: number, needs: Needs): boolean {
  return piece.topology === topology && piece.count === count && piece.needs === needs.key;
}

export const piecesOf = cached((geometry: BufferGeometry) => new Pieces(geometry));
