// From an OBJ's mtllib lines to the definition of each material that it uses.
import { type Neighbour, quote, type ReadContext } from "../model/reader.ts";
import { givenFiles, readFirst } from "../model/textures.ts";
import { guessObj } from "./guesses.ts";
import { type MtlMaterial, parseMtl } from "./mtl.ts";
import { namesakeLibrary, spellings, splitLibraries, unquoted, withoutComment } from "./names.ts";
import type { MaterialUse } from "./parse.ts";

/** Exporters write these for a face without a material. */
const NO_MATERIAL = ["", "default", "none", "(null)"];

/** Equal for the ways that an OBJ and its MTL spell one name. */
function looseName(name: string): string {
  return unquoted(withoutComment(name)).toLowerCase().replace(/\s+/g, " ");
}

async function findLibraries(line: string, context: ReadContext): Promise<Neighbour[]> {
  const whole = await readFirst(spellings(line), context);
  const names = splitLibraries(line);
  if (whole.status === "found" || names.length < 2) return [whole];
  const files: Neighbour[] = [];
  for (const name of names) files.push(await context.readFile(name));
  return files;
}

/** The library of the model's own name, or else the only one that came with it. */
async function findStandIn(namesLibrary: boolean, context: ReadContext): Promise<Neighbour | undefined> {
  const given = givenFiles(context, /\.mtl$/i);
  const names = [
    ...(namesLibrary || context.given ? [namesakeLibrary(context.file)] : []),
    ...(given.length === 1 ? [`/${given[0]}`] : []),
  ];
  for (const name of names) {
    const file = await context.readFile(name);
    if (file.status === "found") return guessObj("other-library", name.replace(/^\//, ""), context) ? file : undefined;
  }
}

/** Materials by their names, exact and loose. */
class Index {
  private readonly exact = new Map<string, MtlMaterial>();
  private readonly loose = new Map<string, MtlMaterial>();

  /** The first library that has a name keeps it. Within one, the last definition counts. */
  constructor(libraries: MtlMaterial[][]) {
    for (const mtl of [...new Set(libraries)].reverse().flat()) {
      this.exact.set(mtl.name, mtl);
      this.loose.set(looseName(mtl.name), mtl);
    }
  }

  find(name: string): MtlMaterial | undefined {
    return this.exact.get(name) ?? this.loose.get(looseName(name));
  }
}

/** `sections` holds the mtllib lines of each of the files that this one may have been joined from. */
export async function findMaterials(
  sections: Set<string>[],
  uses: MaterialUse[],
  context: ReadContext,
): Promise<Map<MaterialUse, MtlMaterial>> {
  const files = new Map<string, Neighbour[]>();
  for (const line of sections.flatMap((lines) => [...lines])) {
    if (!files.has(line) && withoutComment(line) !== "") files.set(line, await findLibraries(line, context));
  }
  const named = [...files.values()].flat();
  const needsStandIn = uses.length > 0 && named.length < 2 && named.every(({ status }) => status === "missing");
  const standIn = needsStandIn ? await findStandIn(named.length > 0, context) : undefined;
  const parsed = new Map<Uint8Array, MtlMaterial[]>();
  for (const file of standIn ? [standIn] : named) {
    if (file.status !== "found") context.warn(`the material library ${file.message}`);
    else if (!parsed.has(file.bytes)) parsed.set(file.bytes, await parseMtl(file.bytes, file.context));
  }

  const all = new Index([...parsed.values()]);
  const librariesOf = (lines: Set<string>): MtlMaterial[][] =>
    [...lines]
      .flatMap((line) => files.get(line) ?? [])
      .flatMap((file) => (file.status === "found" ? [parsed.get(file.bytes) ?? []] : []));
  const own = sections.length > 1 ? sections.map((lines) => new Index(librariesOf(lines))) : [];
  const allFound = standIn !== undefined || named.every(({ status }) => status === "found");
  const found = new Map<MaterialUse, MtlMaterial>();
  for (const use of uses) {
    const mtl = own[use.section]?.find(use.name) ?? all.find(use.name);
    if (mtl) found.set(use, mtl);
    else if (allFound && !NO_MATERIAL.includes(looseName(use.name)))
      context.warn(`the material ${quote(use.name)} is not defined`);
  }
  return found;
}
