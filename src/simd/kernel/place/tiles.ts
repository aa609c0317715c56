// Shares the picture out as tasks. A pixel's bytes never depend on the tile it falls in, so this is free to follow
// the number of threads.
import { Cluster, PARTS_PER_THREAD, Pass } from "../../layout";
import { addressAt, floatAt, intAt } from "../lanes";
import { Place } from "../records";
import { binStart } from "./bins";

/** Parts stay a whole number of the 4 x 4 blocks in which pixels are collected, and of SHADOW_CELLs. */
const SMALLEST_SIDE = 8;

/** Costs are in pixels to shade, and a primitive takes about as long as this many. */
const PRIMITIVE_COST: f32 = 3;

let next: usize = 0;

/** Lists the tiles, heavy ones first and in parts, so that no thread is left with a long task. Gives their number. */
export function listTiles(pass: usize): i32 {
  const tileWidth = intAt(pass + Pass.TILE_WIDTH);
  const tileHeight = intAt(pass + Pass.TILE_HEIGHT);
  const columns = (intAt(pass + Pass.WIDTH) - 1) / tileWidth + 1;
  const rows = (intAt(pass + Pass.HEIGHT) - 1) / tileHeight + 1;
  const threads = intAt(pass + Pass.THREADS);
  const total = estimateCosts(pass, columns, rows);
  // Halving stops below this cost, so a part costs at least half of it.
  const fairShare: f32 = threads > 1 ? (total * 2) / f32(threads * PARTS_PER_THREAD) : f32.MAX_VALUE;
  const mean = total / f32(columns * rows);

  next = addressAt(pass + Pass.TILES);
  for (let round = 0; round < 2; round++) {
    for (let tile = 0; tile < columns * rows; tile++) {
      const cost = floatAt(addressAt(pass + Pass.TILE_COSTS) + 4 * tile);
      if (cost > mean !== (round === 0)) continue;
      addParts(
        pass,
        (tile % columns) * tileWidth,
        (tile / columns) * tileHeight,
        tileWidth,
        tileHeight,
        cost / fairShare,
      );
    }
  }
  return i32(next - addressAt(pass + Pass.TILES)) / 16;
}

/** Spreads each cluster's cost evenly over the tiles that it touches. */
function estimateCosts(pass: usize, columns: i32, rows: i32): f32 {
  const costs = addressAt(pass + Pass.TILE_COSTS);
  const xShift = ctz(intAt(pass + Pass.TILE_WIDTH));
  const yShift = ctz(intAt(pass + Pass.TILE_HEIGHT));
  for (let tile = 0; tile < columns * rows; tile++) store<f32>(costs + 4 * tile, 0);
  if (intAt(pass + Pass.THREADS) === 1) return 0;
  let total: f32 = 0;
  for (let row = 0; row < rows; row++) {
    for (let at = binStart(pass, row), end = binStart(pass, row + 1); at < end; at += 4) {
      const place = load<Place>(at);
      const first = place.left >> xShift;
      const across = ((place.right - 1) >> xShift) - first + 1;
      const down = ((place.bottom - 1) >> yShift) - (place.top >> yShift) + 1;
      // Boxes overlap and are mostly empty, so only some of their pixels count.
      const pixels = f32((place.right - place.left) * (place.bottom - place.top)) / 4;
      const cost = (pixels + PRIMITIVE_COST * f32(intAt(place.cluster + Cluster.PRIMITIVE_COUNT))) / f32(across * down);
      for (let column = first; column < first + across; column++) {
        const tile = costs + 4 * (row * columns + column);
        store<f32>(tile, floatAt(tile) + cost);
      }
      total += cost * f32(across);
    }
  }
  return total;
}

function addParts(pass: usize, x: i32, y: i32, width: i32, height: i32, shares: f32): void {
  if (x >= intAt(pass + Pass.WIDTH) || y >= intAt(pass + Pass.HEIGHT)) return;
  if (shares > 1 && width > height) {
    addParts(pass, x, y, width / 2, height, shares / 2);
    addParts(pass, x + width / 2, y, width / 2, height, shares / 2);
  } else if (shares > 1 && height > SMALLEST_SIDE) {
    addParts(pass, x, y, width, height / 2, shares / 2);
    addParts(pass, x, y + height / 2, width, height / 2, shares / 2);
  } else {
    const right = min(x + width, intAt(pass + Pass.WIDTH));
    v128.store(next, i32x4(x, y, right, min(y + height, intAt(pass + Pass.HEIGHT))));
    next += 16;
  }
}
