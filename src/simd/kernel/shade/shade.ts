// Shades the batch, a stage at a time. Each stage is a short loop over all quads, and a draw runs only those it needs.
import { Draw, Flag, Sampler } from "../../layout";
import { fillField, firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { findCorners } from "../fragments/corners";
import { interpolateFour, interpolatePositions, lightsByRay, positionOnRays } from "../fragments/interpolate";
import { findNormals, findTangents } from "../fragments/normal";
import { forgetWeights, needWeights } from "../fragments/weights";
import { addressAt, all, choose, div, intAt, mul, sub, toFloats } from "../lanes";
import { sampleInto } from "../lookups/texture";
import { pixelXs, pixelYs, Quad } from "../records";
import { draw, flags } from "../state";
// The build makes this one from shading/shade.ts.
import { runShading } from "./translated";

/** The offset of the three fields in which `shade` left the quads' colour. */
export let shadedColor: usize = 0;

/** Whether every fragment of the draw has the material's own colour. */
export function isPlain(): bool {
  return (flags & Flag.UNLIT) !== 0 && !hasPattern();
}

export function hasPattern(): bool {
  return (intAt(draw + Draw.COLORS) | (flags & Flag.TEXTURED)) !== 0;
}

/** Works out what the functions of shading/ are given, then runs the draw's one. */
export function shade(): void {
  shadeSurface(v128.load(draw + Draw.COLOR));
  shadedColor = offsetof<Quad>("red");
  if (flags & Flag.UNLIT) return;

  if (lightsByRay()) positionOnRays();
  else interpolatePositions();
  if (flags & Flag.NORMALS) findNormals();
  if (flags & Flag.CORNERS) findCorners();
  findTangents();
  sampleMaps();
  runShading();
  shadedColor = offsetof<Quad>("litRed");
}

function sampleMaps(): void {
  for (let map = 0; map < intAt(draw + Draw.MAP_COUNT); map++) {
    const sampler = addressAt(draw + Draw.MAPS) + map * Sampler.SIZE;
    sampleInto(addressAt(sampler + Sampler.FIELD), sampler, all(1));
  }
}

/** The surface's own colour and alpha: the material's `color`, times the vertices', times the texture's. */
export function shadeSurface(color: v128): void {
  forgetWeights();
  if (addressAt(draw + Draw.COLOR_MAP)) sampleInto(offsetof<Quad>("red"), addressAt(draw + Draw.COLOR_MAP), color);
  else fillField(offsetof<Quad>("red"), color);
  if (addressAt(draw + Draw.COLORS)) {
    interpolateFour(addressAt(draw + Draw.COLORS));
    multiplyByFetched();
  }
  if (addressAt(draw + Draw.ALPHA_MAP)) {
    sampleInto(offsetof<Quad>("fetchedX"), addressAt(draw + Draw.ALPHA_MAP), all(1));
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) quad.alpha = mul(quad.alpha, quad.fetchedY);
  }
  if (intAt(draw + Draw.DASH)) cutDashes(intAt(draw + Draw.DASH));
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
