// Translates each function of shading/shade.ts into loops over the kernel's batch of quads. This file says where the
// kernel keeps what those functions are given: it is the only one here that knows about either.
import { printFunction, printStages } from "./print-stages.ts";
import { memberOf, Printer } from "./printer.ts";
import { cutIntoStages } from "./stages.ts";
import { Translator } from "./translator.ts";
import { loopOverPairs } from "./two-quads.ts";
import { type Assumed, Field, holdsFor, UniformRecord } from "./uniforms.ts";
import { USUAL_CASES, type UsualCase } from "./usual-cases.ts";
import { type Callable, Lanes, refuse, type Struct, type Value } from "./values.ts";

export interface TranslatedShading {
  /** AssemblyScript: kernel/shade/translated.ts. */
  kernel: string;
  /** JavaScript: `virtual:uniforms`, which says how to write the records that the kernel's half reads. */
  uniforms: string;
}

const IMPORTS = `
import { Draw, Pass } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { isTurnedOver } from "../fragments/normal";
import { atan2, cos, exp, log2, pow, sin } from "../functions";
import * as lookups from "../lookups/index";
import { listEnd, listStart, listStride } from "../records";
import { draw, pass } from "../state";
import { Scratch, workspace } from "../workspace";`;

const RECORDS = ["material", "lighting", "constants"];
const RESULTS = ["litRed", "litGreen", "litBlue", "alpha"];

/** The fields of a Quad. */
const fields = (...names: string[]): Lanes[] => names.map((name) => new Lanes(`quad.${name}`));
const vector = (name: string): Lanes[] => fields(`${name}X`, `${name}Y`, `${name}Z`);
const point = (prefix: string): Struct => ({
  position: vector(`${prefix}Position`),
  normal: vector(`${prefix}Normal`),
});
const fourAt = (address: string): Lanes[] =>
  [0, 16, 32, 48].map((offset) => new Lanes(`v128.load(${address}, ${offset})`));

/** A `Fragment` of shading/types.ts. Maps are sampled before the loop, and the material's record says where to. */
function fragmentOf(material: UniformRecord, assumed: Assumed): Struct {
  return {
    position: vector("position"),
    normal: vector("normal"),
    color: fields("red", "green", "blue", "alpha"),
    tangent: [...vector("tangent"), ...fields("tangentW")],
    turnedOver: new Lanes("isTurnedOver(quad)", { isCondition: true }),
    objectScale: new Lanes("v128.load32_splat(draw, Draw.OBJECT_SCALE)"),
    corners: [point("first"), point("second"), point("third")],
    weights: [new Lanes("quad.first"), ...fields("second", "third")],
    texel: (slot) =>
      Object.hasOwn(assumed, String(slot))
        ? [1, 1, 1, 1]
        : fourAt(`changetype<usize>(quad) + load<usize>(${material.place("map", `it, "${slot}"`)})`),
  };
}

/** The `Lookups`. Each is the function of that name in kernel/lookups, which gets a picture as its address. */
function lookupsOf(printer: Printer): Struct {
  const argumentsOf = (picture: Value, numbers: Value[]): Lanes[] => {
    if (!(picture instanceof Field)) return refuse("a look-up reads a picture of the lighting's");
    return [
      new Lanes(`load<usize>(${picture.record.place("resource", picture.source)})`),
      ...numbers.map((k) => printer.number(k)),
    ];
  };
  const call =
    (name: string): Callable =>
    (picture, ...numbers) =>
      printer.operation(`lookups.${name}`, argumentsOf(picture, numbers));
  // A colour comes back in scratch memory, which the next look-up overwrites. So it is read on the same line.
  const sample: Callable = (picture, ...numbers) => {
    const operands = argumentsOf(picture, numbers).map(({ text }) => text);
    const shares = printer.declare("const", `lookups.locate(quad, ${operands})`);
    const address = printer.declare("const", `lookups.filter(quad, ${shares.text})`);
    const color = fourAt(address.text).map(({ text }) => printer.declare("const", text));
    printer.lines.push(printer.lines.splice(-5).join(" "));
    return color;
  };
  return { shadow: call("shadow"), depth: call("depth"), sample, table: (texture, u, v) => sample(texture, u, v, 0) };
}

export function translateShading(file: string): TranslatedShading {
  const [lighting, constants] = [new UniformRecord("lighting"), new UniformRecord("constants")];
  const functions: string[] = [];

  /** Prints the code for one of the SHADINGS, or for `finish`, which takes up where those leave off. */
  function translate(shading: string, material: UniformRecord, usual?: UsualCase): string[] {
    const printer = new Printer(constants);
    const topLevel = (declared: string): Value => new Translator(printer).topLevel(file, declared);
    const context = {
      material: material.root(usual?.material),
      lighting: lighting.root(usual?.lighting),
      fragment: fragmentOf(material, usual?.material ?? {}),
      lookups: lookupsOf(printer),
    };
    const color =
      shading === "finish"
        ? (topLevel("finish") as Callable)(fields(...RESULTS), context)
        : (memberOf(topLevel("SHADINGS"), shading) as Callable)(context);
    const results = RESULTS.map((field, k) => `quad.${field} = ${printer.number(memberOf(color, k)).text};`);
    const [name, lines] = [usual?.name ?? shading, [...printer.lines, ...results]];
    if (usual?.inPairs) {
      functions.push(printFunction(name, RECORDS, [...printer.preamble, loopOverPairs(lines)]));
    } else {
      const staged = cutIntoStages(name, RECORDS, lines);
      functions.push(...printStages(staged, printer.preamble), printFunction(name, RECORDS, staged.calls));
    }
    return lines;
  }

  const choices: string[] = [];
  const choose = (test: string, name: string): unknown => choices.push(`if (${test}) ${name}(${RECORDS});`);
  const holds = (record: UniformRecord, assumed: Assumed): string =>
    `load<i32>(${record.place("flag", holdsFor(assumed))})`;
  const names = Object.keys(new Translator(new Printer(constants)).topLevel(file, "SHADINGS") as Struct);
  const entries = names.map((name, index) => {
    const material = new UniformRecord("material");
    for (const usual of USUAL_CASES.filter(({ shading }) => shading === name)) {
      translate(name, material, usual);
      choose(
        `shading === ${index} && ${holds(material, usual.material)} && ${holds(lighting, usual.lighting)}`,
        usual.name,
      );
    }
    const readsCorners = translate(name, material).some((line) => line.includes("quad.firstPosition"));
    choose(`shading === ${index}`, name);
    return `${name}: { index: ${index}, readsCorners: ${readsCorners}, material: ${material.layout()} }`;
  });
  const finish = new UniformRecord("material");
  translate("finish", finish);
  return {
    kernel: `${IMPORTS}\n${functions.join("\n")}
      export function runShading(): void {
        const shading = load<i32>(draw, Draw.SHADING);
        const material = load<usize>(draw, Draw.MATERIAL);
        const lighting = load<usize>(pass, Pass.LIGHTING);
        const constants = load<usize>(pass, Pass.CONSTANTS);
        ${choices.join("\nelse ")}
        if (load<usize>(draw, Draw.FINISH)) finish(load<usize>(draw, Draw.FINISH), lighting, constants);
      }`,
    uniforms: `export const SHADINGS = {\n${entries.join(",\n")}\n};
      export const FINISH = ${finish.layout()};
      export const LIGHTING = ${lighting.layout()};
      export const CONSTANTS = ${constants.numbers()};`,
  };
}
