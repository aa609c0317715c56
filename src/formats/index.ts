export { loadEnvironment, loadModel } from "./load.ts";
export type { LoadOptions, LoadProgress, ModelOptions, ModelSource, NamedFile } from "./options.ts";
