import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findFault } from "../../../src/app/lab/faults.ts";
import { labLink } from "../../../src/app/lab/link.ts";
import { presetOf } from "../../../src/app/lab/presets.ts";
import { LESSON_IDS } from "../../../src/app/lab/state.ts";
import { decodeLink } from "../../../src/app/link/link.ts";
import { sweep } from "../../support/fuzz.ts";
import { mostOf, parameterLists } from "./links.ts";

const saved = JSON.parse(readFileSync(new URL("../../fixtures/lab/links-v1.json", import.meta.url), "utf8"));

test.each(saved.map(({ link, state }) => [link, state]))("the version 1 link %s keeps its meaning", (link, state) => {
  const decoded = decodeLink(link);
  expect(decoded.problem).toBeUndefined();
  expect(decoded.state.lab).toMatchObject(state);
});

test.each(LESSON_IDS)("the lesson %s starts from a possible state, whose link only names it", (lesson) => {
  expect(findFault(presetOf(lesson))).toBeUndefined();
  expect([...labLink.encode(presetOf(lesson))]).toEqual(lesson === "model" ? [] : [["lesson", lesson]]);
});

test.each([
  ["lab.lesson=shadows", "lesson cannot be"],
  ["lab.eye=1,2", "eye cannot be"],
  ["lab.eye=0,0,0", "eye is impossible"],
  ["lab.near=0", "near must be above 0"],
  ["lab.near=1.0000001&lab.far=1.0000049", "Near must be less than far"],
  ["lab.size=40x30&lab.pixel=40,0", "pixel is impossible"],
  ["lab.transforms=R,0,0,0,90", "axis cannot be zero"],
  ["lab.transforms=T,1,2", "transforms cannot be"],
  ["lab.typed.camera=1,0,0", "“typed.camera” cannot be"],
  [`lab.typed.projection=${Array(16).fill(1)}`, "no inverse"],
  ["lab.given.p=one", "“given.p” cannot be"],
  ["lab.viewport=600,0,100,100", "viewport is impossible"],
])("%s opens the default with a message", (parameters, words) => {
  const { state, problem } = decodeLink(`#v=1&view=lab&${parameters}`);
  expect(problem).toContain(words);
  expect(state.lab).toEqual(labLink.initial);
});

const labOf = (parameters) => decodeLink(`#v=1&view=lab&${parameters}`).state.lab;

test("a smaller picture takes the lesson's pixel with it, and a larger one leaves it", () => {
  expect(labOf("lab.lesson=explore&lab.size=40x30").pixel).toEqual([20, 16]);
  expect(labOf("lab.lesson=explore&lab.size=1280x960").pixel).toEqual([320, 260]);
});

test("a link that names a stage goes straight from space to space, unless it asks for the factors", () => {
  const links = ["", "&lab.stage=3", "&lab.stage=3&lab.factors=1"];
  expect(links.map((more) => labOf(`lab.lesson=perspective${more}`).factors)).toEqual([true, false, true]);
});

test("any parameters are refused with a plain message, or give a state that a link brings back", () => {
  const property = fc.property(parameterLists, (parameters) => {
    const state = mostOf(parameters);
    expect(JSON.stringify(labLink.decode(labLink.encode(state)))).toBe(JSON.stringify(state));
  });
  fc.assert(property, sweep(500, 8));
});
