// Lays out a partitioned mesh: a Cluster record for each cluster, then each one's vertices, sources and primitives.
// None of this depends on where the vertices are, so it lasts while they move. fit.ts fills in the rest.
import { Cluster, PrimitiveBlock, VERTEX_BYTES, VertexBlock } from "../../layout";
import { Cut, Entry } from "../../mesh-layout";
import { addressAt, intAt } from "../lanes";
import { Scratch, workspace } from "../workspace";
import { sortedEntries } from "./partition";

/** Gives the bytes that the clusters take. If `first` is 0, they are only measured. */
export function layOutClusters(cut: usize, first: usize): usize {
  const clusterCount = intAt(cut + Cut.CLUSTER_COUNT);
  const sources = workspace + Scratch.WINDOW_VERTICES;
  const blocks = workspace + Scratch.CLIP_VERTICES;
  let data = first + clusterCount * Cluster.SIZE;
  for (let index = 0, start = 0; index < clusterCount; index++) {
    const count = intAt(addressAt(cut + Cut.ENTRIES) + 4 * index) - start;
    const vertexCount = numberVertices(cut, sortedEntries(cut) + start * Entry.SIZE, count, sources, blocks);
    const vertexBytes = ((vertexCount + 3) >> 2) * VertexBlock.SIZE;
    const sourceBytes = 4 * ((vertexCount + 3) & ~3);
    const blockBytes = ((count + 3) >> 2) * PrimitiveBlock.SIZE;
    if (first) {
      const cluster = first + index * Cluster.SIZE;
      store<i32>(cluster + Cluster.VERTEX_COUNT, vertexCount);
      store<i32>(cluster + Cluster.PRIMITIVE_COUNT, count);
      store<usize>(cluster + Cluster.SOURCES, data - cluster);
      store<usize>(cluster + Cluster.VERTICES, data + sourceBytes - cluster);
      store<usize>(cluster + Cluster.PRIMITIVES, data + sourceBytes + vertexBytes - cluster);
      memory.copy(data, sources, sourceBytes);
      memory.copy(data + sourceBytes + vertexBytes, blocks, blockBytes);
    }
    // Rounded up, so that the next cluster's vertices are aligned.
    data += sourceBytes + vertexBytes + ((blockBytes + 15) & ~15);
    start += count;
  }
  return data - first;
}

/** Numbers one cluster's vertices from 0, lists them in `sources`, and writes its PrimitiveBlocks. Gives how many. */
function numberVertices(cut: usize, entries: usize, count: i32, sources: usize, blocks: usize): i32 {
  const corners = intAt(cut + Cut.CORNERS);
  const locals = addressAt(cut + Cut.LOCAL_NUMBERS);
  let vertexCount = 0;
  for (let at = 0; at < count; at++) {
    const block = blocks + (at >> 2) * PrimitiveBlock.SIZE;
    if (!(at & 3)) {
      v128.store(block, i32x4.splat(-1), PrimitiveBlock.INDICES);
      v128.store(block, i32x4.splat(0), PrimitiveBlock.FIRST_CORNERS);
      store<u64>(block + PrimitiveBlock.THIRD_CORNERS, 0);
    }
    const primitive = intAt(entries + at * Entry.SIZE + Entry.PRIMITIVE);
    store<i32>(block + PrimitiveBlock.INDICES + 4 * (at & 3), primitive);
    for (let corner = 0; corner < corners; corner++) {
      const vertex = intAt(addressAt(cut + Cut.INDICES) + 4 * (corners * primitive + corner));
      // The local numbers are never cleared: one counts only if its source points back to it.
      let local = i32(load<u16>(locals + 2 * vertex));
      if (local >= vertexCount || intAt(sources + 4 * local) !== vertex) {
        local = vertexCount++;
        store<u16>(locals + 2 * vertex, local);
        // The copies after it fill up the last block.
        v128.store(sources + 4 * local, i32x4.splat(vertex));
      }
      store<u16>(block + PrimitiveBlock.FIRST_CORNERS + 8 * corner + 2 * (at & 3), local * VERTEX_BYTES);
    }
  }
  return vertexCount;
}
