import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeLink, encodeLink, INITIAL_STATE } from "../../src/app/link/link.ts";
import { modelInAddress } from "../../src/app/shell/sources.ts";
import { ofSweep, sweep } from "../support/fuzz.ts";

const VERSION_1 = readFileSync("test/fixtures/links/version-1.txt", "utf8").trim();

test("the version 1 link opens with every setting that it was made with", () => {
  const { state, problem } = decodeLink(VERSION_1);
  expect(problem).toBeUndefined();
  expect(state.page).toEqual({ view: "viewer", scene: "street", embed: false });
  expect(state.viewer).toMatchObject({
    projection: "oblique",
    orbit: { yaw: -42.5, pitch: 31, zoom: 1.25, pan: [0.1, 0, -0.2] },
    paused: true,
    display: "normals",
    shading: "pbr",
    shadows: false,
    ground: true,
    edges: "outline",
    hidden: "dashed",
    surface: false,
    lineWidth: 2.5,
    pointSize: 3,
    antialias: false,
    transparent: true,
    backend: "reference",
    up: "y",
    camera: 2,
    clip: 1,
    time: 0.75,
  });
  expect(encodeLink(state)).toBe(VERSION_1);
});

test("a link holds only what differs from the default", () => {
  expect(encodeLink(INITIAL_STATE)).toBe("#v=1");
  for (const link of ["", "#", "#v=1"]) expect(decodeLink(link)).toEqual({ state: INITIAL_STATE });
});

test.each([
  ["#scene=room", "it has no version"],
  ["#v=2&scene=room", "its version is “2”"],
  ["#v=1&scene=rooom", "scene cannot be “rooom”"],
  ["#v=1&scene=constructor", "scene cannot be"],
  ["#v=1&__proto__=1", "there is no setting “__proto__”"],
  ["#v=1&scene=room&scene=cube", "it gives “scene” twice"],
  ["#v=1&orbit=10,20", "orbit cannot be"],
  ["#v=1&orbit=0,0,0,0,0,0", "orbit cannot be"],
  ["#v=1&time=NaN", "time cannot be"],
  ["#v=1&time=", "time cannot be"],
  ["#v=1&lineWidth=1e9", "lineWidth cannot be"],
  ["#v=1&clip=0.5", "clip cannot be"],
  ["#v=1&lab.nonsense=1", "nonsense"],
])("%s is damaged", (link, cause) => {
  expect(decodeLink(link)).toEqual({ state: INITIAL_STATE, problem: expect.stringContaining(cause) });
});

test("any orbit that the user can reach survives a link", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const offset = between(-1000, 1000);
  const orbits = fc.record({
    yaw: between(-180, 180),
    pitch: between(-90, 90),
    zoom: between(0.02, 1000),
    pan: fc.tuple(offset, offset, offset),
  });
  const numbers = ({ yaw, pitch, zoom, pan }) => [yaw, pitch, zoom, ...pan];
  fc.assert(
    fc.property(orbits, (orbit) => {
      const { state } = decodeLink(encodeLink({ ...INITIAL_STATE, viewer: { ...INITIAL_STATE.viewer, orbit } }));
      expect(numbers(state.viewer.orbit)).toEqual(numbers(orbit).map((value) => expect.closeTo(value, 2)));
    }),
    { seed: 1 },
  );
});

test("fuzzed links open, or give the default and a short message", () => {
  const names = [
    ...new URLSearchParams(VERSION_1.slice(1)).keys(),
    "view",
    ...Object.keys(INITIAL_STATE.lab).map((name) => `lab.${name}`),
  ];
  const numeric = fc.oneof(fc.double(), fc.integer({ min: -2, max: 100 }));
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(numeric, { minLength: 1, maxLength: 6 }).map(String),
    fc.constantFrom("0", "1", "none", "lab", "depth", "toString", "%", "%E0%A4%A", "<img src=x>", "9".repeat(400)),
  );
  const assembled = fc
    .array(fc.tuple(fc.constantFrom(...names), value), { maxLength: 3 })
    .map((pairs) => `#v=1&${pairs.map((pair) => pair.join("=")).join("&")}`);
  const spliced = fc
    .tuple(fc.nat(VERSION_1.length), fc.nat(12), fc.string({ maxLength: 3 }))
    .map(([at, cut, text]) => VERSION_1.slice(0, at) + text + VERSION_1.slice(at + cut));
  const outcomes = { opened: 0, refused: 0 };
  fc.assert(
    fc.property(fc.oneof(assembled, spliced, fc.string({ unit: "binary" })), (link) => {
      const { state, problem } = decodeLink(link);
      outcomes[problem ? "refused" : "opened"]++;
      if (problem) {
        expect(state).toBe(INITIAL_STATE);
        expect(problem.length).toBeLessThan(300);
        expect(problem).not.toMatch(/Cannot read|is not (a function|iterable)/);
      }
      const again = decodeLink(encodeLink(state));
      expect(again.problem).toBeUndefined();
      expect(decodeLink(encodeLink(again.state)).state).toEqual(again.state);
    }),
    sweep(3000, 7),
  );
  expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(ofSweep(100));
});

const withModel = (reference) => modelInAddress(`https://site.test/viewer/?model=${encodeURIComponent(reference)}`);

test("a model in the address is found beside the page", () => {
  expect(withModel("model/my%20part.stl").source).toEqual({
    type: "url",
    url: "https://site.test/viewer/model/my%20part.stl",
    name: "my part.stl",
  });
});

test.each([
  "https://other.test/a.glb",
  "//other.test/a.glb",
  "\\\\other.test/a.glb",
  "https://site.test@other.test/a.glb",
  "https://site.test:8443/a.glb",
  "blob:https://site.test/1",
  "data:,v 0 0 0",
  "https://",
])("a model at %s is refused", (reference) => {
  expect(withModel(reference)).toEqual({ problem: expect.stringContaining("was not opened") });
});
