// Each thread's own scratch memory. Globals belong to an instance of the kernel, and so to one thread.
// biome-ignore-all lint/style/useLiteralEnumMembers: AssemblyScript works the offsets out when it compiles.
import {
  BATCH_QUADS,
  CLUSTER_SIZE,
  KEPT_SLOT_BYTES,
  KEPT_SLOTS,
  QUAD_BYTES,
  TEXEL_BATCHES,
  TEXEL_FIELDS_BYTES,
  TILE_SAMPLES,
  VERTEX_BYTES,
  WHITE_TEXEL,
} from "../layout";
import { BlockLevels, Coordinates, Footprints, MOST_TAPS, ROW_SUM_BYTES, Taps } from "./lookups/records";
import { Layer, Planes, Quad, Setups, Vectors } from "./records";

export const BATCH_FRAGMENTS = 4 * BATCH_QUADS;

/** How many batches of each kind may be filling up at once. A power of two. */
export const OPEN_BATCHES = 32;
/** A key, a count, and a pixel and a primitive number for each fragment, with room to overshoot by a quad. */
export const OPEN_BATCH_BYTES = 32 + 2 * (4 * BATCH_FRAGMENTS + 16);

const TILE_ROWS = 128;
export const SORT_BUCKETS = 1024;
/** Half of it must hold a sample of each of a cluster's triangles. */
export const PLOT_QUEUE = 2048;

/** Room for four blended fragments at each of a tile's samples. Pages that are never touched take no memory. */
export const MOST_LAYERS = 4 * TILE_SAMPLES;

/** Offsets from `workspace`. */
export enum Scratch {
  /** A depth and a primitive number for each sample, and a cache line of padding for each row. */
  VISIBILITY = 0,
  /** Linear RGBA for each sample. */
  SAMPLE_COLORS = VISIBILITY + 8 * TILE_SAMPLES + 64 * TILE_ROWS,
  /** The pixels whose samples are to be averaged, as a list and as a byte for each pixel. */
  MIXED_PIXELS = SAMPLE_COLORS + 16 * TILE_SAMPLES,
  MIXED_MARKS = MIXED_PIXELS + 4 * TILE_SAMPLES + 64,
  WINDOW_VERTICES = MIXED_MARKS + TILE_SAMPLES,
  CLIP_VERTICES = WINDOW_VERTICES + 3 * CLUSTER_SIZE * VERTEX_BYTES,
  POLYGONS = CLIP_VERTICES + 3 * CLUSTER_SIZE * VERTEX_BYTES,
  /** Wide lines and points, as two triangles each. */
  RECTANGLE_VERTICES = POLYGONS + 2048,
  RECTANGLE_PRIMITIVES = RECTANGLE_VERTICES + 4 * CLUSTER_SIZE * VERTEX_BYTES,
  SETUPS = RECTANGLE_PRIMITIVES + 32 * CLUSTER_SIZE,
  /** A cluster of lines or points makes twice as many triangles. Thin lines use both these for their Strokes instead. */
  TINY_QUEUE = SETUPS + (CLUSTER_SIZE / 2) * i32(offsetof<Setups>()),
  SMALL_QUEUE = TINY_QUEUE + 2 * CLUSTER_SIZE + 64,
  LARGE_QUEUE = SMALL_QUEUE + 8 * CLUSTER_SIZE + 64,
  SPAN_STARTS = LARGE_QUEUE + 8 * CLUSTER_SIZE + 64,
  SPAN_ENDS = SPAN_STARTS + 16 * TILE_ROWS,
  PLOT_TARGETS = SPAN_ENDS + 16 * TILE_ROWS,
  PLOT_DEPTHS = PLOT_TARGETS + 4 * PLOT_QUEUE + 64,
  PLOT_NUMBERS = PLOT_DEPTHS + 4 * PLOT_QUEUE + 64,
  /** Masked and blended fragments, which are shaded as they come. */
  FORWARD_PIXELS = PLOT_NUMBERS + 4 * PLOT_QUEUE + 64,
  FORWARD_NUMBERS = FORWARD_PIXELS + 4 * BATCH_FRAGMENTS + 64,
  FORWARD_DEPTHS = FORWARD_NUMBERS + 4 * BATCH_FRAGMENTS + 64,
  /** For each pixel, the address of its latest Layer. */
  LAST_LAYERS = FORWARD_DEPTHS + 16 * BATCH_FRAGMENTS,
  LAYERS = LAST_LAYERS + 4 * TILE_SAMPLES,
  LAYER_KEYS = LAYERS + MOST_LAYERS * i32(offsetof<Layer>()),
  BLOCK_BATCHES = LAYER_KEYS + 8 * MOST_LAYERS,
  LOOSE_BATCHES = BLOCK_BATCHES + OPEN_BATCHES * OPEN_BATCH_BYTES,
  /** For each 4-bit mask, the byte shuffle that packs its lanes to the front. */
  PACKING_SHUFFLES = LOOSE_BATCHES + OPEN_BATCHES * OPEN_BATCH_BYTES,
  BUCKETS = PACKING_SHUFFLES + 256,
  /** Eight vectors, for the shadow look-up at hand. */
  LOOKED_UP = BUCKETS + 4 * SORT_BUCKETS,
  GLOWS = LOOKED_UP + 8 * 16,
  PLANES = GLOWS + (BATCH_QUADS / 4) * i32(offsetof<Vectors>()),
  ROW_SUMS = PLANES + i32(offsetof<Planes>()),
  COORDINATES = ROW_SUMS + ROW_SUM_BYTES,
  TAPS = COORDINATES + BATCH_QUADS * i32(offsetof<Coordinates>()),
  BLOCK_LEVELS = TAPS + MOST_TAPS * BATCH_QUADS * i32(offsetof<Taps>()),
  FOOTPRINTS = BLOCK_LEVELS + (BATCH_QUADS / 4) * i32(offsetof<BlockLevels>()),
  /** Where each quad's Footprints end. */
  FOOTPRINT_ENDS = FOOTPRINTS + 2 * MOST_TAPS * BATCH_QUADS * i32(offsetof<Footprints>()),
  /** On a cache line. */
  QUADS = (FOOTPRINT_ENDS + 4 * BATCH_QUADS + 63) & ~63,
  /** What one stage of shading hands on to a later one. */
  KEPT = QUADS + (1 + TEXEL_BATCHES) * BATCH_QUADS * QUAD_BYTES,
  SIZE = KEPT + KEPT_SLOTS * KEPT_SLOT_BYTES,
}

export let workspace: usize = 0;

export function workspaceBytes(): i32 {
  return Scratch.SIZE;
}

export function useWorkspace(address: usize): void {
  if (offsetof<Quad>() > usize(QUAD_BYTES)) ERROR("The fields of a Quad have outgrown QUAD_BYTES");
  workspace = address;
  for (
    let quad = address + Scratch.QUADS;
    quad < address + Scratch.QUADS + BATCH_QUADS * QUAD_BYTES;
    quad += QUAD_BYTES
  ) {
    for (let at = 0; at < TEXEL_FIELDS_BYTES; at += 4) store<f32>(quad + at, 1, WHITE_TEXEL);
  }
  for (let mask = 0; mask < 16; mask++) {
    let to = address + Scratch.PACKING_SHUFFLES + 16 * mask;
    for (let lanes = mask; lanes; lanes &= lanes - 1, to += 4) store<i32>(to, 0x03020100 + 0x04040404 * ctz(lanes));
  }
}

/** The swizzle that moves the lanes whose bits are set in `mask` to the front. */
export function packingOf(mask: i32): v128 {
  return v128.load(workspace + 16 * mask, Scratch.PACKING_SHUFFLES);
}

export function packLanes(values: v128, mask: i32): v128 {
  return i8x16.swizzle(values, packingOf(mask));
}
