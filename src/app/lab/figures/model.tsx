import { vec2 } from "gl-matrix";
import { degrees, identityMatrix, inverseMatrix, matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { num, tex, vec } from "../parts/tex.ts";
import { apply, flatRows, HOUSE, heading, house, linear, move, plus, scaled, shareOf, turn } from "./flat.ts";
import { typedMotion } from "./typing.ts";

export const order = figure({
  start: { t: [2.5, 0], angle: 60 },
  view({ t, angle }, tools) {
    const [turnedFirst, movedFirst] = [matrixProduct(move(t), turn(angle)), matrixProduct(turn(angle), move(t))];
    const swung = apply(movedFirst, [0, 0]);
    function draw(pen: LivePen): void {
      pen.axes("x", "y");
      pen.shape(HOUSE, "grey thin dashed hollow");
      pen.arrow([0, 0], t, "orange", "t", "se");
      pen.line(
        evenSteps(0, angle, 30).map((part) => apply(turn(part), t)),
        "purple thin dashed",
      );
      pen.shape(house(turnedFirst), "blue");
      pen.shape(house(movedFirst), "purple");
      pen.text(apply(turnedFirst, [0.5, 0.5]), "T R", "blue");
      pen.text(apply(movedFirst, [0.5, 0.5]), "R T", "purple");
      tools.point(pen, "t", "The translation", "orange");
    }
    const onTurn = (angle: number): string | undefined => tools.set({ angle });
    const lastColumn = (ink: "blue" | "purple") => (row: number, column: number) =>
      row < 2 && column === 2 ? ink : undefined;
    return {
      picture: (
        <Diagram
          label="A house turned and then moved, and one moved and then turned"
          extent={[-3.4, -1.6, 4.4, 3.8]}
          draw={draw}
        />
      ),
      controls: [tools.dial("angle", "Rotate", [-180, 180], 5, "°")],
      matrices: [
        {
          name: "T R",
          purpose: "rotate, then move",
          ...typedMotion(flatRows(turnedFirst), angle, onTurn, (t) => tools.set({ t })),
          ink: lastColumn("blue"),
        },
        {
          name: "R T",
          purpose: "move, then rotate",
          ...typedMotion(flatRows(movedFirst), angle, onTurn, (to) => tools.set({ t: apply(turn(-angle), to) })),
          ink: lastColumn("purple"),
        },
      ],
      says: tex`The corner from the origin ends at $\blue{${vec(t)}}$ or at $\purple{${vec(swung)}}$.`,
    };
  },
});

export const pivot = figure({
  start: { c: [3, 1], angle: 90, progress: 0 },
  view({ c, angle, progress }, tools) {
    const upTo = (part: number): ReturnType<typeof move> =>
      matrixProduct(
        move(scaled(c, shareOf(part, 2))),
        turn(angle * shareOf(part, 1)),
        move(scaled(c, -shareOf(part, 0))),
      );
    const houseAt = (part: number): number[][] => house(matrixProduct(upTo(part), move([3, 1])));
    function draw(pen: LivePen): void {
      pen.axes("x", "y");
      for (const part of [0, 1, 2].filter((part) => part < progress))
        pen.shape(houseAt(part), "grey thin dashed hollow");
      pen.shape(houseAt(progress), "blue");
      pen.dot(apply(upTo(progress), c), "blue");
      pen.label(c, "c", "orange", "se");
      tools.point(pen, "c", "The centre of the turn", "orange");
    }
    function onMove(offset: number[]): string | undefined {
      // The last column is (I - R) c.
      const [cosine, sine] = heading(angle);
      const back = inverseMatrix(linear([1 - cosine, sine, -sine, 1 - cosine]));
      return back
        ? tools.set({ c: apply(back, offset), progress: 3 })
        : "Without a turn, T and T⁻¹ cancel. Rotate first.";
    }
    const whole = typedMotion(flatRows(upTo(3)), angle, (angle) => tools.set({ angle, progress: 3 }), onMove);
    const sentences = [
      tex`We want to turn the [blue|house] about $\orange{c}$. Press the three steps in turn.`,
      tex`$T^{-1}$ takes $\orange{c}$ to the origin.`,
      tex`$R$ turns about the origin, which is now where $\orange{c}$ is.`,
      tex`$T$ takes it back. $\orange{c = ${vec(c)}}$ is the one point that has not moved.`,
    ];
    return {
      picture: (
        <Diagram label="A house turned about a point, in three steps" extent={[-2.4, -1.6, 5.4, 3.4]} draw={draw} />
      ),
      controls: [
        tools.stops("progress", ["Start", "To origin", "Turned", "Back"]),
        tools.dial("angle", "Rotate", [-180, 180], 5, "°"),
      ],
      matrices: [
        {
          name: "M",
          purpose: "so far",
          rows: flatRows(upTo(progress)),
          isFree: whole.isFree,
          // Typing goes on to the last step, the only one at which every entry can change.
          onType: (rows, row, column) =>
            whole.onType(whole.rows.with(row, whole.rows[row].with(column, rows[row][column])), row, column),
        },
      ],
      says: sentences[Math.ceil(progress)] ?? "",
    };
  },
});

/** The inverse transpose of a 2 x 2 matrix, row by row. */
export function normalEntries(entries: number[]): number[] {
  const [[a, b], [c, d]] = matrixRows(inverseMatrix(linear(entries)) ?? identityMatrix());
  return [a, c, b, d];
}

const FLATTENS = "That matrix flattens the circle, so it has no inverse.";

export const normals = figure({
  start: { m: [2.5, 0, 0, 1], place: 50 },
  presets: {
    Stretch: { m: [2.5, 0, 0, 1] },
    Shear: { m: [1.5, 1.5, 0, 1.2] },
    "Turn and scale": { m: [1.2, -0.9, 0.9, 1.2] },
  },
  refuses: ({ m }) => !inverseMatrix(linear(m)) && FLATTENS,
  view({ m, place }, tools) {
    const [matrix, forNormals] = [m, normalEntries(m)].map(linear);
    const [at, tangent] = [place, place + 90].map((angle) => apply(matrix, heading(angle)));
    const [wrong, right] = [matrix, forNormals].map((by) => vec2.normalize([0, 0], apply(by, heading(place))));
    const toSurface = (normal: vec2): string =>
      num(90 - Math.abs(90 - Math.round(degrees(vec2.angle(normal, tangent)))));
    function draw(pen: LivePen): void {
      pen.grid();
      const circle = evenSteps(0, 360, 90).map(heading);
      pen.shape(circle, "grey thin dashed hollow");
      pen.arrow(heading(place), scaled(heading(place), 1.5), "grey thin");
      pen.shape(
        circle.map((point) => apply(matrix, point)),
        "blue",
      );
      pen.through(at, plus(at, tangent), "blue thin");
      pen.arrow(at, plus(at, wrong, 1.2), "red", "M n");
      pen.arrow(at, plus(at, right, 1.2), "green", "normal");
      tools.knob(pen, "place", "The place on the surface", "blue", {
        range: [-180, 180],
        step: 2,
        place: (angle) => apply(matrix, heading(angle)),
      });
    }
    const square = (entries: number[]): number[][] => [entries.slice(0, 2), entries.slice(2)];
    return {
      picture: (
        <Diagram
          label="A stretched circle with a wrong normal and the right one"
          extent={[-3.8, -2.4, 3.8, 2.6]}
          draw={draw}
        />
      ),
      matrices: [
        { name: "M", purpose: "for points", rows: square(m), onType: (rows) => tools.set({ m: rows.flat() }) },
        {
          name: "(M⁻¹)ᵀ",
          purpose: "for normals",
          rows: square(normalEntries(m)),
          ink: () => "green",
          onType: (rows) =>
            inverseMatrix(linear(rows.flat())) ? tools.set({ m: normalEntries(rows.flat()) }) : FLATTENS,
        },
      ],
      says: tex`$\red{Mn}$ meets the surface at ${toSurface(wrong)}°, and $\green{(M^{-1})^\top n}$ at ${toSurface(right)}°.`,
    };
  },
});
