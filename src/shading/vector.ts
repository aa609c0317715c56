// Vectors and colours, as values. Nothing here changes its arguments.

export type Vec3 = readonly [number, number, number];
export type Vec4 = readonly [number, number, number, number];
/** What a function may be given: one of the above, or a vector of the scene's. Only its first three numbers count. */
export type Triple = { readonly [index: number]: number };

export const BLACK: Vec3 = [0, 0, 0];
export const WHITE: Vec3 = [1, 1, 1];

export function grey(level: number): Vec3 {
  return [level, level, level];
}

export function withAlpha(color: Triple, alpha: number): Vec4 {
  return [color[0], color[1], color[2], alpha];
}

export function add(a: Triple, b: Triple): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Triple, b: Triple): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** Component by component, as a colour filters light. */
export function multiply(a: Triple, b: Triple): Vec3 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
}

export function scale(a: Triple, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function addScaled(a: Triple, b: Triple, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** A channel may be negative, so the largest alone does not tell. */
export function isBlack(color: Triple): boolean {
  return dot(color, color) === 0;
}

export function cross(a: Triple, b: Triple): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The tiny term keeps the zero vector at zero when it is divided by this. */
export function length(a: Triple): number {
  return Math.sqrt(dot(a, a) + 1e-300);
}

export function normalize(a: Triple): Vec3 {
  return scale(a, 1 / length(a));
}

/** The mirror image of a direction about a unit normal. Both point away from the surface. */
export function reflect(direction: Triple, normal: Triple): Vec3 {
  return subtract(scale(normal, 2 * dot(normal, direction)), direction);
}

/** A column-major 4 x 4 matrix times a point (`w` = 1) or a direction (`w` = 0). */
export function transform(m: ArrayLike<number>, v: Triple, w: number): Vec4 {
  const row = (i: number): number => m[i] * v[0] + m[4 + i] * v[1] + m[8 + i] * v[2] + m[12 + i] * w;
  return [row(0), row(1), row(2), row(3)];
}

/** The same for a point, with the divide by w. */
export function project(m: ArrayLike<number>, point: Triple): Vec3 {
  const clip = transform(m, point, 1);
  return scale(clip, 1 / clip[3]);
}

export function smallest(a: Triple): number {
  return Math.min(a[0], a[1], a[2]);
}

export function largest(a: Triple): number {
  return Math.max(a[0], a[1], a[2]);
}

/** A vector from a formula for each of its components. */
export function each(component: (k: number) => number): Vec3 {
  return [component(0), component(1), component(2)];
}

export function mix(a: number, b: number, t: number): number {
  return a + (b - a) * t;
}

export function mixColors(a: Triple, b: Triple, t: number): Vec3 {
  return [mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t)];
}

/** NaN becomes `low`. */
export function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(high, value) : low;
}

export function saturate(value: number): number {
  return clamp(value, 0, 1);
}

/** From 0 to 1, with no slope at either end. */
export function smoothstep(value: number): number {
  return saturate(value) ** 2 * (3 - 2 * saturate(value));
}
