// Between the phases: order the visible clusters, and list them by the rows of tiles that they touch.
import { Draw, Flag, Pass } from "../../layout";
import { addressAt, intAt } from "../lanes";
import { Place } from "../records";
import { Scratch, SORT_BUCKETS, workspace } from "../workspace";
import { placeAt } from "./cull";

/** Gives the number of entries that the lists need. If that is above BIN_CAPACITY, they were not written. */
export function binClusters(pass: usize): f64 {
  const visible = addressAt(pass + Pass.ORDER);
  const count = intAt(pass + Pass.PLACE_COUNT);
  const sorted = visible + 4 * count;
  let end = visible;
  for (let index = 0; index < count; index++) {
    const place = placeAt(pass, index);
    store<Place>(end, place);
    end += place.right ? 4 : 0;
  }
  sortNearToFar(visible, end, sorted);
  return listByRow(pass, sorted, sorted + (end - visible));
}

/** Perspective depth is crowded near 1, so the bits of 1 - depth, a logarithm of sorts, spread it evenly. */
function nearness(place: Place): i32 {
  return reinterpret<i32>(1 - place.nearest);
}

/** A counting sort. It is stable, and blended clusters have the last bucket, so they stay in drawing order. */
function sortNearToFar(start: usize, end: usize, sorted: usize): void {
  let nearest = 0;
  let farthest = i32.MAX_VALUE;
  for (let at = start; at < end; at += 4) {
    nearest = max(nearest, nearness(load<Place>(at)));
    farthest = min(farthest, nearness(load<Place>(at)));
  }
  const shift = 32 - clz((nearest - farthest) / (SORT_BUCKETS - 1));
  const buckets = workspace + Scratch.BUCKETS;
  for (let bucket = 0; bucket < SORT_BUCKETS; bucket++) store<i32>(buckets + 4 * bucket, 0);
  for (let at = start; at < end; at += 4) increment(buckets + 4 * bucketOf(load<Place>(at), nearest, shift));
  countsToStarts(buckets, SORT_BUCKETS);
  for (let at = start; at < end; at += 4) {
    const place = load<Place>(at);
    store<Place>(sorted + 4 * increment(buckets + 4 * bucketOf(place, nearest, shift)), place);
  }
}

function bucketOf(place: Place, nearest: i32, shift: i32): i32 {
  return intAt(place.draw + Draw.FLAGS) & Flag.BLEND ? SORT_BUCKETS - 1 : (nearest - nearness(place)) >> shift;
}

function listByRow(pass: usize, start: usize, end: usize): f64 {
  const shift = ctz(intAt(pass + Pass.TILE_HEIGHT));
  const rows = ((intAt(pass + Pass.HEIGHT) - 1) >> shift) + 1;
  const ends = addressAt(pass + Pass.BIN_ENDS);
  for (let row = 0; row < rows; row++) store<i32>(ends + 4 * row, 0);
  for (let at = start; at < end; at += 4) {
    const place = load<Place>(at);
    for (let row = place.top >> shift; row <= (place.bottom - 1) >> shift; row++) increment(ends + 4 * row);
  }
  const entries = countsToStarts(ends, rows);
  if (entries > i64(intAt(pass + Pass.BIN_CAPACITY))) return f64(entries);

  // Filling a list moves its start up to its end.
  const bins = addressAt(pass + Pass.BINS);
  for (let at = start; at < end; at += 4) {
    const place = load<Place>(at);
    for (let row = place.top >> shift; row <= (place.bottom - 1) >> shift; row++) {
      store<Place>(bins + 4 * increment(ends + 4 * row), place);
    }
  }
  return f64(entries);
}

/** The address at which the list for a row of tiles starts, which is where the list before it ends. */
export function binStart(pass: usize, row: i32): usize {
  return addressAt(pass + Pass.BINS) + (row ? 4 * intAt(addressAt(pass + Pass.BIN_ENDS) + 4 * (row - 1)) : 0);
}

/** Gives the value from before. */
function increment(counter: usize): i32 {
  const value = intAt(counter);
  store<i32>(counter, value + 1);
  return value;
}

/** Replaces each count by the sum of those before it, and gives the sum of all. */
function countsToStarts(counts: usize, length: i32): i64 {
  let sum: i64 = 0;
  for (let at = counts; at < counts + 4 * length; at += 4) {
    const count = intAt(at);
    store<i32>(at, i32(sum));
    sum += count;
  }
  return sum;
}
