import { ScanlightError } from "../../errors.ts";
import type { EnvironmentMap } from "../../scene/types.ts";
import { checkOptions } from "../check-options.ts";
import { Load } from "../input/context.ts";
import { sourceFiles } from "../input/sources.ts";
import type { LoadOptions, ModelSource } from "../options.ts";
import { readEnvironment } from "./read.ts";

export async function loadEnvironmentMap(source: ModelSource, options: LoadOptions): Promise<EnvironmentMap> {
  checkOptions(options, []);
  const files = await sourceFiles(source, options);
  if (files.length !== 1) throw new ScanlightError(`source: an environment is one file, not ${files.length}`);
  const { bytes, context } = await new Load(options).open(files[0]);
  return readEnvironment(bytes, context);
}
