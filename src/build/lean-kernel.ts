// A page first loads a lean kernel, in which all that is listed here is a trap. A frame that runs into one is drawn again
// by the full kernel (simd/backend.ts). So the lists decide only how much a page fetches, and never what it draws.
import { fileURLToPath } from "node:url";
import { optimize } from "./assemble.ts";
import { cached } from "./cache.ts";
import { compileKernel, kernelSources } from "./kernel.ts";

/** Functions, by the start of their path under simd/kernel. */
const RARE_FUNCTIONS = [
  ...[
    "phong",
    "shadowedPhong",
    "pbr",
    "usualInEnvironment",
    "usualRealtime",
    "flat",
    "gouraud",
    "toon",
    "glow",
    "normals",
    "sky",
    "shadow",
    "contact",
  ].map((name) => `shade/translated/${name}`),
  ...["lambert", "banded", "baked", "matcap", "normalMap", "depth", "finish"].map((name) => `shade/translated/${name}`),
  ...["output/state/", "output/encode/toLevels", "output/encode/storeLevels", "output/numbers/", "fragments/clipping/"],
  ...["lookups/shadow", "lookups/pyramid/", "output/layers/", "fragments/corners/", "meshes/bend/bendVertices"],
  ...["scan/line/drawLines", "scan/rectangle/drawPoints", "fragments/weights/squareLines", "shade/shade/cutDashes"],
  ...[
    "fragments/weights/undoPerspective",
    "fragments/forward/",
    "fragments/normal/interpolateTangents",
    "lookups/texture/divideByAlpha",
    "lookups/mipmap-rows/averageBoxes",
  ],
  ...["pipeline/drawLayers", "scan/plot/pixelAt", "lookups/taps/snapTaps"],
  ...["output/output/blendSamples", "output/output/beginBlending"],
  ...["scan/depth/withOffset", "scan/depth/pushedBack", "scan/depth/pushedSlopeFactor"],
];

async function withoutRareFunctions(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  // Binaryen's types have this on a module, but it is on the library.
  const { Function: functions } = binaryen as unknown as InstanceType<typeof binaryen.Module>;
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const reference = module.getFunctionByIndex(index);
    const { name } = binaryen.getFunctionInfo(reference);
    if (!RARE_FUNCTIONS.some((start) => name.startsWith(`src/simd/kernel/${start}`))) continue;
    functions.setBody(reference, module.unreachable());
  }
  module.runPasses(["remove-unused-module-elements"]);
  const lean = module.emitBinary();
  module.dispose();
  return lean;
}

export function leanKernelSources(): string[] {
  return [...kernelSources(), fileURLToPath(new URL("lean-kernel.ts", import.meta.url))];
}

export function buildLeanKernel(): Promise<Uint8Array> {
  return cached("lean.wasm", leanKernelSources(), async () =>
    optimize(await withoutRareFunctions(await compileKernel())),
  );
}
