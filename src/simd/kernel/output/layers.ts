// "exact" transparency: blended fragments are kept in a list for each pixel, then sorted and blended at each sample.
import { TILE_SAMPLES } from "../../layout";
import { allInts } from "../lanes";
import { COVERAGE_SHIFT, Layer } from "../records";
import { bottom, isMultisampled, left, right, top } from "../state";
import { MOST_LAYERS, Scratch, workspace } from "../workspace";
import { blendSample, indexInTile, mixedSamplesOf } from "./output";

const LAYER_BYTES = offsetof<Layer>();
const KEY_BYTES: usize = 8;

let end: usize = 0;
/** Set when a fragment found no room. The lists are then worthless, and fewer pixels must be drawn at once. */
export let hasOverflowed = false;

export function beginLayers(): void {
  for (let at = workspace; at < workspace + 4 * TILE_SAMPLES; at += 16) v128.store(at, allInts(0), Scratch.LAST_LAYERS);
  end = workspace + Scratch.LAYERS;
  hasOverflowed = false;
}

/** `color` is RGBA with colour times alpha. */
export function addLayer(pixel: i32, color: v128, depths: v128): void {
  if (end === workspace + Scratch.LAYERS + usize(MOST_LAYERS) * LAYER_BYTES) {
    hasOverflowed = right - left > 1 || bottom - top > 1;
    if (hasOverflowed) return;
    // One pixel with this many layers is sorted in instalments.
    blendLayers();
  }
  const layer = changetype<Layer>(end);
  layer.color = color;
  layer.depths = depths;
  layer.pixel = pixel;
  layer.previous = load<usize>(lastLayerOf(pixel));
  store<usize>(lastLayerOf(pixel), end);
  end += LAYER_BYTES;
}

/** Leaves the lists empty. */
export function blendLayers(): void {
  for (let at = workspace + Scratch.LAYERS; at < end; at += LAYER_BYTES) {
    const first = changetype<Layer>(at);
    if (first.previous) continue;
    const last = load<usize>(lastLayerOf(first.pixel));
    store<usize>(lastLayerOf(first.pixel), 0);
    const samples = mixedSamplesOf(first.pixel);
    for (let sample = 0, count = isMultisampled ? 4 : 1; sample < count; sample++) {
      const keys = workspace + Scratch.LAYER_KEYS;
      const bytes = listKeys(keys, last, sample);
      if (bytes > KEY_BYTES) sortKeys(keys, bytes);
      for (let key = keys + bytes - KEY_BYTES; key >= keys; key -= KEY_BYTES)
        blendSample(samples, sample, changetype<Layer>(~load<usize>(key)).color);
    }
  }
  end = workspace + Scratch.LAYERS;
}

function lastLayerOf(pixel: i32): usize {
  return workspace + Scratch.LAST_LAYERS + 4 * indexInTile(pixel);
}

/** A key is a depth above the complement of a Layer's address, so of two at one depth the later counts as nearer. */
function listKeys(keys: usize, last: usize, sample: i32): usize {
  let key = keys;
  for (let at = last; at; at = changetype<Layer>(at).previous) {
    store<u64>(key, (u64(load<u32>(at + 4 * sample, offsetof<Layer>("depths"))) << 32) | u64(u32(~at)));
    key += KEY_BYTES * (isMultisampled ? (changetype<Layer>(at).pixel >>> (COVERAGE_SHIFT + sample)) & 1 : 1);
  }
  return key - keys;
}

/** Shell's sort, with gaps that shrink to a third. For the usual few layers it is one insertion sort. */
function sortKeys(keys: usize, bytes: usize): void {
  let gap = bytes;
  do {
    gap = (gap / (3 * KEY_BYTES)) * KEY_BYTES || KEY_BYTES;
    for (let next = keys + gap; next < keys + bytes; next += KEY_BYTES) {
      const key = load<u64>(next);
      let at = next;
      for (; at >= keys + gap && load<u64>(at - gap) > key; at -= gap) store<u64>(at, load<u64>(at - gap));
      store<u64>(at, key);
    }
  } while (gap > KEY_BYTES);
}
