// Which patches see each other. The scene is drawn from one direction after another with no depth test, so that a pixel
// keeps all of its fragments: it is a ray through the whole scene, and neighbours on it see each other (Szirmay-Kalos).
import { mat4, vec3 } from "gl-matrix";
import { cameraMatrix } from "../../viewing/camera.ts";
import { type Grid, type Part, type PatchColors, transformed } from "./patches.ts";

/** About how many fragments a direction has, unless the picture would then be wider than the widest. */
const FRAGMENTS = 20000;
const WIDEST = 512;
/** A patch's colour is the mean of one fragment in this many, and of its first. */
const COLOR_STRIDE = 29;
const NONE = -1;

export interface Sightings {
  /** One of a patch's rays ends on another patch. */
  surface(patch: number, seen: number): void;
  /** It reaches the sky, along the direction or against it. `tint` is set if it went through glass. */
  sky(patch: number, isAlong: boolean, tint: vec3 | undefined): void;
}

export class Bundles {
  private readonly grid: Grid;
  private readonly colors: PatchColors;
  private readonly pixelsPerCell: number;
  private readonly size: number;
  private readonly projected: Float32Array;
  /** Each pixel's lowest fragment. */
  private readonly firsts: Int32Array;
  // For each fragment: its height along the direction, the next above it, the patches of its two sides,
  // whether its front is up, and what it lets through.
  private readonly heights: number[] = [];
  private readonly nexts: number[] = [];
  private readonly uppers: number[] = [];
  private readonly lowers: number[] = [];
  private readonly facesUp: boolean[] = [];
  private readonly tints: (vec3 | undefined)[] = [];
  private count = 0;

  constructor(grid: Grid, colors: PatchColors) {
    const diagonal = vec3.length(grid.cells);
    this.grid = grid;
    this.colors = colors;
    // On average, a surface shows half of its area.
    this.pixelsPerCell = Math.min(Math.sqrt((2 * FRAGMENTS) / grid.area), WIDEST / diagonal);
    this.size = Math.ceil(diagonal * this.pixelsPerCell) + 1;
    this.projected = new Float32Array(grid.parts.reduce((most, { positions }) => Math.max(most, positions.length), 0));
    this.firsts = new Int32Array(this.size ** 2);
  }

  trace(direction: vec3, sightings: Sightings): void {
    const { grid, size, pixelsPerCell, firsts, nexts } = this;
    const pictureFromGrid = mat4.fromTranslation([], [size / 2, size / 2, 0]);
    mat4.scale(pictureFromGrid, pictureFromGrid, [pixelsPerCell, pixelsPerCell, 1]);
    mat4.multiply(
      pictureFromGrid,
      pictureFromGrid,
      cameraMatrix({ eye: direction, target: [0, 0, 0], up: [0.3, 1, 0.5] }),
    );
    mat4.translate(pictureFromGrid, pictureFromGrid, vec3.scale([], grid.cells, -1 / 2));
    firsts.fill(NONE);
    this.count = 0;
    for (const part of grid.parts) this.scan(part, transformed(part.positions, pictureFromGrid, this.projected));

    const ray: number[] = [];
    for (let pixel = 0; pixel < firsts.length; pixel++) {
      let length = 0;
      for (let fragment = firsts[pixel]; fragment !== NONE; fragment = nexts[fragment]) ray[length++] = fragment;
      for (let at = 0; at < length; at++) {
        this.look(ray, length, at, 1, sightings);
        this.look(ray, length, at, -1, sightings);
      }
    }
  }

  /** From one fragment of a ray, up it or down it, through any glass. */
  private look(ray: number[], length: number, from: number, step: number, sightings: Sightings): void {
    const { uppers, lowers, facesUp, tints } = this;
    const isUp = step > 0;
    const patch = (isUp ? uppers : lowers)[ray[from]];
    if (patch === NONE) return;
    let tint: vec3 | undefined;
    for (let at = from + step; at >= 0 && at < length; at += step) {
      const ofGlass = tints[ray[at]];
      if (ofGlass) {
        tint = tint ? vec3.multiply([], tint, ofGlass) : ofGlass;
        continue;
      }
      const seen = (isUp ? lowers : uppers)[ray[at]];
      // Two backs face each other inside a solid, where no light is.
      const isInside = facesUp[ray[from]] !== isUp && facesUp[ray[at]] === isUp;
      if (seen !== NONE && !isInside) sightings.surface(patch, seen);
      return;
    }
    sightings.sky(patch, isUp, tint);
  }

  /** Most triangles are smaller than a pixel, so each pixel of a triangle's box is simply tested. */
  private scan(part: Part, p: Float32Array): void {
    const { indices } = part;
    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = 3 * indices[corner];
      const b = 3 * indices[corner + 1];
      const c = 3 * indices[corner + 2];
      const ax = p[a];
      const ay = p[a + 1];
      const bx = p[b] - ax;
      const by = p[b + 1] - ay;
      const cx = p[c] - ax;
      const cy = p[c + 1] - ay;
      const left = Math.ceil(ax + least(bx, cx)) | 0;
      const right = ax - least(-bx, -cx);
      if (!(left <= right)) continue;
      const bottom = ay - least(-by, -cy);
      const area = bx * cy - cx * by;
      const perArea = 1 / area;
      for (let y = Math.ceil(ay + least(by, cy)) | 0; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const second = ((x - ax) * cy - cx * (y - ay)) * perArea;
          const third = (bx * (y - ay) - (x - ax) * by) * perArea;
          if (!(second >= 0 && third >= 0 && second + third < 1)) continue;
          this.describe(part, corner / 3, second, third, area > 0 !== part.isMirrored);
          this.insert(y * this.size + x, p[a + 2] + second * (p[b + 2] - p[a + 2]) + third * (p[c + 2] - p[a + 2]));
        }
      }
    }
  }

  /** Finds the next fragment's patches. The back of a one-sided surface has none. */
  private describe(part: Part, triangle: number, second: number, third: number, facesUp: boolean): void {
    const { positions: p, indices, sides, material } = part;
    const { cells } = this.grid;
    let cell = 0;
    for (let k = 2; k >= 0; k--) {
      const first = p[3 * indices[3 * triangle] + k];
      const place =
        first +
        second * (p[3 * indices[3 * triangle + 1] + k] - first) +
        third * (p[3 * indices[3 * triangle + 2] + k] - first);
      cell = cell * cells[k] + (place | 0);
    }
    const cellCount = cells[0] * cells[1] * cells[2];
    const front = material.cull === "front" ? NONE : sides[triangle] * cellCount + cell;
    const back = material.cull === "back" ? NONE : (sides[triangle] ^ 1) * cellCount + cell;
    const isSampled = this.count % COLOR_STRIDE === 0;
    if (front !== NONE && (isSampled || !this.colors.counts[front]))
      this.colors.add(front, part, triangle, second, third);
    if (back !== NONE && (isSampled || !this.colors.counts[back])) this.colors.add(back, part, triangle, second, third);
    this.uppers[this.count] = facesUp ? front : back;
    this.lowers[this.count] = facesUp ? back : front;
    this.facesUp[this.count] = facesUp;
    this.tints[this.count] = part.tint;
  }

  private insert(pixel: number, height: number): void {
    const { firsts, nexts, heights } = this;
    const fragment = this.count++;
    let below = NONE;
    let above = firsts[pixel];
    for (; above !== NONE && heights[above] < height; above = nexts[above]) below = above;
    heights[fragment] = height;
    nexts[fragment] = above;
    if (below === NONE) firsts[pixel] = fragment;
    else nexts[below] = fragment;
  }
}

/** Of the two and 0. It has no branch, which the processor could not predict. */
function least(a: number, b: number): number {
  const lower = (a + b - Math.abs(a - b)) / 2;
  return (lower - Math.abs(lower)) / 2;
}
