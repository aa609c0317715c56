// From loose edges in a plane to the outlines of solids, with their holes.

export type Point = [number, number];

export interface Edge {
  from: Point;
  to: Point;
  /** The object that it was cut from. */
  owner: number;
}

export interface Loop {
  points: Point[];
  /** Positive if the edges that it was made of mostly run counter-clockwise. */
  area: number;
  owner: number;
  /** The least x and y, then the greatest. */
  box: number[];
}

export interface Region {
  /** The outer one, and then the holes. */
  outlines: Point[][];
  area: number;
  owner: number;
  box: Loop["box"];
}

/** Numbers points, giving one number to those within about `gap` of each other. */
function joiner(gap: number): (point: Point) => number {
  const cells = new Map<string, number>();
  return ([x, y]) => {
    const [column, row] = [Math.round(x / gap), Math.round(y / gap)];
    for (const across of [0, -1, 1]) {
      for (const up of [0, -1, 1]) {
        const known = cells.get(`${column + across} ${row + up}`);
        if (known !== undefined) return known;
      }
    }
    cells.set(`${column} ${row}`, cells.size);
    return cells.size - 1;
  };
}

/** One way of walking along an edge. */
interface Step {
  edge: Edge;
  start: number;
  end: number;
  forwards: boolean;
}

function toLoop(steps: Step[]): Loop {
  const points = steps.map(({ edge, forwards }) => (forwards ? edge.from : edge.to));
  const [x0, y0] = points[0];
  const box = [x0, y0, x0, y0];
  let [area, agreement] = [0, 0];
  for (const [index, [x, y]] of points.entries()) {
    const [nextX, nextY] = points[(index + 1) % points.length];
    area += ((x - x0) * (nextY - y0) - (y - y0) * (nextX - x0)) / 2;
    agreement += steps[index].forwards ? 1 : -1;
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  }
  return { points, area: agreement < 0 ? -area : area, owner: steps[0].edge.owner, box };
}

/** Walks from edge to edge, against an edge's direction only where it must, and takes out each loop as it closes. */
export function findLoops(edges: Edge[], gap: number): { loops: Loop[]; loose: Edge[] } {
  const numberOf = joiner(gap);
  const leaving: Step[][] = [];
  for (const edge of edges) {
    const [start, end] = [numberOf(edge.from), numberOf(edge.to)];
    leaving[start] ??= [];
    leaving[end] ??= [];
    if (start === end) continue;
    leaving[start].push({ edge, start, end, forwards: true });
    leaving[end].push({ edge, start: end, end: start, forwards: false });
  }
  const used = new Set<Edge>();
  const loops: Loop[] = [];
  const loose: Edge[] = [];

  function stepFrom(point: number, before?: number): Step | undefined {
    const open = leaving[point].filter(({ edge }) => !used.has(edge));
    const onward = open.filter(({ end }) => end !== before);
    return onward.find(({ forwards }) => forwards) ?? onward[0] ?? open[0];
  }

  for (let first = 0; first < leaving.length; first++) {
    const path: Step[] = [];
    const placeInPath = new Map<number, number>();
    for (let point = first; ; point = path.at(-1)?.end ?? first) {
      const step = stepFrom(point, path.at(-1)?.start);
      if (!step) {
        const deadEnd = path.pop();
        if (!deadEnd) break;
        placeInPath.delete(deadEnd.start);
        loose.push(deadEnd.edge);
        continue;
      }
      used.add(step.edge);
      placeInPath.set(point, path.push(step) - 1);
      if (!placeInPath.has(step.end)) continue;
      const closed = path.splice(placeInPath.get(step.end) as number);
      for (const { start } of closed) placeInPath.delete(start);
      if (closed.length > 2) loops.push(toLoop(closed));
    }
  }
  return { loops, loose };
}

function isInside([x, y]: Point, outline: Point[]): boolean {
  let inside = false;
  for (let index = 0, [x0, y0] = outline[outline.length - 1]; index < outline.length; index++) {
    const [x1, y1] = outline[index];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) inside = !inside;
    [x0, y0] = [x1, y1];
  }
  return inside;
}

/** Judged by most of a few points, since a hole may touch the outline around it. */
export function holds(outer: Loop, inner: Loop, gap: number): boolean {
  const [a, b] = [outer.box, inner.box];
  if (b[0] < a[0] - gap || b[1] < a[1] - gap || b[2] > a[2] + gap || b[3] > a[3] + gap) return false;
  const isTwin = a.every((side, k) => Math.abs(side - b[k]) <= gap) && Math.abs(inner.area / outer.area) > 0.9999;
  const samples = [0, 1, 2, 3, 4].map((k) => inner.points[Math.floor((k * inner.points.length) / 5)]);
  return isTwin || samples.filter((point) => isInside(point, outer.points)).length >= 3;
}

/** A loop is a hole if it runs the other way than the solid around it. One that runs the same way adds nothing. */
export function findRegions(loops: Loop[], gap: number): Region[] {
  const placed: { loop: Loop; region?: Region }[] = [];
  const sized = loops.filter(({ area }) => Math.abs(area) > gap * gap);
  for (const loop of sized.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    const around = placed.findLast((other) => holds(other.loop, loop, gap));
    // A surface that is written once for each side gives every loop twice.
    if (around && Math.abs(loop.area / around.loop.area) > 1 - 1e-6) continue;
    if (!around?.region) {
      placed.push({
        loop,
        region: { outlines: [loop.points], area: Math.abs(loop.area), owner: loop.owner, box: loop.box },
      });
    } else if (loop.area * around.loop.area < 0) {
      around.region.outlines.push(loop.points);
      around.region.area -= Math.abs(loop.area);
      placed.push({ loop });
    }
  }
  return placed.flatMap(({ region }) => region ?? []);
}

/** Where solids run into each other, a region may lie under smaller ones. This counts how deep, up to a few. */
export function layersOf(regions: Region[]): Map<Region, number> {
  const layers = new Map<Region, number>();
  for (const region of regions.toSorted((a, b) => a.area - b.area)) {
    const [left, bottom, right, top] = region.box;
    let layer = 0;
    for (const [{ box }, above] of layers) {
      if (left < box[2] && box[0] < right && bottom < box[3] && box[1] < top) layer = Math.max(layer, above + 1);
    }
    layers.set(region, Math.min(layer, 8));
  }
  return layers;
}
