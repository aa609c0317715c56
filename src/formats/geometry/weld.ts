// Makes meshes of corners, whose attributes each have indices of their own: see kernels/meshes/weld.ts.
import type { Mesh } from "../../scene/types.ts";
import { NEUTRAL } from "../model/materials.ts";
import type { Attribute } from "./elements.ts";
import { inRuns, type Workbench } from "./workbench.ts";

/** For a corner that has no value where others of its mesh do. */
const FALLBACKS = { positions: [0, 0, 0], normals: [0, 0, 1], uvs: [0, 0], colors: [...NEUTRAL, 1] };
type Name = keyof typeof FALLBACKS;

/** The addresses of an attribute's arrays. */
export type StoredAttribute = Record<keyof Attribute, number>;

export function storeAttribute({ values, indices }: Attribute, bench: Workbench): StoredAttribute {
  return { values: bench.store(values), indices: bench.store(indices) };
}

export class Welder {
  private readonly bench: Workbench;
  private readonly attributes = new Map<Name, StoredAttribute>();

  constructor(bench: Workbench, positions: StoredAttribute, others: Partial<Record<Name, Attribute>>) {
    this.bench = bench;
    for (const [name, attribute] of Object.entries(others)) {
      if (attribute) this.attributes.set(name as Name, storeAttribute(attribute, bench));
    }
    const own = positions.indices;
    const [second = own, third = own, fourth = own] = [...this.attributes.values()].map(({ indices }) => indices);
    bench.kernel.beginWeld(second, third, fourth);
    this.attributes.set("positions", positions);
  }

  weld(corners: Int32Array): Omit<Mesh, "mode"> {
    const { bench } = this;
    return bench.briefly(() => {
      const indices = bench.store(corners);
      const [kept, olderCopies] = [bench.reserve(corners.byteLength), bench.reserve(corners.byteLength)];
      let count = 0;
      inRuns(corners.length, (first, end) => {
        count = bench.kernel.weld(first, end, indices, kept, olderCopies, count);
      });
      bench.kernel.release(kept + 4 * count);
      return {
        positions: this.gather("positions", kept, count) as Float32Array,
        indices: bench.view(Uint32Array, indices, corners.length).slice(),
        normals: this.gather("normals", kept, count),
        uvs: this.gather("uvs", kept, count),
        colors: this.gather("colors", kept, count),
      };
    });
  }

  /** Nothing if none of the corners has a value. */
  private gather(name: Name, kept: number, count: number): Float32Array | undefined {
    const { bench } = this;
    const attribute = this.attributes.get(name);
    if (!attribute) return undefined;
    return bench.briefly(() => {
      const size = FALLBACKS[name].length;
      const [fallback, out] = [bench.store(Float32Array.from(FALLBACKS[name])), bench.reserve(4 * size * count)];
      let found = 0;
      inRuns(count, (first, end) => {
        found |= bench.kernel.gather(first, end, kept, attribute.values, attribute.indices, size, fallback, out);
      });
      return found ? bench.view(Float32Array, out, size * count).slice() : undefined;
    });
  }
}
