// Phong shading of blocks on a flat triangle under directional lights, as most of a building or a machine part is.
// Diffuse light is the same all over. The highlight changes so slowly that it is taken only at each block's corners.
import { Draw, Flag, Pass } from "../../layout";
import {
  fillField,
  firstQuad,
  isInBatch,
  loadBlocks,
  nextQuad,
  quadAt,
  resizeBatch,
  rowStep,
  topRow,
} from "../fragments/batch";
import { lightsByRay, positionOnRays } from "../fragments/interpolate";
import { findNormals, isFlat } from "../fragments/normal";
import { forgetWeights } from "../fragments/weights";
import { add, all, allX, allY, allZ, floatAt, intAt, mulAdd, sub, xsOf, ysOf } from "../lanes";
import { encodeBlocks, fillBlock, findTableIndices, opaqueBytesOf, setTableIndices } from "../output/encode";
import { Quad, Vectors } from "../records";
import { draw, flags, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { hasPattern, shadeSurface } from "./shade";
import { runShading } from "./translated";

const GLOW_BYTES = i32(offsetof<Vectors>());

/** The bound on shininess times a pixel's angle squared below which that is off by less than 1e-4. */
const SMOOTH_HIGHLIGHT: f32 = 4e-4;

/** Whether `shadeEvenBlocks` serves the current draw's shared triangle. */
export function isEven(): bool {
  if (!(flags & Flag.EVEN) || !lightsByRay() || !isFlat()) return false;
  const angle = floatAt(pass + Pass.PIXEL_ANGLE);
  return floatAt(draw + Draw.SHARPNESS) * angle * angle < SMOOTH_HIGHLIGHT;
}

/** Shades the blocks that `corners` lists into the frame. The batch holds their corners to begin with. */
export function shadeEvenBlocks(corners: usize, count: i32, primitive: i32): void {
  forgetWeights();
  if (!hasPattern()) {
    lightCorners(count, v128.load(draw + Draw.COLOR));
    resizeBatch(4 * fillLevelBlocks(corners));
    lightBlocks(all(0));
  } else {
    // Black shows just the highlight and the emission: the glow.
    const diffuse = lightCorners(count, all(0));
    for (let quad = firstQuad(), block = 0; isInBatch(quad); quad = nextQuad(quad), block++) saveGlow(block, quad);
    loadBlocks(corners, count, primitive);
    shadeSurface();
    lightBlocks(diffuse);
  }
  encodeBlocks(corners);
}

/** Shades the corners as if the surface had one colour. If it has a pattern, gives what each unit of colour adds. */
function lightCorners(count: i32, color: v128): v128 {
  resizeBatch(count + i32(hasPattern()));
  positionOnRays();
  findNormals();
  fillField(offsetof<Quad>("red"), color);
  // One more quad holds a black fragment and a white one, at a place that depends on no tile.
  const probe = changetype<Quad>(quadAt(count));
  probe.positionX = probe.positionY = probe.positionZ = all(-1);
  probe.red = probe.green = probe.blue = f32x4(0, 1, 0, 0);
  runShading();
  resizeBatch(count);
  const red = probe.litRed;
  return sub(ysOf(red, probe.litGreen, probe.litBlue, red), xsOf(red, probe.litGreen, probe.litBlue, red));
}

function saveGlow(block: i32, corners: Quad): void {
  const glow = changetype<Vectors>(workspace + Scratch.GLOWS + block * GLOW_BYTES);
  glow.x = corners.litRed;
  glow.y = corners.litGreen;
  glow.z = corners.litBlue;
}

/** Leaves the table indices of the glow plus, if the quads hold one, the surface colour times the diffuse light. */
function lightBlocks(diffuse: v128): void {
  const hasSurface = hasPattern();
  for (let quad = firstQuad(), at = workspace + Scratch.GLOWS; isInBatch(quad); at += GLOW_BYTES) {
    const glow = changetype<Vectors>(at);
    const redStep = rowStep(glow.x);
    const greenStep = rowStep(glow.y);
    const blueStep = rowStep(glow.z);
    let red = topRow(glow.x);
    let green = topRow(glow.y);
    let blue = topRow(glow.z);
    for (let row = 0; row < 4; row++, quad = nextQuad(quad)) {
      if (!hasSurface) setTableIndices(quad, red, green, blue);
      else
        setTableIndices(
          quad,
          mulAdd(quad.red, allX(diffuse), red),
          mulAdd(quad.green, allY(diffuse), green),
          mulAdd(quad.blue, allZ(diffuse), blue),
        );
      red = add(red, redStep);
      green = add(green, greenStep);
      blue = add(blue, blueStep);
    }
  }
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
