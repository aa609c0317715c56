// Keeps labels off each other. Everything here is in CSS pixels, with y down.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The sides of a point, in the order that they are tried. */
const SIDES = { ne: [1, -1], nw: [-1, -1], se: [1, 1], sw: [-1, 1], n: [0, -1], s: [0, 1], e: [1, 0], w: [-1, 0] };

export type Side = keyof typeof SIDES;

function shared(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

export class LabelPlacer {
  private readonly frame: Box;
  private readonly taken: Box[] = [];

  constructor(width: number, height: number) {
    this.frame = { x: 0, y: 0, width, height };
  }

  /** Keeps labels off a round mark. */
  avoid([x, y]: number[], radius: number): void {
    this.taken.push({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  /** The middle of a label beside a point: on the wanted side if that is free, or else on the least crowded one. */
  place([x, y]: number[], width: number, height: number, wanted: Side = "ne"): [number, number] {
    const boxes = [9, 15, 24].flatMap((gap) =>
      [SIDES[wanted], ...Object.values(SIDES)].map(([across, down]) => {
        const reach = across && down ? 0.6 * gap : gap;
        const [left, top] = [
          x + across * reach + ((across - 1) * width) / 2,
          y + down * reach + ((down - 1) * height) / 2,
        ];
        return { x: left, y: top, width, height };
      }),
    );
    const cost = (box: Box): number =>
      Math.round(
        this.taken.reduce((sum, other) => sum + shared(box, other), width * height - shared(box, this.frame)) / 8,
      );
    const best = boxes.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    this.taken.push(best);
    return [best.x + width / 2, best.y + height / 2];
  }
}
