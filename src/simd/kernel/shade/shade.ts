// Shades the batch, a stage at a time. Each stage is a short loop over all quads, and a draw runs only those it needs.
import { Draw, Flag, Pass, Shading } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { interpolateFour, interpolatePositions, lightsByRay } from "../fragments/interpolate";
import { findNormals } from "../fragments/normal";
import { forgetWeights, needWeights } from "../fragments/weights";
import {
  addressAt,
  all,
  allAt,
  allW,
  allX,
  allY,
  allZ,
  choose,
  div,
  intAt,
  mul,
  mulAdd,
  square,
  sub,
  toFloats,
} from "../lanes";
import { findVisibility } from "../lookups/shadow";
import { sample, sampleInto } from "../lookups/texture";
import { pixelXs, pixelYs, Quad } from "../records";
import { draw, flags, pass } from "../state";
import { pbr } from "./pbr";
import { phong } from "./phong";
import { neutralToneMap } from "./tone";

/** The offset of the three fields in which `shade` left the quads' colour. */
export let shadedColor: usize = 0;

/** Whether every fragment of the draw has the material's own colour. */
export function isPlain(): bool {
  return intAt(draw + Draw.SHADING) === Shading.UNLIT && !hasPattern();
}

export function hasPattern(): bool {
  return (intAt(draw + Draw.COLORS) | (flags & Flag.TEXTURED)) !== 0;
}

export function shade(): void {
  const shading = intAt(draw + Draw.SHADING);
  shadeSurface();
  shadedColor = offsetof<Quad>("red");
  if (shading === Shading.UNLIT) return;

  const isPerPixel = shading !== Shading.FLAT && shading !== Shading.GOURAUD;
  if (!lightsByRay()) interpolatePositions();
  if (addressAt(pass + Pass.SHADOW_MAP)) findVisibility();
  if (shading === Shading.SHADOW) {
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad))
      quad.alpha = mul(quad.alpha, sub(all(1), quad.visibility));
    return;
  }
  if (isPerPixel) findNormals();
  if (shading === Shading.NORMALS) {
    showNormals();
    return;
  }

  shadedColor = offsetof<Quad>("litRed");
  if (shading === Shading.PBR) pbr();
  else phong(shading);
  if (flags & Flag.EMISSIVE) addEmission();
  if (shading === Shading.PBR && intAt(pass + Pass.TONE_MAPS)) neutralToneMap();
}

/** The surface's own colour and alpha: the material's, times the vertices', times the texture's. */
export function shadeSurface(): void {
  const color = v128.load(draw + Draw.COLOR);
  forgetWeights();
  if (addressAt(draw + Draw.COLOR_MAP)) sampleInto(offsetof<Quad>("red"), addressAt(draw + Draw.COLOR_MAP), color);
  else fillColor(color);
  if (addressAt(draw + Draw.COLORS)) {
    interpolateFour(addressAt(draw + Draw.COLORS));
    multiplyByFetched();
  }
  if (intAt(draw + Draw.DASH)) cutDashes(intAt(draw + Draw.DASH));
}

function fillColor(color: v128): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.red = allX(color);
    quad.green = allY(color);
    quad.blue = allZ(color);
    quad.alpha = allW(color);
  }
}

function multiplyByFetched(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.red = mul(quad.red, quad.fetchedX);
    quad.green = mul(quad.green, quad.fetchedY);
    quad.blue = mul(quad.blue, quad.fetchedZ);
    quad.alpha = mul(quad.alpha, quad.fetchedW);
  }
}

/** Dashes are counted along the picture's axis that the line is closer to, so they run on from segment to segment. */
function cutDashes(length: i32): void {
  needWeights();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const isAcross = f32x4.ge(f32x4.abs(quad.side2Y), f32x4.abs(quad.side2X));
    const periods = div(toFloats(choose(isAcross, pixelXs(quad.pixel), pixelYs(quad.pixel))), all(f32(length) * 2));
    quad.alpha = v128.and(quad.alpha, f32x4.lt(sub(periods, f32x4.floor(periods)), all(0.5)));
  }
}

function showNormals(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.red = normalAsColor(quad.normalX);
    quad.green = normalAsColor(quad.normalY);
    quad.blue = normalAsColor(quad.normalZ);
  }
}

function normalAsColor(component: v128): v128 {
  const level = mulAdd(component, all(0.5), all(0.5));
  return intAt(pass + Pass.IS_SRGB) ? square(level) : level;
}

function addEmission(): void {
  const map = addressAt(draw + Draw.EMISSIVE_MAP);
  if (map) sample(map);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.litRed = mulAdd(allAt(draw + Draw.EMISSIVE), map ? quad.fetchedX : all(1), quad.litRed);
    quad.litGreen = mulAdd(allAt(draw + Draw.EMISSIVE + 4), map ? quad.fetchedY : all(1), quad.litGreen);
    quad.litBlue = mulAdd(allAt(draw + Draw.EMISSIVE + 8), map ? quad.fetchedZ : all(1), quad.litBlue);
  }
}
