// How much of a light reaches each fragment, and from where.
import { Light, Pass } from "../../layout";
import { fieldOf, firstQuad, isInBatch, nextQuad, QUAD_BYTES } from "../fragments/batch";
import { addressAt, all, allAt, dot, dotAt, intAt, inverseLength, mul, mulAdd, saturate, square, sub } from "../lanes";
import { Quad, Vectors } from "../records";
import { pass } from "../state";
import { Scratch, workspace } from "../workspace";

/** How far apart the Vectors that `aimLight` gives are: 0 if one serves all quads. */
let aimStride: usize = 0;

export function lightAt(index: i32): usize {
  return addressAt(pass + Pass.LIGHTS) + index * Light.SIZE;
}

/** Gives the first quad's unit vectors towards the light, with the share of its colour that arrives as `w`. */
export function aimLight(light: usize): Vectors {
  const isShadowed = intAt(light + Light.CASTS_SHADOW);
  if (intAt(light + Light.HAS_POSITION)) {
    aimAtPosition(light);
  } else if (isShadowed) {
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
      aimAlong(fieldOf(quad, offsetof<Quad>("fetchedX")), light, quad.visibility);
    }
  } else {
    const uniform = changetype<Vectors>(workspace + Scratch.UNIFORM_LIGHT);
    aimAlong(uniform, light, all(1));
    aimStride = 0;
    return uniform;
  }
  aimStride = QUAD_BYTES;
  return fieldOf(firstQuad(), offsetof<Quad>("fetchedX"));
}

export function nextAim(aim: Vectors): Vectors {
  return changetype<Vectors>(changetype<usize>(aim) + aimStride);
}

function aimAlong(aim: Vectors, light: usize, share: v128): void {
  aim.x = allAt(light + Light.TO_LIGHT);
  aim.y = allAt(light + Light.TO_LIGHT + 4);
  aim.z = allAt(light + Light.TO_LIGHT + 8);
  aim.w = share;
}

function aimAtPosition(light: usize): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = sub(allAt(light + Light.POSITION), quad.positionX);
    const y = sub(allAt(light + Light.POSITION + 4), quad.positionY);
    const z = sub(allAt(light + Light.POSITION + 8), quad.positionZ);
    const perDistance = inverseLength(x, y, z);
    const inRange = saturate(
      sub(all(1), square(mul(dot(x, y, z, x, y, z), allAt(light + Light.INVERSE_SQUARED_RANGE)))),
    );
    const cosine = mul(dotAt(light + Light.TO_LIGHT, x, y, z), perDistance);
    const inCone = saturate(mulAdd(cosine, allAt(light + Light.CONE_SCALE), allAt(light + Light.CONE_OFFSET)));
    quad.fetchedX = mul(x, perDistance);
    quad.fetchedY = mul(y, perDistance);
    quad.fetchedZ = mul(z, perDistance);
    quad.fetchedW = mul(inRange, square(mul(inCone, perDistance)));
  }
}
