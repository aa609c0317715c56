import { matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { orthographicMatrix } from "../../../viewing/orthographic.ts";
import { fieldOfViewVolume, frustumToBoxMatrix, perspectiveMatrix } from "../../../viewing/perspective.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { PERSPECTIVE_SYMBOLS, SQUEEZE_SYMBOLS } from "../chain/projection.ts";
import { Dial } from "../controls/fields.tsx";
import { FieldOfViewControl } from "../controls/setupControls.tsx";
import { Switch } from "../controls/toolControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { conventionFor, describePlanes, describeVolume, easyVolume } from "../exercises/volumes.ts";
import { entriesOf, refusesVolume, scaled, volumeFrom } from "../figures/flat.ts";
import { fieldOfView, plane, similar } from "../figures/perspective.tsx";
import { squeeze, thirdRow } from "../figures/squeeze.tsx";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { VertexPanel } from "../panels/VertexPanel.tsx";
import { bmatrix, num, symbolic, tex, vec } from "../parts/tex.ts";

const point = exercise({
  id: "through-p",
  title: "A point through P",
  numbers: (random) => ({
    near: random.whole(2, 3),
    far: random.pick([8, 10]),
    p: [random.nonzero(3), random.whole(1, 3), -random.pick([4, 5, 6])],
  }),
  refuses: ({ near, far }) => refusesVolume([0, 1, 0, 1, near, far]),
  pose({ near, far, p }, signed) {
    const clip = transformPoint(frustumToBoxMatrix({ near, far }, conventionFor(signed)), p);
    const answer = Array.from(perspectiveDivide(clip));
    return {
      question: tex`With ${describePlanes(near, far, signed)}, where in the box does $P$ put the camera-space point $${vec(p)}$?`,
      form: { kind: "numbers", names: ["x", "y", "z"] },
      answer,
      mistakes: [
        [
          Array.from(clip).slice(0, 3),
          "**No divide.** Those are the first three of four coordinates. Divide them by $w$.",
        ],
        [scaled(answer, -1), "**The sign of** $w$. The box is still in front of the eye, so its $z$ is negative."],
        [
          answer.with(2, p[2]),
          "**Depth changes too.** $x$ and $y$ are right, but only the near and far planes keep their $z$.",
        ],
      ],
      hint: "Multiply $(x, y, z, 1)$ by $P$ to get four numbers. Then divide.",
      solution: tex`$P$ gives $${vec(clip)}$. Dividing by $w = ${num(clip[3])}$ gives $${vec(answer)}$.`,
      see: [similar, { near, p: [-p[2], p[1]] }],
    };
  },
});

const bounds = exercise({
  id: "fov-bounds",
  title: "From an angle to bounds",
  numbers: (random) => ({
    fov: random.pick([40, 60, 70]),
    near: random.whole(2, 4),
    aspect: random.pick([1.5, 2, 1.25]),
  }),
  refuses: fieldOfView.refuses,
  pose({ fov, near, aspect }) {
    const { top, right } = fieldOfViewVolume(fov, aspect, near, 2 * near);
    const doubled = fieldOfViewVolume(2 * fov, aspect, near, 2 * near);
    return {
      question: tex`A camera sees $${num(fov)}^\circ$ from bottom to top. Its picture is ${num(aspect)} times as wide as high, and its near plane is ${num(near)} away. What are $t$ and $r$?`,
      form: { kind: "numbers", names: ["t", "r"] },
      answer: [top, right],
      tolerance: 0.021,
      mistakes: [
        [
          [top, top / aspect],
          "**Divided by the aspect.** Some slides do, and they are wrong: a wide picture has $r > t$.",
        ],
        [[doubled.top, doubled.right], "**The whole angle.** From the axis to the top is half of it."],
        [scaled([1, aspect], near * Math.tan(fov / 2)), "**Radians.** Your calculator took the degrees for radians."],
      ],
      hint: "The axis cuts the angle in two, and makes a right-angled triangle.",
      solution: tex`$t = ${num(near)} \tan ${num(fov / 2)}^\circ = ${num(top)}$, and $r = ${num(aspect)}\,t = ${num(right)}$.`,
      see: [fieldOfView, { fov, near, aspect }],
    };
  },
});

const matrix = exercise({
  id: "write-perspective",
  title: "Write the whole matrix",
  numbers: (random) => ({ bounds: easyVolume(random) }),
  refuses: ({ bounds }) => refusesVolume(bounds),
  pose({ bounds }, signed) {
    const [volume, convention] = [volumeFrom(bounds), conventionFor(signed)];
    const [box, P] = [orthographicMatrix, frustumToBoxMatrix].map((make) => make(volume, convention));
    const answer = entriesOf(perspectiveMatrix(volume, convention));
    return {
      question: tex`Write $M_\mathrm{per}$ for ${describeVolume(bounds, signed)}.`,
      form: { kind: "matrix", size: 4 },
      answer,
      anyMultiple: "nonzero",
      mistakes: [
        [
          entriesOf(matrixProduct(P, box)),
          tex`**Wrong order.** $P$ acts first, so it stands on the right: $M_\mathrm{orth} P$.`,
        ],
        [answer.with(15, 1), "**A 1 is left in the corner.** The last row must give $w$ from $z$ alone."],
        [
          answer.with(0, -answer[0]).with(5, -answer[5]),
          "**The signs of the scales.** They are $2n / (r - l)$ and $2n / (t - b)$, with no minus, whatever some slides say.",
        ],
        [answer.with(14, -answer[14]), "**Two conventions mixed.** Your last row belongs to the other one."],
      ],
      hint: "Seven entries are not 0. Start with the last row, which makes $w$.",
      solution: tex`Put the six numbers into the formula, or multiply out:

        $$${bmatrix(matrixRows(box))} \qquad ${bmatrix(matrixRows(P))} \qquad = ${bmatrix(matrixRows(matrixProduct(box, P)))}$$`,
      see: [squeeze, { bounds }],
    };
  },
});

export const perspective: Lesson = {
  name: "Perspective",
  title: "Perspective and w",
  lead: "To an eye, far things look small. It sees a **frustum**: a pyramid with its tip cut off. We will squeeze that frustum into a box, since we know what to do with a box.",
  steps: [
    {
      id: "similar",
      title: "Divide by the distance",
      text: (
        signed,
      ) => tex`Look from the side. Light from a [pink|point] runs straight to the eye, and crosses the [blue|near plane] at the height $\orange{y'}$.
        The [orange|small triangle] and the [pink|large one] have the same shape, so their sides are in proportion:

        $$\frac{\orange{y'}}{\blue{n}} = \frac{\pink{y}}{\pink{${signed ? "z" : "-z"}}} \qquad \text{so} \quad \orange{y'} = \frac{\blue{n}\,\pink{y}}{\pink{${signed ? "z" : "-z"}}}$$

        ${signed ? "Here $n$ and $z$ are both negative, and the signs cancel." : "The point’s distance is $-z$, since the camera looks down $-z$."} Seen from above, $x$ does the same.`,
      figure: similar,
    },
    {
      id: "plane",
      title: "No matrix can divide",
      text: tex`Each row of a matrix gives $ax + by + cz + d$: it multiplies by constants, and adds. No choice of entries puts $z$ underneath.
        Equal steps along a line always come out equal, and in perspective they must shrink.

        But one division comes free: homogeneous coordinates are divided by $w$. So let the **last row** put into $w$ whatever we want to divide by. To project onto the
        [blue|plane] $\blue{z = d}$, make $w = z / \blue{d}$:

        $$(x,\, y,\, z,\, z / \blue{d}) \;\text{ stands for }\; \Big(\frac{\blue{d}\,x}{z},\, \frac{\blue{d}\,y}{z},\, \blue{d}\Big)$$`,
      figure: plane,
      after: "The picture is right, but every $z$ has become $d$. We can no longer tell which point is in front.",
    },
    {
      id: "third-row",
      title: "Solve for the third row",
      text: (
        signed,
      ) => tex`Three rows are now settled: $nx$, $ny$, and $w = ${signed ? "z" : "-z"}$. The third must keep the depth. It should not depend on $x$ or $y$, so it is
        $0\;\;0\;\;\orange{A}\;\;\orange{B}$, and it will be divided like the others:

        $$z' = \frac{\orange{A}z + \orange{B}}{${signed ? "z" : "-z"}}$$

        That is a [orange|curve], so it cannot leave every $z$ alone. But two unknowns can meet two wishes: let the [blue|near and far planes] stay where they are. Drag the curve’s ends onto them.`,
      figure: thirdRow,
      after: (signed) =>
        signed
          ? tex`On paper: $z' = z$ at $n$ and at $f$ gives $An + B = n^2$ and $Af + B = f^2$. Subtract, and divide by $n - f$: $\orange{A = n + f}$. Then $\orange{B = -fn}$.`
          : tex`On paper: $z' = z$ at $-n$ and at $-f$ gives $An - B = n^2$ and $Af - B = f^2$. Subtract, and divide by $f - n$: $\orange{A = f + n}$. Then $\orange{B = fn}$.`,
    },
    {
      id: "squeeze",
      title: "The frustum becomes a box",
      text: (
        signed,
      ) => tex`That completes $P$. It leaves the near face alone, and squeezes all that is behind it into a box. $M_\mathrm{orth}$ takes that box to the cube.

        $$P = ${symbolic(SQUEEZE_SYMBOLS[conventionFor(signed)])} \qquad M_\mathrm{per} = M_\mathrm{orth} P = ${symbolic(PERSPECTIVE_SYMBOLS[conventionFor(signed)])}$$

        A renderer applies the whole product, and divides afterwards. In between, the four coordinates are said to be in **clip space**.
        ${signed ? "Since $w = z$, a visible point has $w < 0$. Negate the matrix before clipping: a multiple means the same." : ""}`,
      figure: squeeze,
      after: tex`! Some slides put minus signs before $2n / (r - l)$ and $2n / (t - b)$, and change nothing else. That turns the picture upside down. With a signed $n$ those entries are negative already.`,
    },
    {
      id: "fov",
      title: "The field of view",
      text: tex`Most cameras are centred, with $l = -r$ and $b = -t$. Then it is handier to give an [purple|angle] from bottom to top, and the picture’s **aspect**, which is width over height.

        $$\green{t} = |\blue{n}| \tan \frac{\purple{\mathrm{fov}}}{2} \qquad \red{r} = \green{t} \cdot \mathrm{aspect}$$`,
      figure: fieldOfView,
      after: tex`! Some slides print $r = t / \mathrm{aspect}$. That is an error: a picture twice as wide as high needs $r = 2t$.`,
    },
  ],
  bench: {
    title: "Squeeze a street",
    text: tex`Drag the slider slowly from Camera to Box. Click a near corner of the model, then a far one, and compare their $w$. Then switch off the divide.
      Untick “Stop after each factor” to take the renderer’s own way, through clip space.`,
    scene: "street",
    spaces: [2, 5],
    Controls: ({ lab }) => (
      <>
        <FieldOfViewControl lab={lab} />
        <Dial lab={lab} label="Near" field="near" range={[0.1, 5]} />
        <Dial lab={lab} label="Far" field="far" range={[1, 10]} />
        <Switch lab={lab} name="divide" />
      </>
    ),
    Panel: ({ lab }) => <MatricesPanel lab={lab} sets={{ projection: "Through a box", nsh: "N S H" }} />,
    Details: VertexPanel,
  },
  exercises: [point, bounds, matrix],
  write: { perspective: "The perspective matrix" },
};
