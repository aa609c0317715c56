import { matrixProduct } from "../../../viewing/matrices.ts";
import { ModelControls } from "../controls/ModelControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { apply, flatRows, linear, move, scaled, turn } from "../figures/flat.ts";
import { normalEntries, normals, order, pivot } from "../figures/model.tsx";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { bmatrix, num, tex, vec } from "../parts/tex.ts";

const CLOCKWISE = "**Clockwise.** A positive angle turns $x$ towards $y$.";

const product = exercise({
  id: "apply-product",
  title: "Which acts first?",
  numbers: (random) => ({
    p: random.vector(2, 3),
    t: [random.whole(1, 3), random.whole(0, 2)],
    angle: random.pick([90, -90]),
  }),
  pose({ p, t, angle }) {
    const answer = apply(matrixProduct(move(t), turn(angle)), p);
    return {
      question: tex`$R$ rotates by $${num(angle)}^\circ$, and $T$ translates by $${vec(t)}$. Where does $T R$ take the point $${vec(p)}$?`,
      form: { kind: "numbers", names: ["x", "y"] },
      answer,
      mistakes: [
        [
          apply(matrixProduct(turn(angle), move(t)), p),
          "**Wrong order.** That is $R T$. The matrix next to the point acts first.",
        ],
        [apply(matrixProduct(move(t), turn(-angle)), p), CLOCKWISE],
      ],
      hint: "$T R p$ means $T (R p)$. A quarter turn counter-clockwise takes $(x, y)$ to $(-y, x)$.",
      solution: tex`$R$ acts first, and gives $${vec(apply(turn(angle), p))}$. Adding $${vec(t)}$ gives $${vec(answer)}$.`,
      see: [order, { t, angle }],
    };
  },
});

const aboutPoint = exercise({
  id: "turn-about-point",
  title: "Turn about a point",
  numbers: (random) => ({ c: [random.whole(2, 4), random.whole(1, 2)], angle: random.pick([90, -90]) }),
  pose({ c, angle }) {
    const about = (centre: number[], by: number): number[][] =>
      flatRows(matrixProduct(move(centre), turn(by), move(scaled(centre, -1))));
    return {
      question: tex`Write the one $3 \times 3$ matrix that turns the plane by $${num(angle)}^\circ$ about the point $c = ${vec(c)}$.`,
      form: { kind: "matrix", size: 3 },
      answer: about(c, angle).flat(),
      mistakes: [
        [about(scaled(c, -1), angle).flat(), "**Wrong order.** That is $T^{-1} R T$, which turns about $-c$."],
        [about(c, -angle).flat(), CLOCKWISE],
        [
          flatRows(matrixProduct(move(c), turn(angle))).flat(),
          "**A step is missing.** That is $T R$. First bring $c$ to the origin.",
        ],
      ],
      hint: "The top left corner is just $R$. The last column is where the origin goes.",
      solution: tex`Follow the origin through $T R T^{-1}$. It goes to $${vec(scaled(c, -1))}$, turns to $${vec(apply(turn(angle), scaled(c, -1)))}$, and gets
        $c$ added. That is the last column: $${bmatrix(about(c, angle))}$.`,
      see: [pivot, { c, angle, progress: 3 }],
    };
  },
});

const normal = exercise({
  id: "stretch-normal",
  title: "Stretch a normal",
  numbers: (random) => ({ n: [random.whole(1, 3), random.whole(1, 3)], scale: random.pick([2, 2.5, 0.5]) }),
  refuses: ({ scale, n }) => !(scale && n.some(Boolean)) && "Neither the scale nor the normal may be zero.",
  pose({ n, scale }) {
    const m = [scale, 0, 0, 1];
    const answer = apply(linear(normalEntries(m)), n);
    return {
      question: tex`A surface has the normal $${vec(n)}$. The model is scaled by $${num(scale)}$ in $x$ alone. Give the new normal, at any length.`,
      form: { kind: "numbers", names: ["n_x", "n_y"] },
      answer,
      anyMultiple: "positive",
      mistakes: [
        [apply(linear(m), n), "**Scaled like a point.** A normal takes the inverse transpose."],
        [n, "**Unchanged.** The stretch tilts the surface, so the normal must tilt too."],
      ],
      hint: "A diagonal matrix is its own transpose, and its inverse has one over each entry.",
      solution: tex`$(M^{-1})^\top$ scales $x$ by $1 / ${num(scale)}$, which gives $${vec(answer)}$. It is made a unit vector before it is used for lighting.`,
      see: [normals, { m, place: Math.round((Math.atan2(n[1], n[0]) * 180) / Math.PI) }],
    };
  },
});

export const model: Lesson = {
  name: "Model transforms",
  title: "Model transforms",
  lead: tex`A model is built round its own origin, in **object space**. One matrix, $M_\mathrm{model}$, places it in the **world**. It is a product of simple ones.`,
  steps: [
    {
      id: "order",
      title: "The matrix on the right acts first",
      text: tex`A rotation’s columns are the two axes, turned by an angle $\alpha$. A translation keeps $\orange{t}$ in its last column.

        $$R = \begin{bmatrix} \cos\alpha & -\sin\alpha & 0 \\ \sin\alpha & \cos\alpha & 0 \\ 0 & 0 & 1 \end{bmatrix} \qquad
        T = \begin{bmatrix} 1 & 0 & \orange{t_x} \\ 0 & 1 & \orange{t_y} \\ 0 & 0 & 1 \end{bmatrix}$$

        In $\blue{T R}\,p$ the point meets $R$ first: the house [blue|turns on the spot, then moves]. In $\purple{R T}\,p$ it
        [purple|moves, then swings] round the origin. Only the last columns differ, since $R$ has turned $\orange{t}$ too.`,
      figure: order,
    },
    {
      id: "pivot",
      title: "Turning about any point",
      text: tex`$R$ can only turn about the origin. To turn about another [orange|centre] $\orange{c}$, take $\orange{c}$ to the origin, turn, and take it back.
        If $T$ translates by $\orange{c}$, then, from right to left:

        $$M = T\,R\,T^{-1}$$

        The same sandwich scales about a point, or mirrors in any line.`,
      figure: pivot,
    },
    {
      id: "normals",
      title: "Normals need their own matrix",
      text: tex`Lighting will need the **normal** $n$, which stands at right angles to the [blue|surface]. Stretch a circle with $M$, and
        $\red{Mn}$ leans over. A tangent $t$ does become $Mt$, so we want the matrix $N$ that keeps the two at right angles:

        $$(Nn) \cdot (Mt) = n^\top N^\top M\, t \qquad \text{is } n \cdot t = 0 \text{ if } N^\top M = I$$

        So $\green{N = (M^{-1})^\top}$, the [green|inverse transpose]. For a rotation that is $M$ itself, which is why the mistake goes unnoticed for so long.`,
      figure: normals,
    },
  ],
  bench: {
    title: "Place a model",
    text: "The list acts from the top down, and the product is written from right to left. Add transforms, change their order, or type into any matrix. The slider under the pictures stops after each.",
    scene: "teapot",
    spaces: [0, 1],
    presets: {
      "Turn about the spout": {
        transforms: [
          { kind: "T", values: [-1.31, -0.37, 0] },
          { kind: "R", values: [0, 0, 1, -40] },
          { kind: "T", values: [1.31, 0.37, 0] },
        ],
      },
    },
    Controls: ModelControls,
    Panel: MatricesPanel,
  },
  exercises: [product, aboutPoint, normal],
};
