// Finds the one file to start from.
import { ScanlightError } from "../../errors.ts";
import { checkOptions } from "../check-options.ts";
import {
  detectFormat,
  extensionOf,
  is3mfPackage,
  isSceneDocument,
  isZip,
  MODEL_EXTENSIONS,
  MODEL_FORMATS,
} from "../detect/detect.ts";
import { describeName } from "../detect/impostors.ts";
import { quote } from "../model/reader.ts";
import type { ModelOptions, ModelSource } from "../options.ts";
import { type FileContext, Load, NO_FOLDER, type OpenFile } from "./context.ts";
import { baseName, foldName, type InputFile, listByPlace } from "./file.ts";
import { linkEntries, normalizePath } from "./memory.ts";
import { sourceFiles, sourceFolder } from "./sources.ts";

type Wanted = "models" | "models and documents";

/** Files that accompany a model, and are not worth reading to see whether they are one. */
const COMPANIONS = /^(mtl|bin|png|jpe?g|webp|tga|bmp|gif|tiff?|ktx2?|md|pdf|html?)$/;
const MOST_SNIFFED = 64;

async function chooseFile(all: InputFile[], load: Load, wanted: Wanted, holder: string): Promise<OpenFile> {
  const files = listByPlace(all);
  const withExtension = (extension: string): InputFile[] => files.filter(({ name }) => extensionOf(name) === extension);
  const { entry, onModels } = load.options;
  const models = MODEL_EXTENSIONS.flatMap(withExtension);
  function openAmongModels(file: InputFile): Promise<OpenFile> {
    const paths = files.filter(({ name }) => MODEL_EXTENSIONS.includes(extensionOf(name))).map(({ name }) => name);
    if (paths.length > 1) onModels?.(paths, file.name);
    return load.open(file);
  }
  if (entry !== undefined) {
    const path = normalizePath(entry);
    const named =
      all.find(({ name }) => name === path) ??
      files.find(({ name }) => foldName(`/${name}`).endsWith(foldName(`/${path}`)));
    if (!named) throw new ScanlightError(`entry: there is no ${quote(entry)} in ${holder}`);
    return openAmongModels(named);
  }
  for (const file of wanted === "models" ? [] : withExtension("json").slice(0, MOST_SNIFFED)) {
    const opened = await load.open(file);
    if (isSceneDocument(opened.bytes, "")) return opened;
  }
  if (models.length > 0) {
    const opened = await openAmongModels(models[0]);
    if (models.length > 1 && !onModels)
      opened.context.warn(`opened as the first of ${models.length} models; entry (--entry) picks another`);
    return opened;
  }
  for (const file of files.filter(({ name }) => !COMPANIONS.test(extensionOf(name))).slice(0, MOST_SNIFFED)) {
    const opened = await load.open(file);
    if (isZip(opened.bytes) || detectFormat(opened.bytes, file.name)) return opened;
  }
  // A document that is too broken to recognise gets a better message from its own reader.
  const [document] = wanted === "models" ? [] : withExtension("json");
  if (document) return load.open(document);
  const other = [holder, ...files.map(({ name }) => name)].find(describeName);
  const hint = other === undefined ? "" : `: ${quote(baseName(other))} ${describeName(other)}`;
  throw new ScanlightError(`There is no ${MODEL_FORMATS} model in ${holder}${hint}`);
}

async function startLoad(options: ModelOptions): Promise<Load> {
  if (options.guesses) (await import("../model/guess-names.ts")).checkGuesses(options.guesses);
  return new Load(options);
}

/** Reads the main file of a source. Its context reaches the files around it. */
export async function openSource(
  source: ModelSource,
  options: ModelOptions = {},
  wanted: Wanted = "models and documents",
): Promise<OpenFile> {
  checkOptions(options, ["entry", "up", "scene", "onModels", "lights", "variant"]);
  const load = await startLoad(options);
  const files = await sourceFiles(source, options);
  const main = await (files.length === 1 ? load.open(files[0]) : chooseFile(files, load, wanted, "the files given"));
  if (!isZip(main.bytes)) return main;
  const { listZip } = await import("./zip.ts");
  const entries = listZip(main.bytes, main.context);
  return is3mfPackage(entries) ? main : chooseFile(linkEntries(entries), load, wanted, main.context.file);
}

/** A context for a document that is not in a file. What it names is looked for in the folder `base`. */
export async function openFolder(base: string | URL | undefined, options: ModelOptions = {}): Promise<FileContext> {
  return (await startLoad(options)).context("document", (await sourceFolder(base, options)) ?? NO_FOLDER);
}
