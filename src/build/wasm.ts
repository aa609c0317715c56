// Every WebAssembly module is shipped and loaded in one way:
//
//   import compile from "wasm:some-package/decoder.wasm";
//   const module = await compile();
//
// The bytes go into the importer's own chunk, so that nobody's bundler has files to find: import that one on demand.
// Only workerd, which forbids compiling from bytes, gets .wasm files.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { runInNewContext } from "node:vm";
import { deflateSync } from "node:zlib";
import type { Plugin } from "vite";
import { cached } from "./cache.ts";
import type { Host } from "./hosts.ts";
import { buildKernel, kernelSources } from "./kernel.ts";

const PREFIX = "wasm:";

interface Recipe {
  build(): Promise<Uint8Array>;
  sources(): string[];
}

/** One file of AssemblyScript, which exports a memory of its own. */
function assembled(path: string): Recipe {
  async function compile(): Promise<Uint8Array> {
    const { default: asc } = await import("assemblyscript/asc");
    const options = { optimizeLevel: 3, runtime: "stub", enable: ["simd"], noAssert: true };
    const { error, stderr, binary } = await asc.compileString(readFileSync(path, "utf8"), options);
    if (error || !binary) throw new Error(`${path} does not compile:\n${stderr.toString()}`);
    return binary;
  }
  return { build: () => cached("wasm", [path], compile), sources: () => [path] };
}

/** Our own modules, by the name after "wasm:". Any other name is a file under node_modules. */
const BUILT: Record<string, Recipe | undefined> = {
  kernel: { build: () => buildKernel(), sources: kernelSources },
  "png-rows": assembled("src/formats/images/kernel/png-rows.ts"),
};

/** A package's own `exports` often leave its .wasm files out, so they are found by their place. */
export function packageFile(name: string): string {
  return join(process.cwd(), "node_modules", name);
}

/** The module that a script holds inside it, and compiles when it is run. Of two, this is the one without SIMD. */
function embeddedIn(path: string): Uint8Array {
  let bytes: Uint8Array | undefined;
  function instantiate(buffer: ArrayBuffer): Promise<never> {
    bytes = new Uint8Array(buffer);
    return new Promise(() => {});
  }
  const script = readFileSync(path, "utf8").replace(/^export .*/gm, "");
  runInNewContext(script, { WebAssembly: { instantiate, validate: () => false } });
  if (!bytes) throw new Error(`${path} compiles no WebAssembly`);
  return bytes;
}

export async function readWasm(name: string): Promise<Uint8Array> {
  return BUILT[name]?.build() ?? (name.endsWith(".wasm") ? readFileSync : embeddedIn)(packageFile(name));
}

export function wasmPlugin(host: Host): Plugin {
  return {
    name: "scanlight:wasm",
    enforce: "pre",
    resolveId(id, importer) {
      if (importer?.startsWith(`\0${PREFIX}`) && id.endsWith(".wasm")) return { id, external: true };
      // The ending keeps Vite's own handling of .wasm files away.
      return id.startsWith(PREFIX) ? `\0${id}.js` : undefined;
    },
    async load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const name = id.slice(PREFIX.length + 1, -".js".length);
      for (const path of BUILT[name]?.sources() ?? []) this.addWatchFile(path);
      const source = await readWasm(name);
      if (host === "workerd") {
        const fileName = `${basename(name).replace(/\.\w+$/, "")}.wasm`;
        this.emitFile({ type: "asset", fileName, source });
        return `import module from "./${fileName}"; export default async () => module;`;
      }
      // Deflated first, since gzip does poorly on base64.
      const packed = deflateSync(source, { level: 9 }).toString("base64");
      return `import { compilePacked } from "#platform/wasm.ts";
        let compiled;
        export default () => (compiled ??= compilePacked("${packed}"));`;
    },
  };
}
