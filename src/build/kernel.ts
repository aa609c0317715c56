// Compiles src/simd/kernel to WebAssembly. The result is cached by a hash of its sources, since that takes seconds.
import { join } from "node:path";
import { compile, keepsNames, optimize, ROOT, sourcesOf } from "./assemble.ts";
import { cached } from "./cache.ts";

export function kernelSources(): string[] {
  return sourcesOf(
    ["src/simd/kernel", "src/shading", "src/build/translator"],
    ["src/simd/layout.ts", "src/simd/mesh-layout.ts", "src/frame/constants.ts", "src/build/kernel.ts"],
  );
}

/** Both halves stay in the cache as text, for anyone who wants to read them. */
export async function translated(half: "kernel" | "uniforms"): Promise<string> {
  const text = await cached(half === "kernel" ? "translated.ts" : "uniforms.js", kernelSources(), async () => {
    const { translateShading } = await import("./translator/kernel-shading.ts");
    return translateShading(join(ROOT, "src/shading/shade.ts"))[half];
  });
  return text.toString();
}

/** Not yet optimized. */
export async function compileKernel(): Promise<Uint8Array> {
  const generated = { "src/simd/kernel/shade/translated.ts": await translated("kernel") };
  return compile("src/simd/kernel/index.ts", "shared", generated);
}

export function buildKernel(): Promise<Uint8Array> {
  return cached(keepsNames ? "named.wasm" : "wasm", kernelSources(), async () => optimize(await compileKernel()));
}
