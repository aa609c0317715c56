import { matrixRows } from "../../../viewing/matrices.ts";
import { fieldOfViewVolume, planeProjectionMatrix } from "../../../viewing/perspective.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { factor, num, tex, vec } from "../parts/tex.ts";
import { heading, scaled, sideways } from "./flat.ts";

const EYE = [0, 0];

export function drawSideView(pen: LivePen): void {
  pen.axes("−z", "y");
  pen.dot(EYE, "purple", "eye", "nw");
}

export const similar = figure({
  start: { p: [6, 3], near: 2 },
  refuses: ({ p, near }) => !(p[0] > 0 && near > 0) && "Keep it in front of the eye.",
  view({ p, near }, tools) {
    const [distance, y] = p;
    const [, image] = sideways(planeProjectionMatrix(-near), p);
    function draw(pen: LivePen): void {
      drawSideView(pen);
      pen.shape([EYE, [distance, 0], p], "pink thin faint");
      pen.shape([EYE, [near, 0], [near, image]], "orange thin");
      pen.through([near, 0], [near, 1], "blue thin");
      pen.line([EYE, p], "grey");
      pen.line([[distance, 0], p], "pink bold");
      pen.line(
        [
          [near, 0],
          [near, image],
        ],
        "orange bold",
      );
      pen.label([distance, y / 2], "y", "pink", "e");
      pen.label([near, image / 2], "y′", "orange", "e");
      pen.dot([near, image], "orange");
      pen.line(
        [
          [0, -0.8],
          [near, -0.8],
        ],
        "blue",
      );
      pen.label([near / 2, -0.8], "n", "blue", "s");
      pen.line(
        [
          [0, -1.5],
          [distance, -1.5],
        ],
        "pink",
      );
      pen.label([distance / 2, -1.5], tools.signed ? "z" : "−z", "pink", "s");
      tools.point(pen, "p", "The point", "pink");
      tools.knob(pen, "near", "The near plane", "blue", { range: [0.5, 7], step: 0.1, place: (at) => [at, -0.8] });
    }
    const [n, z] = [near, distance].map((length) => num(tools.signed ? -length : length));
    return {
      picture: (
        <Diagram
          label="A point, the eye and the near plane, seen from the side"
          extent={[-1, -2.3, 8.6, 4]}
          draw={draw}
        />
      ),
      says: tex`$$\orange{y'} = \frac{\blue{${n}} \cdot \pink{${factor(y)}}}{\pink{${z}}} = \orange{${num(image)}}$$

        Drag the [pink|point] twice as far away, and its [orange|image] halves. Slide it along the line of sight, and the image stays.`,
    };
  },
});

export const plane = figure({
  start: { p: [3.5, 1.5], near: 2 },
  refuses: similar.refuses,
  view({ p, near }, tools) {
    const matrix = planeProjectionMatrix(-near);
    const [one, two] = [1, 2].map((times) => transformPoint(matrix, [0, times * p[1], -times * p[0]]));
    function draw(pen: LivePen): void {
      drawSideView(pen);
      pen.through([near, 0], [near, 1], "blue");
      pen.label([near, -1.5], "z = d", "blue", "e");
      pen.line([EYE, scaled(p, 40)], "grey thin");
      pen.label(p, "p", "pink", "se");
      pen.dot(scaled(p, 2), "purple", "2 p", "se");
      pen.dot(sideways(matrix, p), "orange", "image", "nw");
      tools.point(pen, "p", "The point", "pink");
      tools.knob(pen, "near", "The plane", "blue", { range: [0.5, 7], step: 0.1, place: (at) => [at, -1.5] });
    }
    return {
      picture: (
        <Diagram label="Two points on one line of sight have one image" extent={[-1, -2.3, 8.6, 4]} draw={draw} />
      ),
      matrices: [
        {
          name: "M",
          purpose: "onto z = d",
          rows: matrixRows(matrix),
          ink: (row, column) => (row === 3 && column === 2 ? "blue" : undefined),
          isFree: (row, column) => row === 3 && column === 2,
          onType: (rows) => tools.set({ near: -1 / rows[3][2] }),
        },
      ],
      says: tex`$\pink{p}$ gives $\pink{${vec(one)}}$, and $\purple{2p}$ gives $\purple{${vec(two)}}$. Divided by $w$, both are $\orange{${vec(perspectiveDivide(one))}}$.`,
    };
  },
});

export const fieldOfView = figure({
  start: { fov: 50, near: 4, aspect: 1.5 },
  refuses: ({ fov, near, aspect }) =>
    !(fov > 0 && fov < 180 && near > 0 && aspect > 0) && "The angle must be between 0° and 180°, and the rest above 0.",
  view({ fov, near, aspect }, tools) {
    const { top, right } = fieldOfViewVolume(fov, aspect, near, 2 * near);
    function draw(pen: LivePen): void {
      drawSideView(pen);
      for (const sign of [1, -1]) pen.line([EYE, scaled([near, sign * top], 40)], "grey thin");
      pen.angle(EYE, 1.3, -fov / 2, fov / 2, "purple");
      pen.label([1.3, 0], "fov", "purple", "ne");
      pen.line(
        [
          [near, -top],
          [near, 0],
        ],
        "grey",
      );
      pen.line([EYE, [near, 0]], "blue bold");
      pen.line(
        [
          [near, 0],
          [near, top],
        ],
        "green bold",
      );
      pen.label([0.7 * near, 0], "n", "blue", "n");
      pen.label([near, top / 2], "t", "green", "e");
      tools.knob(pen, "near", "The near plane", "blue", { range: [1.5, 7], step: 0.1, place: (at) => [at, 0] });
      tools.knob(pen, "fov", "The field of view", "purple", {
        range: [10, 120],
        step: 2,
        place: (angle) => scaled(heading(angle / 2), 3),
      });
    }
    return {
      picture: (
        <Diagram label="The field of view and the top of the near plane" extent={[-1, -3, 8, 3.4]} draw={draw} />
      ),
      controls: [tools.dial("aspect", "Aspect", [0.5, 2.5], 0.05)],
      says: tex`$\green{t} = \blue{${num(near)}} \cdot \tan \purple{${num(fov / 2)}^\circ} = \green{${num(top)}}$

        $\red{r} = \green{${num(top)}} \cdot ${num(aspect)} = \red{${num(right)}}$`,
    };
  },
});
