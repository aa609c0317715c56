// Phong shading of blocks on a flat triangle under directional lights, as most of a building or a machine part is.
// Diffuse light is the same all over. The highlight changes so slowly that it is taken only at each block's corners.
import { Draw, Flag, Pass, QUAD_BYTES } from "../../layout";
import {
  edgeOfBlock,
  fillField,
  firstQuad,
  isInBatch,
  loadBlocks,
  nextQuad,
  quadAt,
  resizeBatch,
  rowStep,
} from "../fragments/batch";
import { lightsByRay, positionOnRays } from "../fragments/interpolate";
import { findNormals, isFlat } from "../fragments/normal";
import { forgetWeights } from "../fragments/weights";
import { add, all, allAt, allInts, allX, floatAt, intAt, mix, mul, sub, toFloats, xsOf, ysOf } from "../lanes";
import {
  encodeBlocks,
  fillBlock,
  findTableIndices,
  INDICES,
  indicesOfSteps,
  inSteps,
  opaqueBytesOf,
} from "../output/encode";
import { packPixel, pixelX, pixelXs, pixelYs, Quad, Vectors } from "../records";
import { draw, flags, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { hasPattern, shadeSurface } from "./shade";
import { runShading } from "./translated";

const GLOW_BYTES = i32(offsetof<Vectors>());

/** The bound on shininess times the square of the angle between corners, below which that is off by less than 1e-3. */
const SMOOTH_HIGHLIGHT: f32 = 0.015;

/** A smoother one is taken at the corners of square cells of blocks. These are the bits of a pixel's place in its cell. */
let inCell = 0;

/** Whether `shadeEvenBlocks` serves the current draw's shared triangle. */
export function isEven(): bool {
  if (!(flags & Flag.EVEN) || !lightsByRay() || !isFlat()) return false;
  return isSmoothOver(3);
}

function isSmoothOver(pixels: f32): bool {
  const angle = pixels * floatAt(pass + Pass.PIXEL_ANGLE);
  return floatAt(draw + Draw.SHARPNESS) * angle * angle < SMOOTH_HIGHLIGHT;
}

/** Shades the blocks that `corners` lists into the frame. The batch holds their corners to begin with. */
export function shadeEvenBlocks(corners: usize, count: i32, primitive: i32): void {
  forgetWeights();
  if (!hasPattern()) {
    lightCorners(corners, count, v128.load(draw + Draw.COLOR));
    resizeBatch(4 * fillLevelBlocks(corners));
    fillField(offsetof<Quad>("red"), all(0));
  } else {
    // Black shows just the highlight and the emission: the glow.
    const diffuse = lightCorners(corners, count, all(0));
    for (let quad = firstQuad(), block = 0; isInBatch(quad); quad = nextQuad(quad), block++) saveGlow(block, quad);
    loadBlocks(corners, count, primitive);
    shadeSurface(mul(v128.load(draw + Draw.COLOR), inSteps(diffuse)));
  }
  for (let channel = 0; channel < 48; channel += 16) addGlows(channel);
  encodeBlocks(corners);
}

/** Shades the corners as if the surface had one colour. If it has a pattern, gives what each unit of colour adds. */
function lightCorners(corners: usize, count: i32, color: v128): v128 {
  resizeBatch(count + 1);
  findNormals();
  const usesCells = isSmoothOver(7);
  inCell = isSmoothOver(15) ? packPixel(15, 15) : packPixel(7, 7);
  const lit = usesCells ? placeCells(corners, count) : count;
  resizeBatch(lit + i32(hasPattern()));
  positionOnRays();
  fillField(offsetof<Quad>("red"), color);
  // One more quad holds a black fragment and a white one, at a place that depends on no tile.
  const probe = changetype<Quad>(quadAt(lit));
  probe.positionX = probe.positionY = probe.positionZ = all(-1);
  probe.red = probe.green = probe.blue = f32x4(0, 1, 0, 0);
  runShading();
  const red = probe.litRed;
  const diffuse = sub(ysOf(red, probe.litGreen, probe.litBlue, red), xsOf(red, probe.litGreen, probe.litBlue, red));
  if (!usesCells) resizeBatch(count);
  else if (hasPattern()) spreadCells(corners, count, lit);
  else fillLevelCells(corners, count);
  return diffuse;
}

/** A cell whose corners have the same bytes has them all over, and its blocks are filled at once. The others are kept. */
function fillLevelCells(corners: usize, count: i32): void {
  findTableIndices(offsetof<Quad>("litRed"));
  let blocks = 0;
  let cells = 0;
  for (let quad = firstQuad(), at = corners; isInBatch(quad); quad = nextQuad(quad)) {
    const bytes = opaqueBytesOf(quad);
    const isLevel = !v128.any_true(v128.xor(bytes, allX(bytes)));
    const first = corners + 4 * blocks;
    for (const cell = intAt(at); at < corners + 4 * count && !((intAt(at) ^ cell) & ~inCell); at += 4) {
      if (isLevel) fillBlock(intAt(at), bytes);
      else store<i32>(corners + 4 * blocks++, intAt(at));
    }
    // A cell may be listed twice, with only a level one between.
    if (isLevel || !startsCell(corners, first)) continue;
    const kept = changetype<Quad>(quadAt(cells++));
    kept.litRed = quad.litRed;
    kept.litGreen = quad.litGreen;
    kept.litBlue = quad.litBlue;
  }
  spreadCells(corners, blocks, cells);
}

function startsCell(corners: usize, at: usize): i32 {
  return i32(at === corners) | i32(((intAt(at) ^ intAt(at - 4)) & ~inCell) !== 0);
}

/** Puts the corners of the blocks' cells in the first quads, and gives their number. */
function placeCells(corners: usize, count: i32): i32 {
  const span = all(f32(pixelX(inCell)));
  let cells = 0;
  for (let at = corners; at < corners + 4 * count; at += 4) {
    cells += startsCell(corners, at);
    const quad = changetype<Quad>(quadAt(cells - 1));
    const cell = allInts(intAt(at) & ~inCell);
    quad.x = add(toFloats(pixelXs(cell)), sub(mul(f32x4(0, 1, 0, 1), span), allAt(pass + Pass.CENTRE_X)));
    quad.y = add(toFloats(pixelYs(cell)), sub(mul(f32x4(0, 0, 1, 1), span), allAt(pass + Pass.CENTRE_Y)));
  }
  return cells;
}

/** Interpolates the light at the blocks' corners. From the last to the first, it overwrites no cell too early. */
function spreadCells(corners: usize, count: i32, cells: i32): void {
  const perSpan = all(1 / f32(pixelX(inCell)));
  for (let block = count - 1, cell = cells - 1; block >= 0; cell -= startsCell(corners, corners + 4 * block--)) {
    const place = allInts(intAt(corners + 4 * block) & inCell);
    const s = mul(add(toFloats(pixelXs(place)), f32x4(0, 3, 0, 3)), perSpan);
    const t = mul(add(toFloats(pixelYs(place)), f32x4(0, 0, 3, 3)), perSpan);
    const from = changetype<Quad>(quadAt(cell));
    const to = changetype<Quad>(quadAt(block));
    to.litRed = between(from.litRed, s, t);
    to.litGreen = between(from.litGreen, s, t);
    to.litBlue = between(from.litBlue, s, t);
  }
  resizeBatch(count);
}

function between(corners: v128, s: v128, t: v128): v128 {
  const rows = mix(v128.shuffle<f32>(corners, corners, 0, 0, 2, 2), v128.shuffle<f32>(corners, corners, 1, 1, 3, 3), s);
  return mix(v128.shuffle<f64>(rows, rows, 0, 0), v128.shuffle<f64>(rows, rows, 1, 1), t);
}

function saveGlow(block: i32, corners: Quad): void {
  const glow = changetype<Vectors>(workspace + Scratch.GLOWS + block * GLOW_BYTES);
  glow.x = inSteps(corners.litRed);
  glow.y = inSteps(corners.litGreen);
  glow.z = inSteps(corners.litBlue);
}

/** Leaves the table indices of the quads' colour plus the glow, both in steps. `channel` is an offset from red. */
function addGlows(channel: usize): void {
  let glow = workspace + Scratch.GLOWS + channel;
  for (let top = quadAt(0) + channel; isInBatch(changetype<Quad>(top)); top += 4 * QUAD_BYTES, glow += GLOW_BYTES) {
    const upper = edgeOfBlock(glow);
    const lower = edgeOfBlock(glow + 8);
    const step = rowStep(upper, lower);
    addGlow(top, upper);
    addGlow(top + QUAD_BYTES, add(upper, step));
    addGlow(top + 2 * QUAD_BYTES, sub(lower, step));
    addGlow(top + 3 * QUAD_BYTES, lower);
  }
}

function addGlow(row: usize, glow: v128): void {
  v128.store(row, indicesOfSteps(add(v128.load(row, offsetof<Quad>("red")), glow)), INDICES);
}

/**
 * A block whose corners have the same bytes has them all over, and is filled at once. The others stay in `corners`,
 * with their whole colour as their glow. Gives their number.
 */
function fillLevelBlocks(corners: usize): i32 {
  findTableIndices(offsetof<Quad>("litRed"));
  let kept = 0;
  for (let quad = firstQuad(), at = corners; isInBatch(quad); quad = nextQuad(quad), at += 4) {
    const bytes = opaqueBytesOf(quad);
    // Every block is both filled and copied, which saves a branch.
    fillBlock(intAt(at), bytes);
    saveGlow(kept, quad);
    store<i32>(corners + 4 * kept, intAt(at));
    kept += i32(v128.any_true(v128.xor(bytes, allX(bytes))));
  }
  return kept;
}
