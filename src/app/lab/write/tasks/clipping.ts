import source from "solution:clipPolygon@pipeline/clip.ts";
import { type ClipPoint, clipAgainst, clipPolygon } from "../../../../pipeline/clip.ts";
import { areClose, printedLines, readRecords } from "./answers.ts";
import { defineTask, times } from "./task.ts";

const at = (x: number, y: number, z = 0, w = 1): ClipPoint => ({ x, y, z, w });
const areSame = (a: ClipPoint, b: ClipPoint): boolean => areClose([a.x, a.y, a.z, a.w], [b.x, b.y, b.z, b.w]);

/** A corner that lies on a plane may come twice, and fewer than three enclose nothing. */
function distinct(polygon: ClipPoint[]): ClipPoint[] {
  const corners = polygon.filter((corner, i) => !areSame(corner, polygon[(i + 1) % polygon.length]));
  return corners.length < 3 ? [] : corners;
}

/** A polygon may start at any of its corners. */
function agree(yours: ClipPoint[], right: ClipPoint[]): boolean {
  const [a, b] = [distinct(yours), distinct(right)];
  const matchesFrom = (start: number): boolean => b.every((corner, i) => areSame(a[(start + i) % a.length], corner));
  return a.length === b.length && (a.length === 0 || a.some((_, start) => matchesFrom(start)));
}

export const clipping = defineTask<[ClipPoint[]], ClipPoint[]>({
  title: "Clipping",
  name: "clipPolygon",
  right: clipPolygon,
  solution: source,
  parameters: ["polygon"],
  scene: "close",
  starter: `// Keep the part of a polygon where -w <= x, y, z <= w.
// polygon is a list of corners { x, y, z, w } in clip
// space. Return such a list, running round the same
// way, or [] if nothing is left.
function clipPolygon(polygon) {
  
}
`,
  cases: (random) => [
    [[at(0, 0), at(0.5, 0), at(0, 0.5)]],
    [[at(2, 0), at(3, 0), at(2, 1)]],
    [[at(0, -0.5), at(2, 0), at(0, 0.5)]],
    [[at(0, 0, -3), at(0.5, 0), at(0, 0.5)]],
    [[at(0, 0, -5, -1), at(1, 0, 1, 3), at(0, 1, 1, 3)]],
    [[at(-9, -9), at(9, -9), at(0, 9)]],
    ...times(40, (): [ClipPoint[]] => [times(3, () => at(random(-4, 4), random(-4, 4), random(-4, 4), random(-1, 4)))]),
  ],
  read: (answer) => readRecords(answer, ["x", "y", "z", "w"], "a list of corners, each { x, y, z, w }"),
  agree,
  show: printedLines,
  mistakes: {
    "The polygon runs the other way round, which would turn its front into its back.": (polygon) =>
      clipPolygon(polygon).toReversed(),
    "The four sides are cut, but not the near and far planes.": (polygon) => [2, 3, 4, 5].reduce(clipAgainst, polygon),
  },
});
