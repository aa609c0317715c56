// From the files, folders and globs on the command line to a list of inputs.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { extensionOf, isSceneDocument, MODEL_EXTENSIONS } from "../formats/detect/detect.ts";
import { ScanlightError } from "../index.ts";
import { report } from "./terminal.ts";

export interface Input {
  source: string;
  /** Its folder within the folder that was searched, so that a tree of pictures can mirror a tree of models. */
  sub: string;
}

const MAGIC = /[*?[{]/;
/** Enough for a document's `objects` to show, or else it has its "version". */
const SNIFFED_BYTES = 65536;

/** A folder may hold other JSON, such as a package.json. */
function holdsDocument(path: string): boolean {
  try {
    const [file, bytes] = [openSync(path, "r"), Buffer.alloc(SNIFFED_BYTES)];
    const start = bytes.subarray(0, readSync(file, bytes));
    closeSync(file);
    return isSceneDocument(start, "") || (start.length === SNIFFED_BYTES && /"(positions|shape)"/.test(String(start)));
  } catch {
    return false;
  }
}

function isDrawable(path: string): boolean {
  const extension = extensionOf(path);
  return extension === "json" ? holdsDocument(path) : [...MODEL_EXTENSIONS, "zip"].includes(extension);
}

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

async function search(folder: string, pattern: string): Promise<Input[]> {
  const { glob } = await import("tinyglobby");
  const found = await glob(pattern, { cwd: folder, expandDirectories: false, ignore: ["**/node_modules/**"] });
  // A glob that spells an extension out means those files, whatever they are.
  const takesAll = /\.\w+$/.test(pattern);
  return found
    .sort()
    .map((path) => ({ source: join(folder, path), sub: relative(folder, dirname(join(folder, path))) }))
    .filter(({ source }) => takesAll || isDrawable(source));
}

/** What exists is taken as it is named, even if its name could be read as a glob. */
async function expand(given: string): Promise<Input[] | undefined> {
  const kind = kindOf(given);
  if (given === "-" || kind === "file" || /^https?:/i.test(given)) return undefined;
  if (kind === "folder") return search(given, "**/*");
  const steps = given.split(sep === "/" ? sep : /[\\/]/);
  const first = steps.findIndex((step) => MAGIC.test(step));
  if (first < 0) return undefined;
  return search(first === 0 ? "." : `${steps.slice(0, first).join(sep)}${sep}`, steps.slice(first).join("/"));
}

/** `isBatch` says that the arguments could have meant several inputs, however many they turned out to mean. */
export async function findInputs(args: string[]): Promise<{ inputs: Input[]; isBatch: boolean }> {
  const inputs: Input[][] = [];
  const seen = new Set(args.map((given) => join(given)));
  let isBatch = args.length > 1;
  for (const given of args) {
    const found = await expand(given);
    if (found) isBatch = true;
    if (found?.length === 0) report(new ScanlightError("no models were found"), given);
    inputs.push(found?.filter(({ source }) => !seen.has(source) && seen.add(source)) ?? [{ source: given, sub: "" }]);
  }
  return { inputs: inputs.flat(), isBatch };
}
