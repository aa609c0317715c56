// Phong shading of blocks on a flat triangle under directional lights, as most of a building or a machine part is.
// Diffuse light is the same all over. The highlight changes so slowly that it is taken only at each block's corners.
import { Draw, Flag, Light, Pass, Shading } from "../../layout";
import { firstQuad, isInBatch, loadBlocks, nextQuad, resizeBatch, rowStep, topRow } from "../fragments/batch";
import { lightsByRay, positionOnRays } from "../fragments/interpolate";
import { isFlat, sharedUnitNormal } from "../fragments/normal";
import { forgetWeights } from "../fragments/weights";
import { add, addressAt, all, allInts, allX, allY, allZ, dotAt, floatAt, intAt, mul, mulAdd } from "../lanes";
import { encodeBlocks, encodeColor, fillBlock, fillBlocks, opaqueBytesOf, setTableIndices } from "../output/encode";
import { Vectors } from "../records";
import { draw, flags, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { lightAt } from "./light";
import { addSpecular, align } from "./phong";
import { hasPattern, shadeSurface } from "./shade";

const GLOW_BYTES = i32(offsetof<Vectors>());

/** The bound on shininess times a pixel's angle squared below which that is off by less than 1e-4. */
const SMOOTH_HIGHLIGHT: f32 = 4e-4;

/** Whether `shadeEvenBlocks` serves the current draw's shared triangle. */
export function isEven(): bool {
  if (intAt(draw + Draw.SHADING) !== Shading.PHONG || intAt(pass + Pass.LIGHT_VARIES)) return false;
  if (addressAt(draw + Draw.EMISSIVE_MAP) || !isFlat()) return false;
  if (!(flags & Flag.SPECULAR)) return true;
  const angle = floatAt(pass + Pass.PIXEL_ANGLE);
  return lightsByRay() && max<f32>(floatAt(draw + Draw.SHININESS), 16) * angle * angle < SMOOTH_HIGHLIGHT;
}

/** Shades the blocks that `corners` lists into the frame. The batch holds their corners to begin with. */
export function shadeEvenBlocks(corners: usize, count: i32, primitive: i32): void {
  forgetWeights();
  const normal = sharedUnitNormal();
  let diffuse = v128.load(pass + Pass.AMBIENT);
  let hasHighlight = false;
  for (let index = 0; index < intAt(pass + Pass.LIGHT_COUNT); index++) {
    const light = lightAt(index);
    const cosine = dotAt(light + Light.TO_LIGHT, allX(normal), allY(normal), allZ(normal));
    if (!(f32x4.extract_lane(cosine, 0) > 0)) continue;
    diffuse = mulAdd(v128.load(light + Light.COLOR), cosine, diffuse);
    if (!(flags & Flag.SPECULAR)) continue;
    if (!hasHighlight) beginHighlights();
    hasHighlight = true;
    addHighlight(light, normal);
  }

  if (hasPattern()) {
    saveGlow(hasHighlight);
    loadBlocks(corners, count, primitive);
    shadeSurface();
    lightBlocks(diffuse);
    encodeBlocks(corners);
    return;
  }
  const plain = add(mul(v128.load(draw + Draw.COLOR), diffuse), v128.load(draw + Draw.EMISSIVE));
  if (!hasHighlight) {
    fillBlocks(corners, count, encodeColor(plain));
    return;
  }
  resizeBatch(4 * fillLevelBlocks(corners, plain));
  lightBlocks(diffuse);
  encodeBlocks(corners);
}

function beginHighlights(): void {
  positionOnRays();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.litRed = all(0);
    quad.litGreen = all(0);
    quad.litBlue = all(0);
  }
}

function addHighlight(light: usize, normal: v128): void {
  const toLight = v128.load(light + Light.TO_LIGHT);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.share = all(1);
    align(quad, allX(normal), allY(normal), allZ(normal), allX(toLight), allY(toLight), allZ(toLight));
  }
  addSpecular(light);
}

/** Keeps highlight plus emission at the corners, as the batch is about to be filled with the blocks' rows. */
function saveGlow(hasHighlight: bool): void {
  const emissive = v128.load(draw + Draw.EMISSIVE);
  const kept = allInts(-i32(hasHighlight));
  for (
    let quad = firstQuad(), at = workspace + Scratch.GLOWS;
    isInBatch(quad);
    quad = nextQuad(quad), at += GLOW_BYTES
  ) {
    const glow = changetype<Vectors>(at);
    glow.x = add(v128.and(quad.litRed, kept), allX(emissive));
    glow.y = add(v128.and(quad.litGreen, kept), allY(emissive));
    glow.z = add(v128.and(quad.litBlue, kept), allZ(emissive));
  }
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
function fillLevelBlocks(corners: usize, plain: v128): i32 {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.litRed = add(quad.litRed, allX(plain));
    quad.litGreen = add(quad.litGreen, allY(plain));
    quad.litBlue = add(quad.litBlue, allZ(plain));
    setTableIndices(quad, quad.litRed, quad.litGreen, quad.litBlue);
  }
  let kept = 0;
  for (let quad = firstQuad(), at = corners; isInBatch(quad); quad = nextQuad(quad), at += 4) {
    const bytes = opaqueBytesOf(quad);
    // Every block is both filled and copied, which saves a branch.
    fillBlock(intAt(at), bytes);
    const glow = changetype<Vectors>(workspace + Scratch.GLOWS + kept * GLOW_BYTES);
    glow.x = quad.litRed;
    glow.y = quad.litGreen;
    glow.z = quad.litBlue;
    store<i32>(corners + 4 * kept, intAt(at));
    kept += i32(v128.any_true(v128.xor(bytes, allX(bytes))));
  }
  return kept;
}
