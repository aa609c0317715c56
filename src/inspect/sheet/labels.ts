// A sheet's names, dimensions and rules: a scene of lines, in pixels from the top left corner.
import { lineAlphabet } from "@tscircuit/alphabet";
import { createScene } from "../../scene/create.ts";
import { createMaterial } from "../../scene/defaults.ts";
import type { Bounds, Scene, SceneObject } from "../../scene/types.ts";
import { cameraFrame } from "../../viewing/camera.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import { project } from "../../viewing/project.ts";
import { flipWindowY } from "../../viewing/viewport.ts";
import type { Cell, Layout } from "./layout.ts";

/** In lines of text: from one letter to the next, and from the font's baseline to the middle of a capital. */
const [ADVANCE, MIDDLE] = [0.62, 0.39];

class Pen {
  readonly ends: number[] = [];

  line(x0: number, y0: number, x1: number, y1: number): void {
    this.ends.push(x0, y0, 0, x1, y1, 0);
  }

  /** Centred on a point. Turned, it reads upwards. */
  text(text: string, x: number, y: number, size: number, turned = false): void {
    for (const [index, letter] of [...text].entries()) {
      const place = (across: number, up: number): [number, number] => {
        const [along, above] = [size * (across + ADVANCE * (index - text.length / 2)), size * (up - MIDDLE)];
        return turned ? [x - above, y - along] : [x + along, y - above];
      };
      for (const { x1, y1, x2, y2 } of lineAlphabet[letter] ?? []) this.line(...place(x1, y1), ...place(x2, y2));
    }
  }

  object(color: number[], lineWidth: number): SceneObject {
    const material = createMaterial({ shading: "unlit", color, lineWidth });
    return { matrix: identityMatrix(), mesh: { mode: "lines", positions: Float32Array.from(this.ends) }, material };
  }
}

const written = (length: number): string => String(Number(length.toPrecision(5)));
/** Rules of one pixel are sharp only through the middle of pixels. */
const crisp = (at: number): number => Math.floor(at) + 0.5;

/** The width under a view and the height to its left, where those lie along the model's axes. */
function addDimensions(thin: Pen, bold: Pen, { camera, viewport }: Cell, { min, max }: Bounds, layout: Layout): void {
  const { u, v } = cameraFrame(camera);
  const [across, up] = [u, v].map((axis) => Array.from(axis).findIndex((part) => Math.abs(part) > 1 - 1e-9));
  if (across < 0 || up < 0) return;
  const [a, b] = [min, max].map((corner) =>
    flipWindowY(project(corner, camera, { ...layout, viewport }), layout.height),
  );
  const [[left, right], [top, bottom]] = [0, 1].map((k) =>
    [Math.min(a[k], b[k]), Math.max(a[k], b[k])].map((at) => crisp(at + 0.5)),
  );
  const { line } = layout;
  const [x, y, tick] = [crisp(left - 0.6 * line), crisp(bottom + 0.6 * line), 0.3 * line];
  thin.line(left, y, right, y);
  for (const end of [left, right]) thin.line(end, y - tick, end, y + tick);
  bold.text(written(max[across] - min[across]), (left + right) / 2, y + 0.6 * line, 0.85 * line);
  thin.line(x, top, x, bottom);
  for (const end of [top, bottom]) thin.line(x - tick, end, x + tick, end);
  bold.text(written(max[up] - min[up]), x - 0.6 * line, (top + bottom) / 2, 0.85 * line, true);
}

export function labelScene(layout: Layout, bounds: Bounds, { background, unit }: Scene): Scene {
  const { width, height, line, cells } = layout;
  const [thin, bold, faint] = [new Pen(), new Pen(), new Pen()];
  for (const cell of cells) {
    const { x, y, ...size } = cell.viewport;
    const [right, bottom] = [x + size.width - 0.5, y + size.height - 0.5];
    bold.text(cell.name.toUpperCase(), x + line * (0.6 + (ADVANCE * cell.name.length) / 2), y + 0.9 * line, line);
    faint.line(x, bottom, right + 0.5, bottom);
    if (right + size.width < width) faint.line(right, y, right, bottom);
    addDimensions(thin, bold, cell, bounds, layout);
  }
  const sizes = [..."XYZ"].map((axis, k) => `${axis} ${written(bounds.max[k] - bounds.min[k])}`);
  const overall = `${sizes.join("   ")}${unit ? `   ${unit}` : ""}`;
  bold.text(overall, width / 2, height - 0.75 * line, Math.min(line, width / (ADVANCE * (overall.length + 2))));

  const [red, green, blue, alpha] = background;
  const level = alpha >= 0.5 && 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.18 ? 1 : 0;
  const ink = [level, level, level, 1];
  const projection = { type: "orthographic", left: 0, right: width, bottom: height, top: 0, near: 0, far: 2 } as const;
  return createScene({
    objects: [bold.object(ink, Math.max(line / 13, 1)), thin.object(ink, 1), faint.object([0.3, 0.3, 0.3, 1], 1)],
    camera: { eye: [0, 0, 1], target: [0, 0, 0], up: [0, 1, 0], projection },
    background: [0, 0, 0, 0],
  });
}
