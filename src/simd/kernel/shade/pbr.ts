// The metallic-roughness material of glTF 2.0. The reference's pbr.ts explains the terms.
import { DIELECTRIC_REFLECTANCE, MIN_ROUGHNESS } from "../../../frame/constants";
import { Draw, Light, Pass } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { lightsByRay, positionOnRays } from "../fragments/interpolate";
import {
  add,
  addressAt,
  all,
  allAt,
  atLeast,
  clamp,
  div,
  dot,
  intAt,
  inverseLength,
  mix,
  mul,
  mulAdd,
  square,
  sub,
} from "../lanes";
import { sample } from "../lookups/texture";
import { Quad } from "../records";
import { draw, pass } from "../state";
import { studioRadiance } from "./environment";
import { aimLight, lightAt, nextAim } from "./light";

const PI: f32 = f32(Math.PI);

/** Sets the quads' lit colour. They hold their normals already, and their positions unless rays will do. */
export function pbr(): void {
  findFactors();
  lookAtEye();
  lightBySurroundings();
  for (let index = 0; index < intAt(pass + Pass.LIGHT_COUNT); index++) addLight(lightAt(index));
}

function findFactors(): void {
  const map = addressAt(draw + Draw.METALLIC_ROUGHNESS_MAP);
  if (map) sample(map);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.roughness = clamp(
      mul(allAt(draw + Draw.ROUGHNESS), map ? quad.fetchedY : all(1)),
      all(f32(MIN_ROUGHNESS)),
      all(1),
    );
    quad.metallic = mul(allAt(draw + Draw.METALLIC), map ? quad.fetchedZ : all(1));
  }
  const occlusionMap = addressAt(draw + Draw.OCCLUSION_MAP);
  if (occlusionMap) sample(occlusionMap);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.occlusion = occlusionMap ? mix(all(1), quad.fetchedX, allAt(draw + Draw.OCCLUSION_STRENGTH)) : all(1);
  }
}

function lookAtEye(): void {
  if (lightsByRay()) positionOnRays();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = quad.positionX;
    const y = quad.positionY;
    const z = quad.positionZ;
    const scale = f32x4.neg(inverseLength(x, y, z));
    quad.toEyeX = mul(x, scale);
    quad.toEyeY = mul(y, scale);
    quad.toEyeZ = mul(z, scale);
  }
}

function lightBySurroundings(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const nx = quad.normalX;
    const ny = quad.normalY;
    const nz = quad.normalZ;
    const nv = dot(nx, ny, nz, quad.toEyeX, quad.toEyeY, quad.toEyeZ);
    const twice = add(nv, nv);
    const irradiance = studioRadiance(nx, ny, nz, all(1));
    const reflected = studioRadiance(
      sub(mul(nx, twice), quad.toEyeX),
      sub(mul(ny, twice), quad.toEyeY),
      sub(mul(nz, twice), quad.toEyeZ),
      square(quad.roughness),
    );
    const grazing = fifthPower(sub(all(1), f32x4.abs(nv)));
    quad.litRed = surrounded(quad, quad.red, allAt(pass + Pass.AMBIENT), irradiance, reflected, grazing);
    quad.litGreen = surrounded(quad, quad.green, allAt(pass + Pass.AMBIENT + 4), irradiance, reflected, grazing);
    quad.litBlue = surrounded(quad, quad.blue, allAt(pass + Pass.AMBIENT + 8), irradiance, reflected, grazing);
  }
}

/** One channel. */
function surrounded(quad: Quad, base: v128, ambient: v128, irradiance: v128, reflected: v128, grazing: v128): v128 {
  const one = all(1);
  const f0 = headOnReflectance(quad, base);
  const fresnel = mix(f0, atLeast(sub(one, quad.roughness), f0), grazing);
  const diffuse = mul(mul(sub(one, quad.metallic), base), mulAdd(sub(one, fresnel), irradiance, ambient));
  return mul(quad.occlusion, mulAdd(fresnel, reflected, diffuse));
}

function addLight(light: usize): void {
  const one = all(1);
  for (let quad = firstQuad(), aim = aimLight(light); isInBatch(quad); quad = nextQuad(quad), aim = nextAim(aim)) {
    const nx = quad.normalX;
    const ny = quad.normalY;
    const nz = quad.normalZ;
    const nl = atLeast(dot(nx, ny, nz, aim.x, aim.y, aim.z), all(0));
    const nv = f32x4.abs(dot(nx, ny, nz, quad.toEyeX, quad.toEyeY, quad.toEyeZ));
    const hx = add(aim.x, quad.toEyeX);
    const hy = add(aim.y, quad.toEyeY);
    const hz = add(aim.z, quad.toEyeZ);
    const perHalfway = inverseLength(hx, hy, hz);
    const nh = mul(dot(nx, ny, nz, hx, hy, hz), perHalfway);
    const schlick = fifthPower(sub(one, mul(dot(quad.toEyeX, quad.toEyeY, quad.toEyeZ, hx, hy, hz), perHalfway)));

    const squaredAlpha = square(square(quad.roughness));
    const spread = mix(atLeast(sub(one, square(nh)), all(0)), one, squaredAlpha);
    const masking = mulAdd(
      nv,
      f32x4.sqrt(mix(square(nl), one, squaredAlpha)),
      mul(nl, f32x4.sqrt(mix(square(nv), one, squaredAlpha))),
    );
    const lobe = div(mul(squaredAlpha, all(0.5 / PI)), mul(square(spread), add(masking, all(1e-12))));
    const diffuse = mul(mul(sub(one, quad.metallic), sub(one, schlick)), all((1 - f32(DIELECTRIC_REFLECTANCE)) / PI));
    const arriving = mul(aim.w, nl);
    quad.litRed = mulAdd(
      mul(allAt(light + Light.COLOR), arriving),
      brdf(quad, quad.red, diffuse, lobe, schlick),
      quad.litRed,
    );
    quad.litGreen = mulAdd(
      mul(allAt(light + Light.COLOR + 4), arriving),
      brdf(quad, quad.green, diffuse, lobe, schlick),
      quad.litGreen,
    );
    quad.litBlue = mulAdd(
      mul(allAt(light + Light.COLOR + 8), arriving),
      brdf(quad, quad.blue, diffuse, lobe, schlick),
      quad.litBlue,
    );
  }
}

/** One channel. */
function brdf(quad: Quad, base: v128, diffuse: v128, lobe: v128, schlick: v128): v128 {
  return mulAdd(diffuse, base, mul(mix(headOnReflectance(quad, base), all(1), schlick), lobe));
}

function headOnReflectance(quad: Quad, base: v128): v128 {
  return mix(all(f32(DIELECTRIC_REFLECTANCE)), base, quad.metallic);
}

function fifthPower(x: v128): v128 {
  return mul(square(square(x)), x);
}
