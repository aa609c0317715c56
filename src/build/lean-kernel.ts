// A page first loads a lean kernel, in which all that is listed here is a trap. A frame that runs into one is drawn again
// by the full kernel (simd/backend.ts). So the lists decide only how much a page fetches, and never what it draws.
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { cached } from "./cache.ts";
import { compile, kernelSources, optimize, translated } from "./kernel.ts";

/** Functions, by the start of their path under simd/kernel. */
const RARE_FUNCTIONS = [
  ...["flat", "gouraud", "toon", "normals", "sky", "shadow", "contact"].map((name) => `shade/translated/${name}`),
  ...["lambert", "banded", "baked", "matcap", "normalMap", "depth", "finish"].map((name) => `shade/translated/${name}`),
  ...["output/state/", "output/encode/toLevels", "output/encode/storeLevels"],
  ...["lookups/shadow/", "lookups/pyramid/", "output/layers/", "fragments/corners/", "meshes/bend/bendVertices"],
];

/** Fields of the material and the lighting. Shading that tests one of these traps unless it is as if left out. */
const RARE_FIELDS = [
  ...["anisotropy", "clearcoat", "diffuseTransmission", "glossiness", "iridescence", "sheenColor", "transmission"],
  ...[
    "environmentMap",
    "backdrop",
    "bounce",
    "probes",
    "fillShare",
    "brdf",
    "fadesSmoothly",
    "lightTexture",
    "stretchedTangents",
  ],
];

/** The translator writes each flag's JavaScript beside its load. */
const FLAG = /v128\.load32_splat\((\w+, \d+) \/\* (.*?\bit\.(\w+).*?) \*\/\)/g;

/** Once a flag is a constant, the optimizer drops what it guards. */
const ASSUME = `@inline function assume(flag: i32, value: i32): v128 {
  if (flag !== value) unreachable();
  return i32x4.splat(value);
}`;

function withoutRareFields(shading: string): string {
  const lean = shading.replace(FLAG, (load, place, source, field) =>
    RARE_FIELDS.includes(field) ? `assume(load<i32>(${place}), ${runInNewContext(source, { it: {} }) ? -1 : 0})` : load,
  );
  return `${lean}\n${ASSUME}`;
}

async function withoutRareFunctions(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const reference = module.getFunctionByIndex(index);
    const { name } = binaryen.getFunctionInfo(reference);
    if (!RARE_FUNCTIONS.some((start) => name.startsWith(`src/simd/kernel/${start}`))) continue;
    binaryen._BinaryenFunctionSetBody(reference, module.unreachable());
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
  return cached("lean.wasm", leanKernelSources(), async () => {
    const shading = { "src/simd/kernel/shade/translated.ts": withoutRareFields(await translated("kernel")) };
    return optimize(await withoutRareFunctions(await compile("src/simd/kernel/index.ts", shading)));
  });
}
