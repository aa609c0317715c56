// Compiles src/simd/kernel to WebAssembly. The result is cached by a hash of its sources, since that takes seconds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cached } from "./cache.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** Set SCANLIGHT_KERNEL_NAMES to keep function names for a profiler. */
const keepsNames = Boolean(process.env.SCANLIGHT_KERNEL_NAMES);

/** Engines inline little or nothing in WebAssembly, so leaf functions of up to this many nodes are inlined here. */
const INLINE_SIZE = 700;

const TRANSLATED = "src/simd/kernel/shade/translated.ts";

export function kernelSources(): string[] {
  const inside = (folder: string): string[] =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folder, name));
  const shared = [
    "src/simd/layout.ts",
    "src/simd/mesh-layout.ts",
    "src/frame/constants.ts",
    "src/build/kernel.ts",
    "src/build/rotate-loops.ts",
  ];
  const folders = ["src/simd/kernel", "src/shading", "src/build/translator"];
  return [...folders.flatMap(inside).sort(), ...shared].map((path) => join(root, path));
}

/** Both halves stay in the cache as text, for anyone who wants to read them. */
export async function translated(half: "kernel" | "uniforms"): Promise<string> {
  const text = await cached(half === "kernel" ? "translated.ts" : "uniforms.js", kernelSources(), async () => {
    const { translateShading } = await import("./translator/kernel-shading.ts");
    return translateShading(join(root, "src/shading/shade.ts"))[half];
  });
  return text.toString();
}

export function buildKernel(): Promise<Uint8Array> {
  return cached(keepsNames ? "named.wasm" : "wasm", kernelSources(), async () =>
    optimize(await compile("src/simd/kernel/index.ts", { [TRANSLATED]: await translated("kernel") })),
  );
}

/** `generated` holds the sources that are not on disk, by their paths from the root. */
export async function compile(entry: string, generated: Record<string, string>): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const { RotateLoops } = await import("./rotate-loops.ts");
  const flags =
    "--noAssert --runtime stub --use abort= --enable simd,threads --disableWarning 112 --debug --outFile kernel.wasm";
  const memory = "--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536";
  const outputs: Uint8Array[] = [];
  const { error, stderr } = await asc.main([entry, "--baseDir", root, ...`${flags} ${memory}`.split(" ")], {
    transforms: [RotateLoops as never],
    readFile: (name) =>
      generated[name] ?? (existsSync(join(root, name)) ? readFileSync(join(root, name), "utf8") : null),
    writeFile: (_name, contents) => void outputs.push(contents as Uint8Array),
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return outputs[0];
}

export async function optimize(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { Features } = binaryen;
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    Features.SIMD128 |
      Features.Atomics |
      Features.BulkMemory |
      Features.BulkMemoryOpt |
      Features.SignExt |
      Features.NontrappingFPToInt |
      Features.MutableGlobals,
  );
  binaryen.setDebugInfo(keepsNames);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(INLINE_SIZE);
  // Stages stay functions of their own: each then has all the registers to itself, and warms up by itself.
  binaryen.setOneCallerInlineMaxSize(0);
  // Nothing lives in the first kilobyte, which lets constant offsets fold into loads and stores.
  binaryen.setLowMemoryUnused(true);
  for (let round = 0; round < 3; round++) module.optimize();
  const optimized = module.emitBinary();
  module.dispose();
  return optimized;
}
