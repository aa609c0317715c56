// What programs and libraries ask of a WebGLRenderer about its GPU. There is none, so these have nothing to do.
import type * as THREE from "three";
import { LONGEST_SIDE } from "../frame/constants.ts";
import { Surface } from "./surface.ts";
import { MOST_ANISOTROPY } from "./textures/textures.ts";

function nothing(..._ignored: unknown[]): void {}

const buffer = {
  setMask: nothing,
  setLocked: nothing,
  setTest: nothing,
  setClear: nothing,
  setFunc: nothing,
  setOp: nothing,
};

export class InertSurface extends Surface {
  readonly coordinateSystem = 2000 as typeof THREE.WebGLCoordinateSystem;
  readonly debug = { checkShaderErrors: false, onShaderError: null };
  readonly capabilities = {
    isWebGL2: true,
    precision: "highp",
    logarithmicDepthBuffer: false,
    reversedDepthBuffer: false,
    maxTextureSize: LONGEST_SIDE,
    maxCubemapSize: LONGEST_SIDE,
    maxSamples: 4,
    getMaxAnisotropy: (): number => MOST_ANISOTROPY,
    getMaxPrecision: (): string => "highp",
  };
  readonly extensions = { has: (_name: string): boolean => false, get: (_name: string): null => null };
  readonly state = {
    buffers: { color: buffer, stencil: buffer, depth: { ...buffer, getReversed: (): boolean => false } },
    viewport: nothing,
    reset: nothing,
  };
  readonly xr = {
    enabled: false,
    isPresenting: false,
    addEventListener: nothing,
    removeEventListener: nothing,
    setAnimationLoop: nothing,
    getSession: (): null => null,
  };
  readonly renderLists = { dispose: nothing };
  readonly initTexture = nothing;
  readonly initRenderTarget = nothing;
  readonly clearStencil = nothing;
  readonly resetState = nothing;
  readonly forceContextLoss = nothing;
  readonly forceContextRestore = nothing;

  compile(..._ignored: unknown[]): Set<THREE.Material> {
    return new Set();
  }

  async compileAsync<Root>(scene: Root, ..._ignored: unknown[]): Promise<Root> {
    return scene;
  }

  /** There is no WebGL context. */
  getContext(): null {
    return null;
  }
}
