import { vec3 } from "gl-matrix";
import { cameraMatrix, frameFromGaze } from "../../../viewing/camera.ts";
import type { CoordinateFrame } from "../../../viewing/frames.ts";
import { matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { transformPoint } from "../../../viewing/project.ts";
import { isUpAlongGaze } from "../chain/camera.ts";
import type { Sketch } from "../engine/sketch.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Space } from "../parts/Space.tsx";
import { tex, vec } from "../parts/tex.ts";
import { apply, heading, house, move, plus, scaled, shareOf, turn } from "./flat.ts";
import { NOT_UNIT } from "./typing.ts";

const ORIGIN = [0, 0, 0];
const BASIS = { u: "red", v: "green", w: "blue" } as const;

/** Seen from the side: -z runs to the right. */
export const relative = figure({
  start: { e: [-3, 2.4], tilt: -25, progress: 0 },
  view({ e, tilt, progress }, tools) {
    const world = matrixProduct(turn(-tilt * shareOf(progress, 1)), move(scaled(e, -shareOf(progress, 0))));
    const camera = matrixProduct(world, move(e), turn(tilt));
    function draw(pen: LivePen): void {
      pen.grid();
      pen.arrow([-5, 0], [5.6, 0], "grey thin", "−z", "nw");
      pen.arrow([0, -3], [0, 3.6], "grey thin", "y", "se");
      const inCamera = (...points: number[][]): number[][] => points.map((point) => apply(camera, point));
      pen.shape(inCamera([0, 0], [5.5, 1.7], [5.5, -1.7]), "purple thin faint");
      pen.line([apply(world, [-1, 0]), apply(world, [3, 0])], "orange bold");
      pen.shape(house(matrixProduct(world, move([0.5, 0]))), "orange");
      const [eye, up, back, ahead] = inCamera([0, 0], [0, 1], [-1, 0], [1.6, 0]);
      pen.arrow(eye, up, "green", "v");
      pen.arrow(eye, back, "blue", "w");
      pen.arrow(eye, ahead, "purple", "gaze");
      pen.dot(eye, "purple", "e", "sw");
      if (progress > 0) return;
      tools.point(pen, "e", "The eye", "purple");
      tools.knob(pen, "tilt", "The angle of the gaze", "purple", {
        range: [-180, 180],
        step: 5,
        place: (to) => plus(e, heading(to), 1.6),
      });
    }
    const sentences = [
      tex`The camera is somewhere in the world. Place it, and then press Moved.`,
      tex`$T$ moves **everything** by $-\purple{e}$, until the eye is at the origin.`,
      tex`$R$ turns **everything** until $\green{v}$ lies along $y$, and $\blue{w}$ along $z$. The [orange|house] has kept its place in the camera’s view all the way.`,
    ];
    return {
      picture: <Diagram label="A camera and a house, seen from the side" extent={[-4.8, -3, 5.8, 3.8]} draw={draw} />,
      controls: [tools.stops("progress", ["World", "Moved", "Turned"])],
      says: sentences[Math.ceil(progress)] ?? "",
    };
  },
});

function drawFloor(sketch: Sketch, reach: number): void {
  const ends = evenSteps(-reach, reach).flatMap((at) => [
    [at, 0, -reach],
    [at, 0, reach],
    [-reach, 0, at],
    [reach, 0, at],
  ]);
  sketch.lines(sketch.behind(ends), { ink: "grid" });
  for (const [k, name] of [..."xyz"].entries())
    sketch.arrow([ORIGIN, ORIGIN.with(k, k === 1 ? 0.9 * reach : 1.1 * reach)], name, { ink: "grey" });
}

function drawBasis(sketch: Sketch, frame: CoordinateFrame, names: (keyof typeof BASIS)[], length = 1): void {
  for (const name of names)
    sketch.arrow([frame.origin, plus(frame.origin, frame[name], length)], name, { ink: BASIS[name], width: 3 });
}

const NO_DIRECTION = "Neither the gaze nor up can be zero: each has to point somewhere.";
const alongGaze = ({ v }: CoordinateFrame): string =>
  tex`! Up lies along the gaze, so $t \times w = 0$ and there is no $u$. Many libraries give a useless matrix here. Scanlight takes $${vec(v)}$ as up instead.`;

export const basis = figure({
  start: { g: [1.3, 0.6, -0.7], t: [0, 1.5, 0], progress: 3 },
  presets: { "Tilt up sideways": { t: [0.6, 1.3, 0.6] }, "Look straight down": { g: [0, -1.5, 0], t: [0, 1.5, 0] } },
  refuses: ({ g, t }) => !(g.some(Boolean) && t.some(Boolean)) && NO_DIRECTION,
  view({ g, t, progress }, tools) {
    const frame = frameFromGaze(ORIGIN, g, t);
    const { u, v, w } = frame;
    function draw(sketch: Sketch): void {
      drawFloor(sketch, 2);
      const disc = evenSteps(0, 360, 48)
        .map(heading)
        .map(([a, b]) => plus(scaled(v, a), w, b));
      if (progress >= 2) sketch.face(disc, { ink: "orange", alpha: 0.14 });
      sketch.arrow([ORIGIN, g], "g", { ink: "purple", width: 2 });
      sketch.arrow([ORIGIN, t], "t", { ink: "orange", width: 2 });
      drawBasis(sketch, frame, (["w", "u", "v"] as const).slice(0, progress));
    }
    const handles = [
      { label: "The gaze", ink: "purple" as const, at: g, onMove: (g: number[]) => tools.set({ g }) },
      { label: "Up", ink: "orange" as const, at: t, onMove: (t: number[]) => tools.set({ t }) },
    ];
    const results = [tex`$\blue{w = ${vec(w)}}$`, tex`$\red{u = ${vec(u)}}$`, tex`$\green{v = ${vec(v)}}$`].slice(
      0,
      progress,
    );
    return {
      picture: (
        <Space
          label="The gaze and up, and the three axes that are made from them."
          view={{ centre: [0, 0.3, 0], radius: 1.8, yaw: 22, pitch: 20 }}
          draw={draw}
          handles={handles}
        />
      ),
      controls: [
        tools.dial("progress", "Step", [0, 3], 1, (at) => ["given", "w", "w, u", "w, u, v"][at] ?? ""),
        tools.vector("g", "Gaze g"),
        tools.vector("t", "Up t"),
      ],
      says: [...results, isUpAlongGaze(frame, t) ? alongGaze(frame) : ""].join("\n\n"),
    };
  },
});

const CORNER = 4 / Math.sqrt(3);

export const rows = figure({
  start: { eye: [-2, 2.5, 2], g: [1, -0.4, -1], p: [4, 1, 0] },
  presets: {
    "From (5, 0, −3) along −x": { eye: [5, 0, -3], g: [-1, 0, 0], p: [4, 0, -2] },
    "From a corner, 4 away": { eye: [-CORNER, CORNER, CORNER], g: [1, -1, -1], p: [0, 0, 0] },
  },
  refuses: ({ g }) => !g.some(Boolean) && NO_DIRECTION,
  view({ eye, g, p }, tools) {
    const frame = frameFromGaze(eye, g, [0, 1, 0]);
    const matrix = cameraMatrix(frame);
    const seen = Array.from(transformPoint(matrix, p), (value) => Number(value.toFixed(4))).slice(0, 3);
    function draw(sketch: Sketch): void {
      drawFloor(sketch, 5);
      drawBasis(sketch, frame, ["u", "v", "w"], 1.6);
      let from: vec3 = eye;
      for (const name of ["w", "u", "v"] as const) {
        const to = vec3.scaleAndAdd([], from, frame[name], seen["uvw".indexOf(name)]);
        sketch.lines([from, to], { ink: BASIS[name], width: 1.5 });
        from = to;
      }
      sketch.lines([eye, eye.with(1, 0), p, p.with(1, 0)], { ink: "grey", alpha: 0.4 });
      sketch.note([eye], "e", { ink: "purple" });
      sketch.note([p], "p", { ink: "pink" });
    }
    /** The third row is w, which u and v follow from. */
    function onType([x, y, z]: number[][], _: number, column: number): string | undefined {
      if (column === 3) return tools.set({ eye: plus(plus(scaled(frame.u, -x[3]), frame.v, -y[3]), frame.w, -z[3]) });
      if (Math.abs(z[column]) > 1) return NOT_UNIT;
      const others = Array.from(frame.w).with(column, 0);
      const rest = vec3.length(others) > 1e-6 ? vec3.normalize([], others) : ORIGIN.with(column === 2 ? 0 : 2, 1);
      return tools.set({ g: scaled(rest, -Math.sqrt(1 - z[column] ** 2)).with(column, -z[column]) });
    }
    const handles = [
      { label: "The eye", ink: "purple" as const, at: eye, onMove: (eye: number[]) => tools.set({ eye }) },
      { label: "The point p", ink: "pink" as const, at: p, onMove: (p: number[]) => tools.set({ p }) },
    ];
    return {
      picture: (
        <Space
          label="The way from the eye to a point, along the camera’s three axes."
          view={{ centre: [0.5, 0.8, 0], radius: 5, yaw: 12, pitch: 28 }}
          draw={draw}
          handles={handles}
        />
      ),
      controls: [tools.vector("g", "Gaze g")],
      matrices: [
        {
          name: "M_cam",
          product: "R T",
          rows: matrixRows(matrix).map((row) => row.map((value) => Number(value.toFixed(4)))),
          ink: (row) => Object.values(BASIS)[row],
          isFree: (row, column) => row === 2 || (row < 2 && column === 3),
          onType,
        },
      ],
      says: tex`From $\purple{${vec(eye)}}$, with $y$ up, the point $\pink{${vec(p)}}$ is at $${vec(seen)}$.

        ${isUpAlongGaze(frame, [0, 1, 0]) ? alongGaze(frame) : ""}`,
    };
  },
});
