// Compiles src/simd/kernel to WebAssembly. The result is cached by a hash of its sources, since that takes seconds.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = join(root, "src/simd/kernel");

/** Set SCANLIGHT_KERNEL_NAMES to keep function names for a profiler. */
const keepsNames = Boolean(process.env.SCANLIGHT_KERNEL_NAMES);

/** Engines inline little or nothing in WebAssembly, so leaf functions of up to this many nodes are inlined here. */
const INLINE_SIZE = 700;

export function kernelSources(): string[] {
  const shared = ["src/simd/layout.ts", "src/frame/constants.ts", "src/build/kernel.ts", "src/build/rotate-loops.ts"];
  const own = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return [...own.sort().map((name) => join(folder, name)), ...shared.map((path) => join(root, path))];
}

export async function buildKernel(): Promise<Uint8Array> {
  const hash = createHash("sha256").update(String(keepsNames));
  for (const path of kernelSources()) hash.update(readFileSync(path));
  const cache = join(root, "node_modules/.cache/scanlight");
  const cached = join(cache, `${hash.digest("hex").slice(0, 16)}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);

  const binary = await optimize(await compile());
  mkdirSync(cache, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, binary);
  renameSync(`${cached}.${process.pid}`, cached);
  return binary;
}

async function compile(): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const { RotateLoops } = await import("./rotate-loops.ts");
  const flags =
    "--noAssert --runtime stub --use abort= --enable simd,threads --disableWarning 112 --debug --outFile kernel.wasm";
  const memory = "--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536";
  const outputs: Uint8Array[] = [];
  const { error, stderr } = await asc.main(
    ["src/simd/kernel/index.ts", "--baseDir", root, ...`${flags} ${memory}`.split(" ")],
    { transforms: [RotateLoops as never], writeFile: (_name, contents) => void outputs.push(contents as Uint8Array) },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
  return outputs[0];
}

async function optimize(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { Features } = binaryen;
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    Features.SIMD128 |
      Features.Atomics |
      Features.BulkMemory |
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
