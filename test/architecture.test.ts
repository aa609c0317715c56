// Holds src/ to the table in docs/architecture.md: a folder imports only from the rows above its own.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const ROWS = [
  ["errors.ts", "crc32.ts", "srgb.ts"],
  ["limits.ts", "viewing"],
  ["scene"],
  ["frame", "animation"],
  ["shading", "outputs", "platform"],
  ["pipeline", "simd", "formats"],
  ["turns.ts", "passes"],
  ["renderer.ts", "document", "explain"],
  ["canvas.ts", "encode", "inspect", "compare"],
  ["index.ts", "three"],
  ["service"],
  ["app", "cli", "build"],
  ["element"],
];

const SOURCE = new URL("../src/", import.meta.url);
const partOf = (file) => file.split("/")[0];
const rowOf = (part) => ROWS.findIndex((row) => row.includes(part));

const files = readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.(tsx?|mjs)$/.test(file));

/** Static, dynamic and type imports alike. */
const imports = files.flatMap((file) =>
  ts.preProcessFile(readFileSync(new URL(file, SOURCE), "utf8")).importedFiles.map(({ fileName }) => [file, fileName]),
);

function pointsTheWrongWay([file, name]) {
  if (!/^[.#]/.test(name) || name.endsWith("/package.json")) return false;
  const [from, to] = [partOf(file), partOf(name[0] === "#" ? name.slice(1) : posix.join(posix.dirname(file), name))];
  if (from === to) return false;
  return rowOf(to) < 0 || rowOf(to) >= rowOf(from);
}

test("every part of src/ has a row", () => {
  expect([...new Set(files.map(partOf))].sort()).toEqual(ROWS.flat().sort());
});

test("imports point one way", () => {
  expect(pointsTheWrongWay(["scene/check.ts", "../formats/text.ts"])).toBe(true);
  expect(imports).toContainEqual(["formats/load.ts", "./model/model-scene.ts"]);
  expect(imports.filter(pointsTheWrongWay)).toEqual([]);
});

test("only the command line, the build and platform/node/ import from Node", () => {
  const fromNode = imports.filter(([, name]) => name.startsWith("node:"));
  expect(fromNode.filter(([file]) => !/^(cli|build|platform\/node)\//.test(file))).toEqual([]);
});
