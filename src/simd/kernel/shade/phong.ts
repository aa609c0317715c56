// Blinn and Phong's lighting, for flat, Gouraud and Phong shading.
import { Draw, Flag, Light, Pass, Shading } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { interpolatePositions, lightsByRay, positionOnRays } from "../fragments/interpolate";
import { findNormals } from "../fragments/normal";
import { needWeights } from "../fragments/weights";
import {
  add,
  all,
  allAt,
  allInts,
  allX,
  allY,
  allZ,
  atLeast,
  clamp,
  div,
  dot,
  exp2,
  floatAt,
  intAt,
  log2,
  mul,
  mulAdd,
  square,
  sub,
} from "../lanes";
import { Quad, Vectors } from "../records";
import { draw, flags, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { aimLight, lightAt, nextAim } from "./light";

/** A highlight below 2^-15 is a tenth of the darkest sRGB step, and is left out. */
const FAINTEST_POWER: f32 = -15;

/** Sets the quads' lit colour. For Phong shading they hold their normals already, and any positions needed. */
export function phong(shading: i32): void {
  addAmbient();
  if (shading === Shading.PHONG) {
    addLights(-1, lightsByRay());
    return;
  }

  // Only fragments are kept, so each lights the middle or the corners of its own triangle.
  needWeights();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.savedSecond = quad.second;
    quad.savedThird = quad.third;
  }
  if (shading === Shading.FLAT) lightAtWeights(1.0 / 3, 1.0 / 3, -1);
  else for (let corner = 0; corner < 3; corner++) lightAtWeights(f32(corner === 1), f32(corner === 2), corner);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.second = quad.savedSecond;
    quad.third = quad.savedThird;
  }
}

function addAmbient(): void {
  const red = allAt(pass + Pass.AMBIENT);
  const green = allAt(pass + Pass.AMBIENT + 4);
  const blue = allAt(pass + Pass.AMBIENT + 8);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.litRed = mul(quad.red, red);
    quad.litGreen = mul(quad.green, green);
    quad.litBlue = mul(quad.blue, blue);
  }
}

function lightAtWeights(second: f32, third: f32, corner: i32): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.second = all(second);
    quad.third = all(third);
  }
  interpolatePositions();
  findNormals();
  addLights(corner, false);
}

/** The light counts by the fragment's weight of `corner`, or in full if that is -1. */
function addLights(corner: i32, lacksPositions: bool): void {
  for (let index = 0; index < intAt(pass + Pass.LIGHT_COUNT); index++) {
    const light = lightAt(index);
    const aim = aimLight(light);
    if (!addDiffuse(light, aim, corner) || !(flags & Flag.SPECULAR)) continue;
    if (lacksPositions) positionOnRays();
    lacksPositions = false;
    findAlignments(aim);
    addSpecular(light);
  }
}

/** Leaves in `share` how much light falls on the front of the surface, and tells whether any does. */
function addDiffuse(light: usize, firstAim: Vectors, corner: i32): bool {
  let anyShare = allInts(0);
  const red = allAt(light + Light.COLOR);
  const green = allAt(light + Light.COLOR + 4);
  const blue = allAt(light + Light.COLOR + 8);
  for (let quad = firstQuad(), aim = firstAim; isInBatch(quad); quad = nextQuad(quad), aim = nextAim(aim)) {
    const cosine = dot(quad.normalX, quad.normalY, quad.normalZ, aim.x, aim.y, aim.z);
    let share = v128.and(aim.w, f32x4.gt(cosine, all(0)));
    if (corner >= 0) {
      share = mul(
        share,
        corner === 1
          ? quad.savedSecond
          : corner === 2
            ? quad.savedThird
            : sub(all(1), add(quad.savedSecond, quad.savedThird)),
      );
    }
    const diffuse = mul(share, cosine);
    quad.share = share;
    anyShare = v128.or(anyShare, share);
    quad.litRed = mulAdd(mul(quad.red, red), diffuse, quad.litRed);
    quad.litGreen = mulAdd(mul(quad.green, green), diffuse, quad.litGreen);
    quad.litBlue = mulAdd(mul(quad.blue, blue), diffuse, quad.litBlue);
  }
  return v128.any_true(anyShare);
}

function findAlignments(firstAim: Vectors): void {
  for (let quad = firstQuad(), aim = firstAim; isInBatch(quad); quad = nextQuad(quad), aim = nextAim(aim)) {
    align(quad, quad.normalX, quad.normalY, quad.normalZ, aim.x, aim.y, aim.z);
  }
}

/** With the eye at the origin, l |p| - p points halfway. Leaving the cosine squared saves a square root. */
export function align(quad: Quad, nx: v128, ny: v128, nz: v128, lx: v128, ly: v128, lz: v128): void {
  const px = quad.positionX;
  const py = quad.positionY;
  const pz = quad.positionZ;
  const distance = f32x4.sqrt(dot(px, py, pz, px, py, pz));
  const x = sub(mul(lx, distance), px);
  const y = sub(mul(ly, distance), py);
  const z = sub(mul(lz, distance), pz);
  quad.alignment = div(square(atLeast(dot(nx, ny, nz, x, y, z), all(0))), dot(x, y, z, x, y, z));
}

export function addSpecular(light: usize): void {
  const color = mul(v128.load(light + Light.COLOR), v128.load(draw + Draw.SPECULAR));
  const shininess = mul(allAt(draw + Draw.SHININESS), all(0.5));
  // Any cosine to the power 0 is 1.
  const faintest =
    floatAt(draw + Draw.SHININESS) > 0 ? exp2(atLeast(div(all(FAINTEST_POWER), shininess), all(-120))) : all(-1);
  const red = allX(color);
  const green = allY(color);
  const blue = allZ(color);
  // Quads without a highlight are sorted out first. The power is then taken in two loops, since the processor overlaps
  // short chains of dependent steps much better than long ones.
  let end = workspace + Scratch.HIGHLIGHTS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const share = v128.and(quad.share, f32x4.gt(quad.alignment, faintest));
    quad.share = share;
    store<Quad>(end, quad);
    end += 4 * i32(v128.any_true(share));
  }
  for (let at = workspace + Scratch.HIGHLIGHTS; at < end; at += 4) {
    const quad = load<Quad>(at);
    quad.alignment = clamp(mul(log2(quad.alignment), shininess), all(FAINTEST_POWER), all(0));
  }
  for (let at = workspace + Scratch.HIGHLIGHTS; at < end; at += 4) {
    const quad = load<Quad>(at);
    const highlight = mul(quad.share, exp2(quad.alignment));
    quad.litRed = mulAdd(red, highlight, quad.litRed);
    quad.litGreen = mulAdd(green, highlight, quad.litGreen);
    quad.litBlue = mulAdd(blue, highlight, quad.litBlue);
  }
}
