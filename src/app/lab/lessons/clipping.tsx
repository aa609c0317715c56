import { rejectingPlanes } from "../../../explain/vertex.ts";
import { CLIP_PLANES } from "../../../pipeline/clip.ts";
import { Dial } from "../controls/fields.tsx";
import { FieldOfViewControl } from "../controls/setupControls.tsx";
import { Switch } from "../controls/toolControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { crossing, crossingOf, cutBy, fold, planes } from "../figures/clipping.tsx";
import { between } from "../figures/flat.ts";
import { cornersFrom } from "../figures/grid.ts";
import { capitalized } from "../format.ts";
import { ClippingPanel } from "../panels/PixelPanel.tsx";
import { num, tex, vec } from "../parts/tex.ts";

const reject = exercise({
  id: "which-plane",
  title: "In or out?",
  numbers: (random) => ({ p: [random.nonzero(6), random.nonzero(6), 1.5, random.whole(3, 5)] }),
  refuses: ({ p }) =>
    (rejectingPlanes(p).length > 1 || Math.abs(p[2]) > p[3]) &&
    "The point must be between near and far, and outside one plane at most.",
  pose({ p }) {
    const sides = CLIP_PLANES.slice(2);
    const choice = (point: number[]): number => 1 + sides.findIndex((side) => rejectingPlanes(point).includes(side));
    const answer = choice(p);
    return {
      question: tex`A vertex has the clip coordinates $${vec(p)}$. Which plane rejects it?`,
      form: { kind: "choice", options: ["None: it is inside.", ...sides.map(capitalized)] },
      answer: [answer],
      mistakes: [
        [[choice([p[0], p[1], 0, 1])], "**Compared with 1.** Nothing has been divided yet, so compare with $w$."],
      ],
      hint: "$x$, $y$ and $z$ must each lie between $-w$ and $w$.",
      solution: tex`The bounds are $\pm ${num(p[3])}$. ${answer ? tex`$${"xy"[(answer - 1) >> 1]} = ${num(p[(answer - 1) >> 1])}$ is beyond them, on the ${sides[answer - 1]} side.` : "All three lie within them."}`,
    };
  },
});

const cut = exercise({
  id: "find-crossing",
  title: "Where does it cross?",
  numbers: (random) => ({ a: [random.whole(-1, 1), random.whole(2, 3)], b: [random.whole(3, 4), random.whole(1, 2)] }),
  refuses: ({ a, b }) => !(a[0] < a[1] && b[0] > b[1]) && "A must be inside the plane, and B outside.",
  pose({ a, b }) {
    const {
      distances: [dA, dB],
      crossing: at = a,
    } = crossingOf(a, b);
    const t = dA / (dA - dB);
    const [from, to] = [a, b].map(([x, w]) => x / w);
    const divided = (1 - from) / (to - from);
    return {
      question: tex`An edge runs from $(x, w) = ${vec(a)}$ to $${vec(b)}$. At what share $t$ of the way does it cross $x = w$, and what is $x$ there?`,
      form: { kind: "numbers", names: ["t", "x"] },
      answer: [t, at[0]],
      mistakes: [
        ...[at[0], between(a, b, 1 - t)[0]].map((x): [number[], string] => [
          [1 - t, x],
          "**From the wrong end.** $t$ is 0 at the first point.",
        ]),
        ...[1, between(a, b, divided)[0]].map((x): [number[], string] => [
          [divided, x],
          "**Divided first.** Clipping comes before the divide, and $w$ changes along the edge too.",
        ]),
      ],
      hint: "Work out $w - x$ at each end. It changes evenly, and is 0 at the crossing.",
      solution: tex`$d_A = ${num(dA)}$ and $d_B = ${num(dB)}$, so $t = ${num(dA)} / ${num(dA - dB)} = ${num(t)}$. That far along, $x = w = ${num(at[0])}$.`,
      see: [crossing, { a, b }],
    };
  },
});

const count = exercise({
  id: "count-corners",
  title: "How many corners?",
  numbers: (random) => ({
    corners: [
      random.pick([-0.5, -1.5]),
      -0.5,
      1.5,
      random.pick([-0.5, 0.5]),
      random.pick([-0.5, 0.2]),
      random.pick([0.8, 1.5]),
    ],
  }),
  pose({ corners }) {
    const triangle = cornersFrom(corners);
    const counts = [1, 2, 3, 4].map((planes) => cutBy(triangle, planes).length);
    return {
      question: tex`A triangle has $w = 1$, and the corners ${triangle.map((corner) => `$${vec(corner)}$`).join(", ")}. Sketch it. How many corners are left after the four side planes?`,
      form: { kind: "numbers", names: [tex`\text{corners}`] },
      answer: [counts[3]],
      mistakes: [[[3], "**Still a triangle?** Where a corner is cut off, two new ones take its place."]],
      hint: "Draw the square from −1 to 1. Each edge that crosses it adds a corner.",
      solution: `After left, right, bottom and top there are ${counts.join(", ")} corners.`,
      see: [planes, { corners, count: 4 }],
    };
  },
});

export const clipping: Lesson = {
  name: "Clipping",
  title: "Clipping",
  lead: tex`A triangle may reach out of the view volume, or even behind the eye. What is outside must be cut away. In clip space, **inside** is simple: $x$, $y$ and $z$ each lie between $-w$ and $w$.`,
  steps: [
    {
      id: "crossing",
      title: "One edge against one plane",
      text: tex`Take the [blue|right plane], $\blue{x = w}$. The number $d = w - x$ is positive inside it, and negative outside. Along an edge from $\green{A}$ to $\red{B}$ it changes evenly,
        so it passes zero at the share $t$ of the way:

        $$t = \frac{\green{d_A}}{\green{d_A} - \red{d_B}} \qquad \orange{\text{crossing}} = \green{A} + t\,(\red{B} - \green{A})$$

        All four coordinates are mixed with that one $t$. The other five planes differ only in their $d$.`,
      figure: crossing,
    },
    {
      id: "planes",
      title: "One plane after another",
      text: tex`To clip a polygon against a [blue|plane], walk round it. Keep each corner that is inside, and add the crossing of each edge that goes in or out.
        Hand the [orange|result] to the next plane. This is Sutherland and Hodgman’s method. Here $w = 1$, so the volume is a square. Can you make seven corners?`,
      figure: planes,
    },
    {
      id: "fold",
      title: "Why it comes before the divide",
      text: tex`It would be easier to divide first, and clip against a cube. But behind the eye $w$ is negative, and dividing by it flips the point to the other side of the picture.
        This [orange|edge] lies wholly below the eye, yet $\red{B'}$ lands above. After the divide, nothing tells such a point from an honest one. Drag $B$ forward, past the eye.`,
      figure: fold,
    },
  ],
  bench: {
    title: "Cut a room",
    text: "Click the floor or a wall to see its triangle before and after. Push near outwards, and watch it cut. Then switch off clipping. Which surfaces go wrong, and what is their $w$?",
    scene: "room",
    Controls: ({ lab }) => (
      <>
        <Dial lab={lab} label="Near" field="near" range={[0.05, 2]} />
        <Dial lab={lab} label="Far" field="far" range={[0.5, 4]} />
        <FieldOfViewControl lab={lab} />
        <Switch lab={lab} name="clipping" />
      </>
    ),
    Panel: ClippingPanel,
  },
  exercises: [reject, cut, count],
  write: { clipping: "Clip a polygon" },
};
