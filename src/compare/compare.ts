// Checks a picture that another rasterizer made of a scene.
import type { Image } from "../formats/images/image.ts";
import { createRenderer, type Renderer } from "../renderer.ts";
import type { Scene } from "../scene/types.ts";
import { type Difference, differenceOf, gap, ROUNDING, wrongness } from "./difference.ts";
import { type Drawer, drawerOf } from "./draw.ts";
import { CAUSES, type Cause, NOTHING_DRAWN, WITHOUT_MIPMAPS } from "./faults.ts";
import { type Finding, findCauses } from "./search.ts";

export interface Comparison extends Difference {
  /** The pictures differ by no more than two right rasterizers do. */
  same: boolean;
  /** The best first. Empty if the pictures are the same, or if no known fault fits. */
  likely: Cause[];
  /** Those of `likely` that only stand in for an earlier one, because this scene shows both alike. */
  alternatives: Cause[];
  width: number;
  height: number;
  samples: 1 | 4;
  /** The same findings as sentences. */
  summary: string[];
}

export interface Compared {
  comparison: Comparison;
  right: Image;
  /** The right picture, faint, with the differences in red. */
  marked: Image;
}

/** Of the pixels that the scene covers, this share may differ: on an edge, precision decides. */
const STRAY_SHARE = 0.005;
/** OpenGL leaves the choice of mipmap loose, so where one is read, right rasterizers differ by this many levels. */
const MIPMAP_LEVELS = 24;

function summarize(comparison: Omit<Comparison, "summary">, scene: Scene): string[] {
  const { same, likely, alternatives, differing, onEdges, box, first, width, height } = comparison;
  const count = `${differing} of ${width * height} pixels ${differing === 1 ? "differs" : "differ"}`;
  const lines: string[] = [];
  if (same) lines.push(differing > 0 ? `The same: only ${count}, as between any two rasterizers.` : "The same.");
  if (!same && box && first) {
    lines.push(
      `Different: ${count}, in columns ${box.x} to ${box.x + box.width - 1} and rows ${box.y} to ${box.y + box.height - 1}.`,
      `The first is column ${first.x}, row ${first.y}: it is ${first.yours.join(" ")}, and should be ${first.right.join(" ")}.`,
    );
  }
  for (const cause of likely)
    lines.push(`${alternatives.includes(cause) ? "Or" : "Likely"} ${cause}: ${CAUSES[cause]}`);
  if (!same && likely.length === 0) {
    const edges = " Nearly all the differences lie along edges, so look at the fill rule and at rounding.";
    lines.push(`None of the known faults fits.${onEdges >= 0.9 * differing ? edges : ""}`);
  }
  if ((scene.width ?? width) !== width || (scene.height ?? height) !== height) {
    lines.push(
      `The scene asks for ${scene.width ?? width} x ${scene.height ?? height} pixels. It was drawn at the picture's ${width} x ${height}.`,
    );
  }
  return lines;
}

async function compareWith(scene: Scene, picture: Image, draw: Drawer, samples: 1 | 4): Promise<Compared> {
  const { width, height } = picture;
  const [right, empty, unfiltered] = [await draw([]), await draw([NOTHING_DRAWN]), await draw([WITHOUT_MIPMAPS])];
  const drawn = differenceOf(empty, right, () => 0).differing;
  const { marked, ...difference } = differenceOf(picture, right, (pixel) =>
    gap(right, unfiltered, pixel) > 0 ? MIPMAP_LEVELS : ROUNDING,
  );
  const { causes, alternatives }: Finding =
    difference.differing > 1 ? await findCauses(picture, draw, drawn) : { causes: [], alternatives: [] };
  const same = causes.length === 0 && difference.differing <= STRAY_SHARE * drawn;
  const comparison = {
    same,
    likely: [...causes, ...alternatives],
    alternatives,
    ...difference,
    width,
    height,
    samples,
  };
  return { comparison: { ...comparison, summary: summarize(comparison, scene) }, right, marked };
}

/** The scene is drawn at the picture's size. If it does not say how many samples, the nearer of one and four counts. */
export async function comparePicture(scene: Scene, picture: Image): Promise<Compared> {
  const { width, height } = picture;
  const choices = scene.samples ? [scene.samples] : ([1, 4] as const);
  const renderers: Renderer[] = [];
  try {
    const ways: { draw: Drawer; samples: 1 | 4; wrong: number }[] = [];
    for (const samples of choices) {
      const renderer = await createRenderer({ width, height, samples, threads: 1 });
      renderers.push(renderer);
      const draw = drawerOf(scene, renderer, samples);
      ways.push({ draw, samples, wrong: wrongness(picture, await draw([])) });
    }
    // Smoothing brings any wrong picture a little nearer, so four samples must do far better to be believed.
    const { draw, samples } = ways.find(({ wrong }) => wrong < ways[0].wrong / 3) ?? ways[0];
    return await compareWith(scene, picture, draw, samples);
  } finally {
    for (const renderer of renderers) await renderer.dispose();
  }
}
