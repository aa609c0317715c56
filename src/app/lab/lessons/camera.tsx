import { vec3 } from "gl-matrix";
import { cameraFactors, cameraMatrix, frameFromGaze } from "../../../viewing/camera.ts";
import { frameToCanonical } from "../../../viewing/frames.ts";
import { matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { transformPoint } from "../../../viewing/project.ts";
import { CameraControls } from "../controls/setupControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import type { Random } from "../exercises/random.ts";
import { basis, relative, rows } from "../figures/camera.tsx";
import { entriesOf, plus, scaled } from "../figures/flat.ts";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { VertexPanel } from "../panels/VertexPanel.tsx";
import { bmatrix, num, tex, vec } from "../parts/tex.ts";
import { presetOf } from "../presets.ts";

const UP = [0, 1, 0];
const FORWARD_W = "**Along the gaze.** $w$ points backwards, so what is in front has a negative $z$.";
const sideways = (random: Random): number[] => [random.nonzero(1), 0, 0];
const refuses = ({ g }: { g: number[] }): string | false =>
  !(g[0] || g[2]) && "The gaze must not be zero, nor along up.";

const right = exercise({
  id: "find-u",
  title: "Which way is right?",
  numbers: (random) => ({
    g: random
      .pick([
        [3, 0, 4],
        [4, 0, 3],
      ])
      .map((part) => part * random.nonzero(1) + 0),
  }),
  refuses,
  pose({ g }) {
    const { u, w } = frameFromGaze([0, 0, 0], g, UP);
    return {
      question: tex`A camera has the gaze $g = ${vec(g)}$, and up is $t = ${vec(UP)}$. What is $u$?`,
      form: { kind: "numbers", names: ["u_x", "u_y", "u_z"] },
      answer: u,
      mistakes: [
        [
          scaled(u, -1),
          tex`**That points left.** It is $w \times t$, or $t \times g$. Take $t \times w$, with $w$ against the gaze.`,
        ],
        [scaled(u, vec3.length(g)), "**Not a unit vector.** The direction is right. Divide by its length."],
      ],
      hint: tex`First $w = -g / |g|$. With $y$ up, $t \times w = (w_z,\, 0,\, -w_x)$.`,
      solution: tex`$|g| = ${num(vec3.length(g))}$, so $w = ${vec(w)}$. Then $t \times w$, at length 1, is $${vec(u)}$.`,
      see: [basis, { g: scaled(w, -1.6) }],
    };
  },
});

const point = exercise({
  id: "see-point",
  title: "Where does the camera see it?",
  numbers: (random) => ({
    eye: [random.nonzero(4), random.whole(0, 2), random.nonzero(3)],
    g: sideways(random),
    p: [random.nonzero(3), random.whole(0, 3), random.nonzero(3)],
  }),
  refuses,
  pose({ eye, g, p }) {
    const frame = frameFromGaze(eye, g, UP);
    const { R, T } = cameraFactors(frame);
    const through = (...factors: (typeof R)[]): number[] =>
      Array.from(transformPoint(matrixProduct(...factors), p)).slice(0, 3);
    const answer = through(R, T);
    return {
      question: tex`A camera at $${vec(eye)}$ looks along $${vec(g)}$, with $y$ up. Give the world point $${vec(p)}$ in camera space.`,
      form: { kind: "numbers", names: ["x", "y", "z"] },
      answer,
      mistakes: [
        [through(T, R), "**Wrong order.** Subtract the eye first, and then turn."],
        [through(frameToCanonical(frame)), "**The wrong way.** That goes from the camera’s frame to the world."],
        [answer.with(2, -answer[2]), FORWARD_W],
        [
          [-answer[0], answer[1], -answer[2]],
          "**Transposed**, or $w$ along the gaze. $u$, $v$ and $w$ are the rows of $R$, and $w$ points backwards.",
        ],
      ],
      hint: "Find $u$, $v$ and $w$. Then take the dot product of each with $p - e$.",
      solution: tex`$w = ${vec(frame.w)}$, $u = ${vec(frame.u)}$ and $v = ${vec(frame.v)}$. Their dot products with $p - e = ${vec(plus(p, eye, -1))}$ give $${vec(answer)}$.
        The point is ${answer[2] < 0 ? "in front of the camera, since $z < 0$" : "not in front of the camera, since $z$ is not negative"}.`,
      see: [rows, { eye, g, p }],
    };
  },
});

const matrix = exercise({
  id: "write-camera",
  title: "Write the camera’s matrix",
  numbers: (random) => ({ eye: [random.nonzero(4), random.whole(1, 3), random.nonzero(3)], g: sideways(random) }),
  refuses,
  pose({ eye, g }) {
    const frame = frameFromGaze(eye, g, UP);
    const { R, T } = cameraFactors(frame);
    return {
      question: tex`Write $M_\mathrm{cam}$ for an eye at $${vec(eye)}$ that looks along $${vec(g)}$, with $y$ up.`,
      form: { kind: "matrix", size: 4 },
      answer: entriesOf(cameraMatrix(frame)),
      mistakes: [
        [
          entriesOf(matrixProduct(T, R)),
          tex`**Wrong order.** That is $T R$. In $R T$, the last column is $-u \cdot e$, $-v \cdot e$ and $-w \cdot e$.`,
        ],
        [
          entriesOf(frameToCanonical(frame)),
          "**The wrong way.** That takes the camera’s frame to the world. You need its inverse.",
        ],
        [entriesOf(cameraMatrix(frameFromGaze(eye, scaled(g, -1), UP))), FORWARD_W],
        [
          entriesOf(cameraMatrix({ ...frame, u: scaled(frame.u, -1) })),
          tex`**Mirrored.** Your $u$ points left. It is $t \times w$, with no minus sign.`,
        ],
      ],
      hint: tex`The first row is $u$, and then $-u \cdot e$.`,
      solution: tex`$w = ${vec(frame.w)}$, $u = ${vec(frame.u)}$ and $v = ${vec(frame.v)}$. Each row ends with minus its dot product with $e$: $${bmatrix(matrixRows(cameraMatrix(frame)))}$.`,
      see: [rows, { eye, g }],
    };
  },
});

export const camera: Lesson = {
  name: "The camera",
  title: "The camera’s frame",
  lead: tex`Projecting is easy for a camera that sits at the origin and looks down $-z$. So we never move the camera. We move the world to it, with $M_\mathrm{cam}$.`,
  steps: [
    {
      id: "relative",
      title: "Move the world the other way",
      text: tex`A picture depends only on where things are **relative** to the [purple|camera]. Stepping the camera left looks just like sliding the
        [orange|world] right. So pick both up together, and carry them until the [purple|eye] $\purple{e}$ is at the origin. Then turn them until it looks down $-z$.`,
      figure: relative,
    },
    {
      id: "basis",
      title: "Three axes from two directions",
      text: tex`We are given a [purple|gaze] $\purple{g}$, and a rough [orange|up] $\orange{t}$. The camera needs three unit axes at right angles. The
        [blue|backward] one, $\blue{w}$, is against the gaze. (It has nothing to do with the fourth coordinate.) A cross product stands at right angles to both its
        factors, so one gives [red|right], and another the [green|true up]:

        $$\blue{w} = -\frac{\purple{g}}{|\purple{g}|} \qquad \red{u} = \frac{\orange{t} \times \blue{w}}{|\orange{t} \times \blue{w}|} \qquad \green{v} = \blue{w} \times \red{u}$$

        Drag $\orange{t}$ about. It only chooses the [orange|plane] that $\green{v}$ lies in.`,
      figure: basis,
      after: tex`! Some slides print $u = -t \times w$. That is an error: it points left, and mirrors the picture. Check with $t = y$ and $w = z$, where $u$ must be $y \times z = x$.`,
    },
    {
      id: "rows",
      title: "The axes are the rows",
      text: tex`The camera is a frame, and we are going into it. As in the plane, subtract the [purple|eye], then take a dot product with each axis:

        $$M_\mathrm{cam} = R\,T = \begin{bmatrix} \red{u_x} & \red{u_y} & \red{u_z} & \red{-u \cdot e} \\ \green{v_x} & \green{v_y} & \green{v_z} & \green{-v \cdot e} \\
        \blue{w_x} & \blue{w_y} & \blue{w_z} & \blue{-w \cdot e} \\ 0 & 0 & 0 & 1 \end{bmatrix}$$

        The result says how far [red|right], [green|up] and [blue|back] the [pink|point] is. Whatever the camera can see has a negative $z$.`,
      figure: rows,
      after: tex`Courses give a camera in three ways, and all come to this matrix. With a **target**, the gaze is target minus eye. With a **view plane**,
        its normal is $w$, $v$ is the part of view-up at right angles to it, and $u = v \times w$.`,
    },
  ],
  bench: {
    title: "Aim a camera",
    text: "Press Moved and then Camera under the pictures, and watch the two frames meet. Set the $x$ of Up to 1: the camera rolls. Which row of the matrix stays?",
    scene: "teapot",
    spaces: [0, 2],
    presets: {
      "Load the worked example": {
        form: "gaze",
        eye: [5, 0, -3],
        target: [4, 0, -3],
        up: [0, 1, 0],
        point: [4, 0, -2],
        fov: 80,
        near: 0.5,
        far: 6.5,
        // At the usual zoom, this camera and its wide frustum run off the edge.
        observer: { ...presetOf("camera").observer, zoom: 0.6 },
      },
    },
    Controls: CameraControls,
    Panel: MatricesPanel,
    Details: ({ lab }) => <VertexPanel lab={lab} last={2} />,
  },
  exercises: [right, point, matrix],
  write: { lookAt: "The camera’s matrix" },
};
