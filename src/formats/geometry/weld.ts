// Makes meshes of corners, whose attributes each have indices of their own: see kernels/meshes/weld.ts.
import type { Mesh } from "../../scene/types.ts";
import { NEUTRAL } from "../model/materials.ts";
import type { CornerList } from "./primitives.ts";
import { inRuns, type StoredAttribute, type Workbench } from "./workbench.ts";

/** For a corner that has no value where others of its mesh do. */
const FALLBACKS = { positions: [0, 0, 0], normals: [0, 0, 1], uvs: [0, 0], colors: [...NEUTRAL, 1] };
type Name = keyof typeof FALLBACKS;
type Attributes = Partial<Record<Name, StoredAttribute>> & { positions: StoredAttribute };

export class Welder {
  private readonly bench: Workbench;
  private readonly attributes: Attributes;

  constructor(bench: Workbench, attributes: Attributes) {
    this.bench = bench;
    this.attributes = attributes;
    const { positions, normals, uvs, colors } = attributes;
    bench.kernel.beginWeld(...[normals, uvs, colors].map((attribute) => (attribute ?? positions).indices));
  }

  /** The corners become the mesh's indices. With `rewinds`, triangles are made to face the way of their normals. */
  weld({ address: indices, length }: CornerList, rewinds: boolean): Omit<Mesh, "mode"> {
    const { bench } = this;
    const copies = bench.reserve(0);
    let count = 0;
    inRuns(length, (first, end) => {
      count = bench.kernel.weld(first, end, indices, copies, count);
    });
    const [positions, normals, uvs, colors] = (Object.keys(FALLBACKS) as Name[]).map((name) =>
      this.gather(name, copies, count),
    );
    if (rewinds && normals)
      inRuns(length / 3, (first, end) => bench.kernel.windWithNormals(first, end, indices, positions, normals));
    const read = (name: Name, address: number): Float32Array | undefined =>
      address ? bench.view(Float32Array, address, FALLBACKS[name].length * count).slice() : undefined;
    const mesh = {
      positions: read("positions", positions) as Float32Array,
      indices: bench.view(Uint32Array, indices, length).slice(),
      normals: read("normals", normals),
      uvs: read("uvs", uvs),
      colors: read("colors", colors),
    };
    bench.kernel.release(copies);
    return mesh;
  }

  /** Gives the address of an attribute's values at the mesh's vertices, or 0 if none of them has one. */
  private gather(name: Name, copies: number, count: number): number {
    const { bench } = this;
    const attribute = this.attributes[name];
    if (!attribute) return 0;
    const size = FALLBACKS[name].length;
    const [fallback, out] = [bench.store(Float32Array.from(FALLBACKS[name])), bench.reserve(4 * size * count)];
    let found = 0;
    inRuns(count, (first, end) => {
      found |= bench.kernel.gather(first, end, copies, attribute.values, attribute.indices, size, fallback, out);
    });
    return found ? out : 0;
  }
}
