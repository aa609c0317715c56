// View volumes for exercises, as the numbers l, r, b, t, near and far.
import type { Convention } from "../../../viewing/orthographic.ts";
import { num } from "../parts/tex.ts";
import type { Random } from "./random.ts";

export const conventionFor = (signed: boolean): Convention => (signed ? "signed" : "opengl");

/** Off centre, with sides that are easy to divide by. */
export function easyVolume(random: Random): number[] {
  const [left, bottom, near] = [random.pick([-1, -3, 0]), random.pick([-1, 0]), random.whole(1, 2)];
  return [left, left + random.pick([4, 5]), bottom, 3 + bottom + (bottom ? 1 : -0.5), near, near + random.pick([4, 5])];
}

export function describePlanes(near: number, far: number, signed: boolean): string {
  const [n, f] = [near, far].map((distance) => num(signed ? -distance : distance));
  return `$n = ${n}$ and $f = ${f}$`;
}

export function describeVolume(bounds: number[], signed: boolean): string {
  const sides = [..."lrbt"].map((name, at) => `$${name} = ${num(bounds[at])}$`);
  return `${sides.join(", ")}, ${describePlanes(bounds[4], bounds[5], signed)}`;
}
