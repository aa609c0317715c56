export { enableNodeLoaders } from "./loaders.ts";
export { ScanlightRenderer, type ScanlightRendererOptions } from "./renderer.ts";
