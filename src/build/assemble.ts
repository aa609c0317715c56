// From AssemblyScript to optimized WebAssembly.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type Binaryen from "assemblyscript/binaryen";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Set SCANLIGHT_KERNEL_NAMES to keep function names for a profiler. */
export const keepsNames = Boolean(process.env.SCANLIGHT_KERNEL_NAMES);

/** Engines inline little or nothing in WebAssembly, so leaf functions of up to this many nodes are inlined here. */
const INLINE_SIZE = 700;

/** Nothing lives below this address, which lets constant offsets fold into loads and stores. */
const LOW_MEMORY = 1024;

/** A module's memory is its own, of up to 2 or 4 GB, or another module's, or one that threads share. */
const MEMORIES = {
  own: `--memoryBase ${LOW_MEMORY} --maximumMemory 32768`,
  large: `--memoryBase ${LOW_MEMORY} --maximumMemory 65536`,
  borrowed: "--importMemory --noExportMemory",
  shared: "--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536",
};

export type MemoryKind = keyof typeof MEMORIES;

/** All that a module is made from, with these scripts. The paths are from the root. */
export function sourcesOf(folders: string[], files: string[] = []): string[] {
  const inside = (folder: string): string[] =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folder, name));
  const scripts = ["src/build/assemble.ts", "src/build/rotate-loops.ts"];
  return [...folders.flatMap(inside).sort(), ...files, ...scripts].map((path) => join(ROOT, path));
}

/** `generated` holds the sources that are not on disk, by their paths from the root. */
export async function compile(
  entry: string,
  memory: MemoryKind,
  generated: Record<string, string> = {},
): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const { RotateLoops } = await import("./rotate-loops.ts");
  const flags =
    "--noAssert --uncheckedBehavior always --runtime stub --use abort= --enable simd,threads --disableWarning 112 --debug --outFile module.wasm";
  const outputs: Uint8Array[] = [];
  const { error, stderr } = await asc.main([entry, "--baseDir", ROOT, ...`${flags} ${MEMORIES[memory]}`.split(" ")], {
    transforms: [RotateLoops as never],
    readFile: (name) =>
      generated[name] ?? (existsSync(join(ROOT, name)) ? readFileSync(join(ROOT, name), "utf8") : null),
    writeFile: (_name, contents) => void outputs.push(contents as Uint8Array),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return outputs[0];
}

async function readModule(binary: Uint8Array): Promise<Binaryen.Module> {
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
  return module;
}

export async function optimize(binary: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = await readModule(binary);
  binaryen.setDebugInfo(keepsNames);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(INLINE_SIZE);
  // Stages stay functions of their own: each then has all the registers to itself, and warms up by itself.
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setLowMemoryUnused(true);
  for (let round = 0; round < 3; round++) module.optimize();
  const optimized = module.emitBinary();
  module.dispose();
  return optimized;
}

/** A module without SIMD or imports, as a script whose default export gives the exports of a new instance. */
export async function toJavaScript(binary: Uint8Array): Promise<string> {
  const module = await readModule(binary);
  const script = module.emitAsmjs();
  module.dispose();
  return `export default function start() {\n${script.replace(/^export .*/gm, "")}\nreturn retasmFunc;\n}`;
}
