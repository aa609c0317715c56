import { expect, test } from "vitest";
import { frameOf } from "../../../src/app/lab/chain/camera.ts";
import { isFreeEntry, matrixCards, typedInto } from "../../../src/app/lab/chain/cards.ts";
import { journeyOf } from "../../../src/app/lab/chain/journey.ts";
import { changeLens, changeProjection, changeSize, vetted } from "../../../src/app/lab/changes.ts";
import { show } from "../../../src/app/lab/format.ts";
import { presetOf } from "../../../src/app/lab/presets.ts";
import { setupOf } from "../../../src/app/lab/setup.ts";
import { matrixProduct, matrixRows, perspectiveDivide, project, transformPoint } from "../../../src/index.ts";

const START = presetOf("explore");
const AWKWARD = {
  ...START,
  ...{ scale: [2, 3, 4], shear: [0.1, 0.2, 0.3], angle: 25, translate: [5, 6, 7], order: "HTSR", target: [1, 0, -1] },
  ...{ lens: "bounds", bounds: [-1, 3, -2, 1], near: 2, far: 10, theta: 70, phi: 115, viewport: [10, 20, 300, 200] },
};
const close = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));

/** What each symbol stands for, by the textbook's definitions. */
function meanings(state) {
  const { left: l, right: r, bottom: b, top: t, near, far } = setupOf(state).volume;
  const sign =
    state.convention === "signed" || (state.matrices === "nsh" && state.projection === "perspective") ? -1 : 1;
  const known = {
    l,
    r,
    b,
    t,
    n: sign * near,
    f: sign * far,
    n_x: 300,
    n_y: 200,
    x_0: 10,
    y_0: 260,
    h_xy: 0.1,
    h_xz: 0.2,
    h_yz: 0.3,
  };
  const { u, v, w } = frameOf(state);
  for (const [name, vector] of Object.entries({ u, v, w, e: state.eye, s: state.scale, t: state.translate })) {
    for (const [k, axis] of [..."xyz"].entries()) known[`${name}_${axis}`] = vector[k];
    known[`${name}*e`] = vector.reduce((sum, part, k) => sum + part * state.eye[k], 0);
  }
  const [alpha, theta, phi] = [state.angle, state.theta, state.phi].map((angle) => (angle * Math.PI) / 180);
  return { ...known, cosα: Math.cos(alpha), sinα: Math.sin(alpha), cotθ: 1 / Math.tan(theta), cotφ: 1 / Math.tan(phi) };
}

function evaluate(entry, known) {
  const valued = entry.replace(/[a-z]{3}[αθφ]|[uvw]\*e|[a-z](_[xyz0]+)?|\d+/g, (name) => `(${known[name] ?? name})`);
  // Factors side by side are multiplied, and all that follows a fraction's bar is below it.
  return new Function(`return ${valued.replaceAll(")(", ")*(").replace(/\/(.*)/, "/($1)")}`)();
}

const CASES = ["perspective", "orthographic", "oblique"].flatMap((projection) =>
  ["opengl", "signed"].flatMap((convention, k) =>
    ["chain", "model", "camera", "projection", "nsh"].map((matrices) => {
      const axis = [0, 0, 0].with((projection.length + k) % 3, 1);
      return { projection, convention, matrices, axis };
    }),
  ),
);

test.each(CASES)("$matrices, $projection, $convention: symbols and products agree with the numbers", (changes) => {
  const state = { ...AWKWARD, ...changes };
  const cards = matrixCards(state, setupOf(state));
  for (const { symbols, factors, matrix } of cards.flatMap((card) => [card, ...(card.factors ?? [])])) {
    if (symbols) {
      const values = symbols.split(/;? /).map((entry) => evaluate(entry, meanings(state)));
      expect(values).toEqual(close(matrixRows(matrix).flat()));
    }
    if (factors) expect(matrixProduct(...factors.map((factor) => factor.matrix))).toEqual(close(matrix));
  }
});

/** The followed point goes through the cards' matrices to where the renderer's own camera puts it. */
function expectAgreement(state) {
  const setup = setupOf(state);
  const { model, camera, projection, viewport } = setup.chain;
  const { spaces } = journeyOf(state, setup);
  const clip = transformPoint(matrixProduct(projection.matrix, camera.matrix, model.matrix), state.point);
  expect(spaces.clip).toEqual(close(clip, 6));
  expect(spaces.canonical).toEqual(close([...perspectiveDivide(clip), 1], 6));
  expect(spaces.window).toEqual(close(transformPoint(viewport.matrix, spaces.canonical), 6));
  const [x, y, depth] = project(transformPoint(setup.model, state.point), setup.camera, setup.picture);
  const isSigned = state.convention === "signed" || projection.name === "-M_per";
  expect(spaces.window).toEqual(close([x, y, isSigned ? 1 - depth : depth, 1], 6));
}

test.each(CASES)("$matrices, $projection, $convention: all agrees, also after typing into each card", (changes) => {
  const state = { ...AWKWARD, ...changes };
  expectAgreement(state);
  for (const card of matrixCards(state, setupOf(state))) {
    const [row, column] = isFreeEntry(card, 3, 0) ? [3, 0] : [0, 3];
    const rows = matrixRows(card.matrix);
    rows[row][column] += row ? 0.125 : 2;
    const typed = { ...state, ...vetted(state, typedInto(state, setupOf(state), card, rows)) };
    const cards = matrixCards(typed, setupOf(typed));
    const entry = matrixRows(cards.find(({ home }) => home === card.home).matrix)[row][column];
    expect(entry, card.name).toBeCloseTo(rows[row][column], 3);
    expectAgreement(typed);
  }
});

test("moving a control takes its matrices back from what was typed, and leaves the others", () => {
  const entries = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -3, 0, 0, 0, 1];
  const state = { ...START, typed: { camera: entries, box: entries } };
  const kept = (changes) => Object.keys(vetted(state, changes).typed);
  expect([{ eye: [1, 1, 1] }, { fov: 50 }, { matrices: "nsh" }, { point: [0, 0, 0] }].map(kept)).toEqual([
    ["box"],
    ["camera"],
    ["camera"],
    ["camera", "box"],
  ]);
});

test("T R T⁻¹ in the model's list turns about a point", () => {
  const transforms = [
    { kind: "T", values: [-2, -1, 0] },
    { kind: "R", values: [0, 0, 1, 90] },
    { kind: "T", values: [2, 1, 0] },
  ];
  const { model, chain } = setupOf({ ...START, transforms });
  expect(chain.model.factors.map(({ name }) => name)).toEqual(["T_2", "R", "T_1"]);
  expect(transformPoint(model, [3, 1, 0])).toEqual(close([2, 2, 0, 1]));
});

test("the three forms give one camera matrix", () => {
  const [first, ...others] = ["target", "gaze", "plane"].map((form) =>
    Object.values(frameOf({ ...AWKWARD, form })).flat(),
  );
  for (const other of others) expect(other).toEqual(close(first));
});

test("changing the projection or the way it is given keeps the size of what is at the target", () => {
  let state = { ...START, eye: [0, 0, 5] };
  const place = () => project([1, 1, 0], setupOf(state).camera, setupOf(state).picture).slice(0, 2);
  const before = place();
  const steps = [
    [changeLens, "bounds"],
    [changeProjection, "orthographic"],
    [changeProjection, "oblique"],
    [changeProjection, "perspective"],
    [changeLens, "fov"],
  ];
  for (const [change, value] of steps) {
    state = { ...state, ...vetted(state, change(state, value)) };
    expect(place()).toEqual(close(before, 0));
  }
  expect(state.fov).toBe(START.fov);
});

test("a smaller picture keeps the viewport and the pixel inside it", () => {
  const state = { ...START, viewport: [639, 0, 1, 480], pixel: [639, 479] };
  expect(vetted(state, changeSize(state, "40x30"))).toMatchObject({ viewport: [39, 0, 1, 30], pixel: [39, 29] });
});

test("numbers are shown without noise, and without losing a half pixel", () => {
  const shown = [-1e-16, -1, Math.SQRT1_2, 319.5, 1279.5, 0.00012345, 2e7, Infinity].map((value) => show(value));
  expect(shown).toEqual(["0", "−1", "0.707", "319.5", "1279.5", "1.2e−4", "2e7", "∞"]);
});
