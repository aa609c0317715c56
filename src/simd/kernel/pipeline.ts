// The second phase, one tile: find the nearest solid primitive at each sample, shade only those, then blend on top.
import { Cluster, Draw, Flag, Pass, PrimitiveBlock, State } from "../layout";
import { shadeVisible } from "./fragments/collect";
import { flushForward } from "./fragments/forward";
import { forgetPlanes } from "./fragments/planes";
import { addressAt, all, allAt, intAt } from "./lanes";
import { forgetBounds } from "./lookups/shadow-bounds";
import { beginLayers, blendLayers, hasOverflowed } from "./output/layers";
import { writeNumbers } from "./output/numbers";
import { beginBlending, beginColors, resolveColors } from "./output/output";
import { binStart } from "./place/bins";
import { Place } from "./records";
import { clearTile, fillTile, isHidden, writeDepths } from "./scan/depth";
import { drawLines } from "./scan/line";
import { drawPoints } from "./scan/rectangle";
import { drawTriangles } from "./scan/triangle";
import { transformVertices } from "./scan/vertex";
import { bottom, draw, flags, left, narrowTile, pass, right, tileTop, top, usePlace, useTile } from "./state";
import { touchRange } from "./touch";
import { Scratch, workspace } from "./workspace";

/** Set when a draw may have written depths after the solid ones. */
let hasNewDepths = false;

export function drawTile(ofPass: usize, task: i32): void {
  useTile(ofPass, task);
  const colors = addressAt(pass + Pass.COLORS);
  const depths = addressAt(pass + Pass.DEPTHS);
  if (intAt(pass + Pass.IS_SHADOW_MAP)) forgetBounds();
  const row = tileTop / intAt(pass + Pass.TILE_HEIGHT);
  const end = binStart(pass, row + 1);
  let at = nextInTile(binStart(pass, row), end);
  if (at === end) {
    if (depths) fillTile(depths, all(1));
    if (colors) fillTile(colors, allAt(pass + Pass.BACKGROUND_BYTES));
    return;
  }

  clearTile();
  forgetPlanes();
  for (; at < end && !isBlended(load<Place>(at)); at = nextInTile(at + 4, end)) drawCluster(load<Place>(at));
  if (depths) writeDepths();
  if (!colors) return;

  if (addressAt(pass + Pass.NUMBERS)) writeNumbers();
  beginColors();
  shadeVisible();
  if (at < end) beginBlending();
  if (at < end && intAt(pass + Pass.SORTS_LAYERS)) drawLayers(at, end, left, top, right, bottom);
  else for (; at < end; at = nextInTile(at + 4, end)) drawCluster(load<Place>(at));
  resolveColors();
  if (hasNewDepths && depths) writeDepths();
  hasNewDepths = false;
}

/** Draws the blended clusters in a rectangle of the tile, or in each of its halves if their fragments are too many. */
function drawLayers(start: usize, end: usize, x0: i32, y0: i32, x1: i32, y1: i32): void {
  narrowTile(x0, y0, x1, y1);
  beginLayers();
  for (let at = nextInTile(start, end); at < end && !hasOverflowed; at = nextInTile(at + 4, end))
    drawCluster(load<Place>(at));
  if (!hasOverflowed) {
    blendLayers();
  } else if (x1 - x0 > y1 - y0) {
    drawLayers(start, end, x0, y0, (x0 + x1) >> 1, y1);
    drawLayers(start, end, (x0 + x1) >> 1, y0, x1, y1);
  } else {
    drawLayers(start, end, x0, y0, x1, (y0 + y1) >> 1);
    drawLayers(start, end, x0, (y0 + y1) >> 1, x1, y1);
  }
}

/** Skips the entries of the row's list that miss this tile. */
function nextInTile(start: usize, end: usize): usize {
  // A place that meets the tile starts before the first two of these, and ends at or after the others.
  const limits = i32x4(right, bottom, left + 1, top + 1);
  let at = start;
  for (; at < end; at += 4) {
    const place = load<Place>(at);
    if (i32x4.bitmask(i32x4.gt_s(limits, v128.load(changetype<usize>(place)))) === 0b0011) break;
  }
  return at;
}

function isBlended(place: Place): bool {
  return (intAt(place.draw + Draw.FLAGS) & Flag.BLEND) !== 0;
}

function drawCluster(place: Place): void {
  const state = addressAt(place.draw + Draw.STATE);
  const showsBehind = state ? intAt(state + State.DEPTH_TEST) & 4 : intAt(place.draw + Draw.DASH);
  if (!showsBehind && isHidden(place)) return;
  if (state) hasNewDepths = true;
  usePlace(place);
  const cluster = place.cluster;
  const blocks = cluster + addressAt(cluster + Cluster.PRIMITIVES);
  const count = intAt(cluster + Cluster.PRIMITIVE_COUNT);
  const corners = intAt(draw + Draw.CORNERS);
  touchRange(cluster + addressAt(cluster + Cluster.VERTICES), blocks + (count >> 2) * PrimitiveBlock.SIZE);
  transformVertices(cluster, place.needsClipping);
  if (corners === 3) drawTriangles(workspace + Scratch.WINDOW_VERTICES, blocks, count, flags);
  else if (corners === 2) drawLines(blocks, count);
  else drawPoints(blocks, count);
  if (flags & (Flag.MASK | Flag.BLEND)) flushForward();
}
