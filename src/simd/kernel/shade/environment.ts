// The studio around "pbr" surfaces. The reference's environment.ts explains it.
import { Pass, SoftBox } from "../../layout";
import { add, addressAt, all, allAt, clamp, div, dotAt, floatAt, intAt, mix, mul, mulAdd, square, sub } from "../lanes";
import { pass } from "../state";

export function studioRadiance(x: v128, y: v128, z: v128, alpha: v128): v128 {
  if (!floatAt(pass + Pass.ENVIRONMENT)) return all(0);
  const above = softStep(div(y, add(all(0.1), alpha)));
  const contrast = mul(
    mul(square(sub(all(1), alpha)), mulAdd(above, all(3.6), all(-1.8))),
    sub(all(0.5), f32x4.abs(y)),
  );
  let radiance = mul(
    mix(allAt(pass + Pass.STUDIO_FLOOR), allAt(pass + Pass.STUDIO_CEILING), above),
    add(all(1), contrast),
  );
  const blur = div(mul(all(2), square(alpha)), mulAdd(all(3), square(alpha), all(1)));
  let box = addressAt(pass + Pass.SOFT_BOXES);
  for (const end = box + intAt(pass + Pass.SOFT_BOX_COUNT) * SoftBox.SIZE; box < end; box += SoftBox.SIZE) {
    const extent = allAt(box + SoftBox.EXTENT);
    const size = add(extent, blur);
    const inside = add(sub(size, all(1)), dotAt(box + SoftBox.DIRECTION, x, y, z));
    const edge = softStep(div(inside, mulAdd(extent, all(0.6), blur)));
    radiance = mulAdd(div(mul(allAt(box + SoftBox.RADIANCE), extent), size), edge, radiance);
  }
  return mul(radiance, allAt(pass + Pass.ENVIRONMENT));
}

function softStep(x: v128): v128 {
  const t = clamp(x, all(-1), all(1));
  return mulAdd(t, mulAdd(square(t), all(-0.25), all(0.75)), all(0.5));
}
