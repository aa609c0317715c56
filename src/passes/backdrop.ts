// Glass shows a picture of what lies behind it. That is the frame itself, drawn first without the glass.
import { mat4, vec4 } from "gl-matrix";
import { isGlass } from "../frame/attributes.ts";
import { TEXEL_ONE, WIDEST_BLUR } from "../frame/constants.ts";
import { decodingTable } from "../frame/encoding.ts";
import { createPicture, fillBorder, halve, texelAt } from "../frame/pyramid.ts";
import { boxAround } from "../frame/shadow.ts";
import type { Draw, DrawFrame, FloatPicture, FramePlan, Lighting, Pass } from "../frame/types.ts";
import { meshBounds } from "../scene/bounds.ts";
import type { Bounds } from "../scene/types.ts";
import type { Rectangle } from "../viewing/types.ts";

export async function drawBackdrop(plan: FramePlan, drawFrame: DrawFrame): Promise<Lighting["backdrop"]> {
  const { main } = plan;
  const { viewport } = main;
  const glass = main.draws.filter(isGlass);
  const roughest = glass.reduce(
    (most, { material }) => Math.max(most, material.glossiness === undefined ? material.roughness : 1),
    0,
  );
  const blur = WIDEST_BLUR * viewport.height * Math.min(roughest, 1) ** 2;
  const area = areaBehind(glass, main, 2 * blur + 2);
  if (area.width <= 0 || area.height <= 0) return undefined;

  // A blended object that lies all in front of the glass is drawn over it later, and would show twice.
  const depthsOf = ({ mesh, material, cameraFromObject }: Draw): Bounds =>
    boxAround([{ mesh, material, matrix: cameraFromObject }], mat4.create());
  const nearest = glass.reduce((most, draw) => Math.max(most, depthsOf(draw).max[2]), -Infinity);
  const isBehind = (draw: Draw): boolean => draw.material.alpha !== "blend" || depthsOf(draw).min[2] <= nearest;
  const draws = main.draws.filter((draw) => !isGlass(draw) && isBehind(draw));
  const { color } = await drawFrame({ ...plan, main: { ...main, draws, scissor: area } });

  const levels = [inLinearLight(color, plan, area)];
  while (2 ** (levels.length - 1) < blur) levels.push(halve(levels[levels.length - 1], false));
  const [x, y] = [viewport.x + viewport.width / 2 - area.x, viewport.y + viewport.height / 2 - area.y];
  const pictureFromClip = mat4.fromTranslation([], [x / area.width, y / area.height, 0]);
  mat4.scale(pictureFromClip, pictureFromClip, [
    viewport.width / 2 / area.width,
    -viewport.height / 2 / area.height,
    1,
  ]);
  return { levels, rows: viewport.height, pictureFromCamera: mat4.multiply([], pictureFromClip, main.clipFromCamera) };
}

/** The pixels that can show through: those of each box, grown by its material's thickness, and a margin. */
function areaBehind(glass: Draw[], { viewport, scissor }: Pass, margin: number): Rectangle {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const { mesh, material, clipFromObject } of glass) {
    const { min, max } = meshBounds(mesh);
    const { thickness = 0 } = material;
    for (let corner = 0; corner < 8; corner++) {
      const point = min.map((least, axis) => (corner & (1 << axis) ? max[axis] + thickness : least - thickness));
      const [x, y, , w] = vec4.transformMat4([], [...point, 1], clipFromObject);
      if (!(w > 0)) return scissor;
      const pixel = [viewport.x + ((1 + x / w) * viewport.width) / 2, viewport.y + ((1 - y / w) * viewport.height) / 2];
      for (const k of [0, 1])
        [low[k], high[k]] = [Math.min(low[k], pixel[k] - margin), Math.max(high[k], pixel[k] + margin)];
    }
  }
  const [x, y] = [Math.max(Math.floor(low[0]), scissor.x), Math.max(Math.floor(low[1]), scissor.y)];
  const right = Math.min(Math.ceil(high[0]), scissor.x + scissor.width);
  const bottom = Math.min(Math.ceil(high[1]), scissor.y + scissor.height);
  return { x, y, width: right - x, height: bottom - y };
}

/** With colour times alpha, so that blurring takes no colour from clear pixels. */
function inLinearLight(bytes: Uint8ClampedArray, { main, encoding }: FramePlan, area: Rectangle): FloatPicture {
  const picture = createPicture(area.width, area.height);
  const [{ texels }, toLight] = [picture, decodingTable(encoding)];
  for (let y = 0; y < area.height; y++) {
    let from = 4 * ((area.y + y) * main.width + area.x);
    for (let to = texelAt(picture, 0, y), end = to + 4 * area.width; to < end; to += 4, from += 4) {
      const alpha = bytes[from + 3] / 255;
      for (let k = 0; k < 3; k++) texels[to + k] = toLight[bytes[from + k]] * (alpha / TEXEL_ONE);
      texels[to + 3] = alpha;
    }
  }
  return fillBorder(picture, false);
}
