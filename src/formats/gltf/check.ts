// Turns unknown JSON into JSON that the rest of the reader can trust.
import { ScanlightError } from "../../errors.ts";
import { arrayOf, type Fault, record, text } from "../../scene/checks/rules.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { checkRequired, LIGHTS, warnOfUnread } from "./extensions.ts";
import { guessGltf } from "./guesses.ts";
import { gltfRule } from "./schema.ts";
import { fail, type Json, LISTS, type List } from "./types.ts";

/** Roughly the memory that one entry of a list takes, which the file can write in three bytes. */
const ENTRY_BYTES = 800;
const JOINTS_IN_ENTRY = 4;

const headerRule = record(
  {
    asset: record({ version: text, minVersion: text }, ["version"]),
    extensionsUsed: arrayOf(text),
    extensionsRequired: arrayOf(text),
  },
  ["asset"],
);

function enforce(fault: Fault, context: ReadContext): void {
  if (fault) throw new ScanlightError(`${context.file}${fault.replace(/^\./, ": ")}`);
}

function countEntries(json: Json): number {
  let entries = 0;
  for (const list of LISTS) entries += json[list].length;
  for (const { channels = [], samplers = [] } of json.animations) entries += channels.length + samplers.length;
  for (const { primitives } of json.meshes) for (const { targets = [] } of primitives) entries += 1 + targets.length;
  for (const { joints } of json.skins) entries += Math.ceil(joints.length / JOINTS_IN_ENTRY);
  return entries;
}

export async function checkJson(value: unknown, context: ReadContext): Promise<Json> {
  enforce(headerRule(value), context);
  const json = value as Json;
  // Later minor versions are promised to stay readable, unless they say otherwise.
  const { version, minVersion = "2.0" } = json.asset;
  if (!/^2(\.|$)/.test(version)) fail(context, "asset.version", `${quote(version)} is not supported, only glTF 2`);
  if (minVersion !== "2.0") fail(context, "asset.minVersion", `${quote(minVersion)} is not supported, only "2.0"`);
  checkRequired(json, context);

  const lists = Object.fromEntries(LISTS.map((list) => [list, json[list] ?? []])) as Record<List, unknown>;
  Object.assign(json, lists);
  const { lights } = Object(json.extensions?.[LIGHTS]);
  const rule = gltfRule({ ...lists, lights });
  const fault = rule(json);
  if (fault) {
    const { mendJson } = await import("./loose-json.ts");
    enforce(rule(mendJson(json)), context);
    if (!guessGltf("loose-json", fault.slice(1), context)) enforce(fault, context);
  }
  warnOfUnread(json, context);
  const entries = countEntries(json) + (lights?.length ?? 0);
  context.spend(
    "unpackedBytes",
    ENTRY_BYTES * entries,
    `${context.file}: its ${entries} nodes, accessors and other parts`,
  );
  return json;
}
