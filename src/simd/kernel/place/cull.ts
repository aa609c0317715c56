// The first phase: drop the clusters that face away or lie outside the view, and find the pixels the others may cover.
import { Cluster, Draw, Pass, PLACE_BYTES, PLACES_PER_TASK } from "../../layout";
import {
  add,
  addressAt,
  all,
  allAt,
  atLeast,
  atMost,
  clamp,
  div,
  floatAt,
  intAt,
  mul,
  mulAdd,
  nearestInts,
  rowOf,
  sub,
  sumOfLanes,
  timesPoints,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Place } from "../records";
import { clipBounds, GREATEST_W, GUARD_BAND, LEAST_W } from "../scan/vertex";

const DEPTH_MARGIN: f32 = 1e-6;

export function placeAt(pass: usize, index: i32): Place {
  return changetype<Place>(addressAt(pass + Pass.PLACES) + index * PLACE_BYTES);
}

export function placeClusters(pass: usize, task: i32): void {
  const first = task * PLACES_PER_TASK;
  const end = min(first + PLACES_PER_TASK, intAt(pass + Pass.PLACE_COUNT));
  let draw = drawOfPlace(pass, first);
  for (let index = first; index < end; index++) {
    // A draw may have no clusters.
    while (index === intAt(draw + Draw.FIRST_PLACE) + intAt(draw + Draw.CLUSTER_COUNT)) draw += Draw.SIZE;
    const place = placeAt(pass, index);
    place.draw = draw;
    place.cluster = addressAt(draw + Draw.CLUSTERS) + (index - intAt(draw + Draw.FIRST_PLACE)) * Cluster.SIZE;
    place.right = 0;
    if (!facesAway(draw, place.cluster)) projectBox(pass, place);
  }
}

function drawOfPlace(pass: usize, index: i32): usize {
  const draws = addressAt(pass + Pass.DRAWS);
  let low = 0;
  let high = intAt(pass + Pass.DRAW_COUNT) - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (intAt(draws + middle * Draw.SIZE + Draw.FIRST_PLACE) <= index) low = middle;
    else high = middle - 1;
  }
  return draws + low * Draw.SIZE;
}

/** True if every normal in the cone, at every point of the bounding sphere, points away from the eye. */
function facesAway(draw: usize, cluster: usize): bool {
  const eyeW = floatAt(draw + Draw.CULLING_EYE + 12);
  const offset = sub(v128.load(draw + Draw.CULLING_EYE), mul(all(eyeW), v128.load(cluster + Cluster.CENTRE)));
  const toEye = f32x4.replace_lane(offset, 3, 0);
  const spread = floatAt(cluster + Cluster.CONE_SINE) * sqrt(sumOfLanes(mul(toEye, toEye)));
  const along = sumOfLanes(mul(toEye, v128.load(cluster + Cluster.CONE_AXIS)));
  return along < -spread - abs(eyeW) * floatAt(cluster + Cluster.RADIUS);
}

/** The box's eight corners go through the pipeline as two sets of four: its lower face and its upper. */
function projectBox(pass: usize, place: Place): void {
  const xRow = rowOf(place.draw + Draw.CLIP_FROM_OBJECT, 0);
  const yRow = rowOf(place.draw + Draw.CLIP_FROM_OBJECT, 1);
  const zRow = rowOf(place.draw + Draw.CLIP_FROM_OBJECT, 2);
  const wRow = rowOf(place.draw + Draw.CLIP_FROM_OBJECT, 3);
  const centre = place.cluster + Cluster.CENTRE;
  const half = place.cluster + Cluster.HALF_SIZE;
  const x = mulAdd(allAt(half), f32x4(-1, 1, -1, 1), allAt(centre));
  const y = mulAdd(allAt(half + 4), f32x4(-1, -1, 1, 1), allAt(centre + 4));
  const lower = sub(allAt(centre + 8), allAt(half + 8));
  const upper = add(allAt(centre + 8), allAt(half + 8));
  const x0 = timesPoints(xRow, x, y, lower);
  const y0 = timesPoints(yRow, x, y, lower);
  const z0 = timesPoints(zRow, x, y, lower);
  const w0 = timesPoints(wRow, x, y, lower);
  const x1 = timesPoints(xRow, x, y, upper);
  const y1 = timesPoints(yRow, x, y, upper);
  const z1 = timesPoints(zRow, x, y, upper);
  const w1 = timesPoints(wRow, x, y, upper);

  const scissor = v128.load(pass + Pass.LEFT);
  if (!i32x4.all_true(v128.and(canDivide(x0, y0, z0, w0), canDivide(x1, y1, z1, w1)))) {
    // Part of the box is nearer than the near plane, or beyond Float32, and has no place in the picture.
    const halfWidth = allAt(pass + Pass.HALF_WIDTH);
    const halfHeight = allAt(pass + Pass.HALF_HEIGHT);
    if (i32x4.all_true(f32x4.lt(atLeast(z0, z1), all(0)))) return;
    if (isBeside(x0, mul(w0, halfWidth), x1, mul(w1, halfWidth))) return;
    if (isBeside(y0, mul(w0, halfHeight), y1, mul(w1, halfHeight))) return;
    v128.store(changetype<usize>(place), scissor);
    place.nearest = 0;
    place.needsClipping = true;
    return;
  }

  // Lanes: the least or the greatest x, y and depth.
  const low = reduceLeast(
    atMost(div(x0, w0), div(x1, w1)),
    atMost(div(y0, w0), div(y1, w1)),
    atMost(div(z0, w0), div(z1, w1)),
  );
  const high = reduceGreatest(
    atLeast(div(x0, w0), div(x1, w1)),
    atLeast(div(y0, w0), div(y1, w1)),
    atLeast(div(z0, w0), div(z1, w1)),
  );
  // The margins are for rounding: a vertex and the box's corners do not share their errors.
  const nearest = f32x4.extract_lane(low, 2) - DEPTH_MARGIN;
  if (!(nearest < 1)) return;
  const isTriangles = intAt(place.draw + Draw.CORNERS) === 3;
  const reach: f32 =
    0.05 + (intAt(pass + Pass.SAMPLES) > 1 ? 0.375 : 0) + (isTriangles ? 0 : 0.75 * floatAt(place.draw + Draw.WIDTH));
  const box = v128.shuffle<f32>(sub(low, all(reach)), add(high, all(reach)), 0, 1, 4, 5);
  const limit = all(2 * GUARD_BAND);
  const pixels = nearestInts(
    f32x4.ceil(add(clamp(box, f32x4.neg(limit), limit), v128.load64_splat(pass + Pass.CENTRE_X))),
  );
  v128.store(
    changetype<usize>(place),
    v128.shuffle<i32>(i32x4.max_s(pixels, scissor), i32x4.min_s(pixels, scissor), 0, 1, 6, 7),
  );
  if (place.left >= place.right || place.top >= place.bottom) place.right = 0;
  // A negative offset may bring a triangle nearer than its box. This reads the signs of its two numbers.
  const isPulled = (intAt(place.draw + Draw.DEPTH_OFFSET) | intAt(place.draw + Draw.DEPTH_OFFSET + 4)) < 0;
  place.nearest = isPulled ? 0 : max<f32>(nearest, 0);
  const bound = clipBounds(pass, place.draw);
  place.needsClipping =
    nearest <= 0 || f32x4.extract_lane(high, 2) + DEPTH_MARGIN >= 1 || v128.any_true(f32x4.ge(f32x4.abs(box), bound));
}

function canDivide(x: v128, y: v128, z: v128, w: v128): v128 {
  const size = add(add(f32x4.abs(x), f32x4.abs(y)), add(z, w));
  return v128.and(v128.and(f32x4.ge(z, all(0)), f32x4.gt(w, all(LEAST_W))), f32x4.lt(size, all(GREATEST_W)));
}

/** True if all eight coordinates are beyond their bounds on the same side. */
function isBeside(lower: v128, lowerBound: v128, upper: v128, upperBound: v128): bool {
  if (i32x4.all_true(v128.and(f32x4.gt(lower, lowerBound), f32x4.gt(upper, upperBound)))) return true;
  return i32x4.all_true(v128.and(f32x4.lt(lower, f32x4.neg(lowerBound)), f32x4.lt(upper, f32x4.neg(upperBound))));
}

function reduceLeast(x: v128, y: v128, z: v128): v128 {
  return atMost(atMost(xsOf(x, y, z, z), ysOf(x, y, z, z)), atMost(zsOf(x, y, z, z), wsOf(x, y, z, z)));
}

function reduceGreatest(x: v128, y: v128, z: v128): v128 {
  return atLeast(atLeast(xsOf(x, y, z, z), ysOf(x, y, z, z)), atLeast(zsOf(x, y, z, z), wsOf(x, y, z, z)));
}
