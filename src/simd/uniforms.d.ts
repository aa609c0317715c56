// The layouts of the records that shading reads. The build works them out from src/shading.
declare module "virtual:uniforms" {
  type Layout<Source> = import("./uniform-store.ts").Layout<Source>;

  export const SHADINGS: Record<
    import("../frame/types.ts").Draw["shading"],
    { index: number; readsCorners: boolean; material: Layout<import("../scene/types.ts").Material> }
  >;
  export const FINISH: Layout<import("../scene/types.ts").Material>;
  export const LIGHTING: Layout<import("../frame/types.ts").Lighting>;
  export const CONSTANTS: Float32Array;
}
