export * from "./animation/index.ts";
export { drawFrame } from "./canvas.ts";
export * from "./document/index.ts";
export { type EncodeOptions, encodeJpeg, encodeWebp } from "./encode/index.ts";
export { encodePng, type PngOptions } from "./encode/png.ts";
export { type ErrorCode, ScanlightError } from "./errors.ts";
export * from "./explain/index.ts";
export * from "./formats/index.ts";
export * from "./inspect/index.ts";
export { DEFAULT_LIMITS, type Limits } from "./limits.ts";
export {
  createRenderer,
  type Frame,
  type OutputName,
  type Outputs,
  type Quality,
  type Renderer,
  type RendererOptions,
  type RenderOptions,
  type RenderProgress,
} from "./renderer.ts";
export * from "./scene/index.ts";
export { toonShader } from "./shading/toon-shader.ts";
export * from "./viewing/index.ts";
