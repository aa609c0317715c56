// STEP (ISO 10303-21). OpenCascade turns its surfaces into triangles, and their names and colours are kept.
import { meshStep } from "#platform/step.ts";
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { OcctMesh, OcctNode } from "../../platform/occt.ts";
import type { SceneObject } from "../../scene/types.ts";
import type { Part } from "../geometry/elements.ts";
import { buildObjects } from "../geometry/objects.ts";
import { MOST_GROUPS, type Model, printable, type ReadContext } from "../model/reader.ts";
import { asciiCompatible, decodeBytes } from "../parsing/text.ts";

/** What OpenCascade calls a shape that has no name of its own. */
const STOCK_NAME = /^(|solid|shell|compound|none|open cascade step translator.*)$/i;
const SEARCHED_BYTES = 1 << 24;

/** One object for each colour of a solid. */
function meshObjects(mesh: OcctMesh, name: string | undefined, context: ReadContext): Promise<SceneObject[]> {
  const vertices = Int32Array.from(mesh.index.array);
  const partIndices = new Int32Array(vertices.length / 3);
  const partFor = (color?: number[]): Part => ({
    name,
    mode: "triangles",
    material: color && { color: [...color, 1] },
  });
  const parts = [partFor(mesh.color)];
  const byColor = new Map([[String(mesh.color), 0]]);
  for (const { first, last, color } of mesh.brep_faces) {
    if (last < first) context.warn("some faces could not be turned into triangles, and are left out");
    if (!color) continue;
    if (!byColor.has(String(color))) byColor.set(String(color), parts.push(partFor(color)) - 1);
    partIndices.fill(byColor.get(String(color)) as number, first, last + 1);
  }
  const { position, normal } = mesh.attributes;
  const elements = {
    positions: Float64Array.from(position.array),
    vertices,
    starts: Int32Array.from({ length: partIndices.length + 1 }, (_, triangle) => 3 * triangle),
    parts,
    partIndices,
    normals: normal && { values: Float32Array.from(normal.array), indices: vertices },
  };
  return buildObjects(elements, context);
}

async function addNode(
  node: OcctNode,
  outer: string[],
  meshes: OcctMesh[],
  objects: SceneObject[],
  context: ReadContext,
): Promise<void> {
  const within = (names: string[], name: string): string[] =>
    STOCK_NAME.test(name) || name === names.at(-1) || names.length >= MOST_GROUPS
      ? names
      : [...names, printable(name, 256)];
  const groups = within(outer, node.name);
  for (const mesh of node.meshes.map((index) => meshes[index])) {
    if (mesh.index.array.length === 0) {
      context.warn("some solids could not be turned into triangles, and are left out");
      continue;
    }
    const names = within(groups, mesh.name);
    for (const object of await meshObjects(mesh, names.at(-1), context)) {
      objects.push(names.length > 1 ? { ...object, groups: names.slice(0, -1) } : object);
    }
  }
  for (const child of node.children) await addNode(child, groups, meshes, objects, context);
}

/** From "**** ERR StepFile : Undefined Parsing: Line 9: Incorrect syntax ****", with its terminal colours. */
function tidy(complaint: string): string {
  return printable(
    complaint
      .replace(/\p{Cc}\[[\d;]*m|\*+|ERR \w+ ?:|Undefined Parsing:/gu, "")
      .replace(/\s+/g, " ")
      .trim(),
    160,
  );
}

export async function readStep(file: Uint8Array, context: ReadContext): Promise<Model> {
  const fail = (problem: string): never => {
    throw new ScanlightError(`${context.file}: ${problem}`);
  };
  const bytes = asciiCompatible(file);
  const start = decodeBytes(bytes.subarray(0, SEARCHED_BYTES));
  if (!/ISO-10303-21/i.test(start)) fail('this is no STEP file: it does not start with "ISO-10303-21;"');
  if (/FILE_SCHEMA\s*\(\s*\(\s*'IFC/i.test(start)) fail("this is in the IFC format; export it as glTF, OBJ or STEP");
  if (!/END-ISO-10303-21/i.test(decodeBytes(bytes.subarray(-65536))))
    fail('the file ends without "END-ISO-10303-21;"; it is cut short');

  const outcome = await meshStep({ bytes, mostMemory: context.limits.unpackedBytes }, () => context.progress(0.3));
  if (outcome.status === "missing") {
    throw new ScanlightError(`${context.file}: STEP files need the package occt-import-js; ${outcome.advice}`, {
      code: "unsupported",
    });
  }
  if (outcome.status === "too-large") {
    checkLimit(context.limits, "unpackedBytes", outcome.bytes, context.file);
    throw new ScanlightError(`${context.file}: there is not enough memory to read it`, { code: "out-of-memory" });
  }
  const [complaint] = outcome.complaints.map(tidy);
  if (outcome.status === "damaged") return fail(`the STEP data is damaged${complaint ? ` (${complaint})` : ""}`);
  if (complaint) context.warn(`some of the data is damaged, and is left out (${complaint})`);

  const objects: SceneObject[] = [];
  await addNode(outcome.root, [], outcome.meshes, objects, context);
  const elsewhere = /\bDOCUMENT_FILE\s*\(\s*'[^'\n]{0,256}\.ste?p'/i.test(start)
    ? "parts that are kept in other files are not read"
    : "";
  if (objects.length === 0)
    fail(`the file holds no surfaces${elsewhere && `; ${elsewhere}`}${complaint ? ` (${complaint})` : ""}`);
  if (elsewhere) context.warn(elsewhere);
  return { objects, up: [0, 0, 1], unit: "mm" };
}
