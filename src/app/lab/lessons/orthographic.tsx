import { matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { orthographicFactors, orthographicMatrix } from "../../../viewing/orthographic.ts";
import { transformPoint } from "../../../viewing/project.ts";
import { BoundsControls, DistanceControls } from "../controls/setupControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { conventionFor, describeVolume, easyVolume } from "../exercises/volumes.ts";
import { entriesOf, refusesVolume, scaled, volumeFrom } from "../figures/flat.ts";
import { box, hand, toCube } from "../figures/orthographic.tsx";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { bmatrix, tex, vec } from "../parts/tex.ts";

const refuses = ({ bounds }: { bounds: number[] }): string | false => refusesVolume(bounds, false);

const point = exercise({
  id: "point-to-cube",
  title: "A point into the cube",
  numbers(random) {
    const bounds = easyVolume(random);
    return { bounds, p: [bounds[0] + 1, bounds[3] - 0.5, -bounds[4] - 1] };
  },
  refuses,
  pose({ bounds, p }, signed) {
    const { S, T } = orthographicFactors(volumeFrom(bounds), conventionFor(signed));
    const through = (...factors: (typeof S)[]): number[] =>
      Array.from(transformPoint(matrixProduct(...factors), p)).slice(0, 3);
    return {
      question: tex`An orthographic camera has ${describeVolume(bounds, signed)}. Where in the canonical cube is the camera-space point $${vec(p)}$?`,
      form: { kind: "numbers", names: ["x", "y", "z"] },
      answer: through(S, T),
      mistakes: [
        [through(T, S), "**Wrong order.** Centre first, and then scale."],
        [through(S), "**Not centred.** Subtract the box’s centre before you scale."],
        [scaled(through(S, T), 0.5), "**Half the size.** The cube runs from −1 to 1, so its side is 2."],
      ],
      hint: "Subtract the box’s centre. Then divide each coordinate by half the box’s side.",
      solution: tex`Centred, the point is $${vec(through(T))}$. The scales are $${vec([S[0], S[5], S[10]])}$, which gives $${vec(through(S, T))}$.`,
      see: [toCube, { bounds }],
    };
  },
});

const matrix = exercise({
  id: "write-orthographic",
  title: "Write the matrix",
  numbers: (random) => ({ bounds: easyVolume(random) }),
  refuses,
  pose({ bounds }, signed) {
    const [volume, convention] = [volumeFrom(bounds), conventionFor(signed)];
    const { S, T } = orthographicFactors(volume, convention);
    const answer = entriesOf(orthographicMatrix(volume, convention));
    return {
      question: tex`Write $M_\mathrm{orth}$ for ${describeVolume(bounds, signed)}.`,
      form: { kind: "matrix", size: 4 },
      answer,
      mistakes: [
        [entriesOf(matrixProduct(T, S)), "**Wrong order.** That is $T S$. In $S T$ the last column is scaled too."],
        [
          answer.with(0, -answer[0]).with(5, -answer[5]),
          "**Minus signs on** $x$ **and** $y$. Some slides print those, and they are wrong.",
        ],
        [
          answer.with(10, -answer[10]),
          "**Two conventions mixed.** Put the near plane’s $z$ through your third row: it must come to −1 or +1.",
        ],
      ],
      hint: "The diagonal holds 2 over each side. The last column holds minus the centre, times that same scale.",
      solution: tex`$T$ translates by $${vec([T[12], T[13], T[14]])}$, and $S$ scales by $${vec([S[0], S[5], S[10]])}$. So $S T = ${bmatrix(matrixRows(matrixProduct(S, T)))}$.`,
      see: [toCube, { bounds }],
    };
  },
});

const size = exercise({
  id: "parallel-size",
  title: "Walk away",
  numbers: (random) => ({ times: random.whole(2, 4) }),
  refuses: ({ times }) => times <= 1 && "The camera must move away.",
  pose: ({ times }) => ({
    question: `An orthographic camera backs away until a house is ${times} times as far off. The house is still inside the box. What happens to its picture?`,
    form: {
      kind: "choice",
      options: [`It gets ${times} times smaller.`, "It stays just as it was.", `It gets ${times} times larger.`],
    },
    answer: [1],
    mistakes: [[[0], "**That is perspective.** Look for $z$ in the first two rows of this matrix."]],
    hint: "Which entries of the matrix would let $z$ change $x$ or $y$?",
    solution:
      "The first two rows have a 0 in the column of $z$. Distance changes the depth, and nothing else. To make the house smaller, widen the box.",
  }),
});

export const orthographic: Lesson = {
  name: "Orthographic",
  title: "Orthographic projection",
  lead: "The simplest camera sees a box. Its matrix takes that box to the **canonical cube**, from −1 to 1 on each axis. Every later stage works on that cube, whatever the camera.",
  steps: [
    {
      id: "box",
      title: "Six numbers make a box",
      text: (
        signed,
      ) => tex`In camera space the box runs from [red|left] $\red{l}$ to [red|right] $\red{r}$, from [green|bottom] $\green{b}$ to [green|top] $\green{t}$, and from
        [blue|near] $\blue{n}$ to [blue|far] $\blue{f}$. Drag its sides.

        Courses disagree about the last two. In the **OpenGL** convention they are distances, so $0 < n < f$. In the **signed** convention they are $z$ coordinates, so $f < n < 0$.
        You are reading the ${signed ? "signed" : "OpenGL"} one. The switch under the contents changes every formula, and the exercises accept either.`,
      figure: box,
    },
    {
      id: "centre",
      title: "Centre it, then scale it",
      text: (
        signed,
      ) => tex`$T$ subtracts the box’s centre, which is the mean of each pair of sides. Then $S$ multiplies each axis by 2 over the box’s length along it. Multiplied out:

        $$M_\mathrm{orth} = S\,T = \begin{bmatrix} \red{\frac{2}{r-l}} & 0 & 0 & \red{-\frac{r+l}{r-l}} \\[3pt] 0 & \green{\frac{2}{t-b}} & 0 & \green{-\frac{t+b}{t-b}} \\[3pt]
        0 & 0 & ${signed ? tex`\blue{\frac{2}{n-f}} & \blue{-\frac{n+f}{n-f}}` : tex`\blue{-\frac{2}{f-n}} & \blue{-\frac{f+n}{f-n}}`} \\[3pt] 0 & 0 & 0 & 1 \end{bmatrix}$$`,
      figure: toCube,
      after: tex`! Some slides put minus signs on the scales of $x$ and $y$. That is an error in either convention. Check with $x = r$, which must come to $+1$.`,
    },
    {
      id: "hand",
      title: "A change of hand",
      text: tex`In camera space, $\blue{z}$ points at you, so it falls with distance. OpenGL wants depth to **rise** with distance, and so negates $\blue{z}$.
        That is a mirroring, which no rotation can undo: the cube is left-handed. The signed convention leaves $\blue{z}$ as it is, and near goes to $+1$.`,
      figure: hand,
      after: tex`! Some slides write this flip as the scale $(0, 0, -1)$. That would crush $x$ and $y$ to nothing. It is $(1, 1, -1)$.`,
    },
  ],
  bench: {
    title: "Follow the box to the picture",
    text: "Go through the stops under the pictures. Set right to 0.5: what leaves the box goes dim, and the rest is stretched to fill the picture. Set near to 4.5 to slice the street.",
    scene: "street",
    spaces: [2, 5],
    Controls: ({ lab }) => (
      <>
        <BoundsControls lab={lab} />
        <DistanceControls lab={lab} />
      </>
    ),
    Panel: MatricesPanel,
  },
  exercises: [size, point, matrix],
  write: { orthographic: "The orthographic matrix" },
};
