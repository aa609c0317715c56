import { boxToFrustumMatrix, frustumToBoxMatrix, normalizationFactors } from "../../../viewing/perspective.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { BoundsControls, DistanceControls } from "../controls/setupControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { conventionFor, describePlanes, describeVolume, easyVolume } from "../exercises/volumes.ts";
import { refusesVolume, scaled, volumeFrom } from "../figures/flat.ts";
import { inverse, normalize, reciprocal } from "../figures/frustum.tsx";
import { homography } from "../figures/homography.tsx";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { VertexPanel } from "../panels/VertexPanel.tsx";
import { num, symbolic, tex, vec } from "../parts/tex.ts";

const shear = exercise({
  id: "find-shear",
  title: "Straighten the axis",
  numbers: (random) => ({ bounds: easyVolume(random).with(4, 2) }),
  refuses: ({ bounds }) => refusesVolume(bounds),
  pose({ bounds }) {
    const { H } = normalizationFactors(volumeFrom(bounds));
    const [l, r, b, t, near] = bounds;
    const answer = [H[8], H[9]];
    return {
      question: tex`A frustum has ${describeVolume(bounds, true)}, signed. $H$ adds $h_x z$ to $x$, and $h_y z$ to $y$. What are they?`,
      form: { kind: "numbers", names: ["h_x", "h_y"] },
      answer,
      mistakes: [
        [
          scaled(answer, -1),
          "**The sign.** $z$ is negative on the near plane, so this would push the axis further out.",
        ],
        [scaled(answer, 2), "**Twice too much.** The middle of the near face is at half of $l + r$."],
      ],
      hint: "The middle of the near face must end at $x = y = 0$.",
      solution: tex`That middle is $${vec([(l + r) / 2, (b + t) / 2, -near])}$. So $${num((l + r) / 2)} - ${num(near)}\,h_x = 0$, and likewise for $y$: $${vec(answer)}$.`,
      see: [normalize, { bounds }],
    };
  },
});

const unproject = exercise({
  id: "undo-p",
  title: "Back from the box",
  numbers: (random) => ({
    near: 2,
    far: 8,
    q: [random.nonzero(2) / 4, random.whole(1, 3) / 4, -random.pick([5, 6, 7.5])],
  }),
  refuses: ({ near, far, q }) => inverse.refuses?.({ near, far, q: [-q[2], q[1]] }) ?? false,
  pose({ near, far, q }, signed) {
    const [back, forth] = [boxToFrustumMatrix, frustumToBoxMatrix].map((make) =>
      transformPoint(make({ near, far }, conventionFor(signed)), q),
    );
    return {
      question: tex`With ${describePlanes(near, far, signed)}, which camera-space point does $P$ take to $${vec(q)}$?`,
      form: { kind: "numbers", names: ["x", "y", "z"] },
      answer: perspectiveDivide(back),
      mistakes: [
        [Array.from(back).slice(0, 3), "**No divide.** The way back needs its own divide by $w$."],
        [perspectiveDivide(forth), "**The wrong way.** That is $P$ once more."],
      ],
      hint: "Multiply $(x, y, z, 1)$ by the inverse, and divide.",
      solution: tex`The inverse gives $${vec(back)}$, which stands for $${vec(perspectiveDivide(back))}$.`,
      see: [inverse, { near, far, q: [-q[2], q[1]] }],
    };
  },
});

const multiple = exercise({
  id: "matrix-multiple",
  title: "A multiple of the matrix",
  numbers: (random) => ({ times: random.whole(2, 5) }),
  refuses: ({ times }) => times <= 1 && "The multiple must be more than 1.",
  pose: ({ times }) => ({
    question: tex`All 16 entries of $M_\mathrm{per}$ are multiplied by ${num(times)}. What happens to the picture?`,
    form: {
      kind: "choice",
      options: [`It is enlarged ${times} times.`, "It looks the same, but the depths change.", "Nothing at all."],
    },
    answer: [2],
    mistakes: [
      [[0], "**No divide.** $w$ has been multiplied too."],
      [[1], "**Depth is divided too.** $z$ and $w$ have grown alike."],
    ],
    hint: "What happens to $w$?",
    solution:
      "All four coordinates grow alike, and $kp$ is the same point as $p$. This is why two books can print different matrices and both be right.",
  }),
});

export const frustum: Lesson = {
  name: "More on perspective",
  title: "More on perspective",
  lead: "Your course may reach the perspective matrix by another road. Here are two, then the way back, and then what all projections have in common. Nothing later depends on this lesson.",
  steps: [
    {
      id: "nsh",
      title: "Shear, scale, normalise",
      text: tex`This road has no box. It first makes every frustum the same shape, and uses signed $n$ and $f$. $H$ shears the [purple|axis] onto $z$. $S$ sets the sides at 45°, where $y = \pm z$.
        Dividing by $-z$ then gives $\pm 1$ at once, and $N$’s third row sends near to $+1$ and far to $-1$.

        $$N = ${symbolic("1 0 0 0; 0 1 0 0; 0 0 (n+f)/(f-n) -2nf/(f-n); 0 0 -1 0")} \qquad
        S = ${symbolic("-2n/(r-l) 0 0 0; 0 -2n/(t-b) 0 0; 0 0 1 0; 0 0 0 1")} \qquad H = ${symbolic("1 0 -(l+r)/2n 0; 0 1 -(b+t)/2n 0; 0 0 1 0; 0 0 0 1")}$$`,
      figure: normalize,
      after: tex`The product is $N S H = -M_\mathrm{per}$, signed. All 16 entries are negated, so it is the same projection, and visible points get $w > 0$.`,
    },
    {
      id: "reciprocal",
      title: "Depth as one over distance",
      text: tex`The third road uses OpenGL’s distances, and a shorter third row for $P$: $0\;\;0\;\;0\;\;fn$. After the divide, the [orange|depth] is $fn$ over the distance.
        That is $f$ at the [blue|near plane] and $n$ at the [blue|far] one. A second matrix, $M$, maps $f$ to $-1$ and $n$ to $+1$, and the sides to $\pm 1$ as before.`,
      figure: reciprocal,
    },
    {
      id: "inverse",
      title: "The way back",
      text: (
        signed,
      ) => tex`$P$ loses nothing, so it has an inverse. Since multiples do not matter, we may multiply that by $fn$ to clear its fractions:

        $$fn\,P^{-1} = ${symbolic(signed ? "f 0 0 0; 0 f 0 0; 0 0 0 fn; 0 0 -1 n+f" : "f 0 0 0; 0 f 0 0; 0 0 0 -fn; 0 0 1 f+n")}$$

        This is how a click finds what it hit. A pixel is a [orange|level line] in the box, and a [pink|ray from the eye] in the frustum. The stored depth picks the point on it.`,
      figure: inverse,
    },
    {
      id: "homography",
      title: "Any homography will do",
      text: tex`An invertible matrix followed by the divide is a **homography**. It keeps straight lines straight, so triangles stay triangles, and that is all that the later stages need.
        Its [blue|view volume] is whatever it takes to the cube. In this side view that can be any four corners. Drag them, or type a matrix.`,
      figure: homography,
    },
  ],
  bench: {
    title: "H, S and N on a street",
    text: "This camera looks straight ahead, but its frustum leans to the right and down. Press the stops in turn. Then type into the last row of the first matrix, to make a projection of your own.",
    scene: "street",
    spaces: [2, 5],
    presets: {
      "Load the worked example": {
        projection: "perspective",
        lens: "bounds",
        bounds: [-1, 3, -2, 1],
        near: 2,
        far: 10,
      },
    },
    Controls: ({ lab }) => (
      <>
        <BoundsControls lab={lab} />
        <DistanceControls lab={lab} />
      </>
    ),
    Panel: ({ lab }) => <MatricesPanel lab={lab} sets={{ nsh: "N S H", projection: "Through a box" }} />,
    Details: VertexPanel,
  },
  exercises: [multiple, shear, unproject],
};
