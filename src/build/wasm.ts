// Every WebAssembly module is shipped and loaded in one way:
//
//   import compile from "wasm:some-package/decoder.wasm";
//   const module = await compile();
//
// The bytes go into the importer's own chunk, so that nobody's bundler has files to find: import that one on demand.
// Only workerd, which forbids compiling from bytes, and the command, which starts sooner for it, get .wasm files.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { runInNewContext } from "node:vm";
import { deflateSync } from "node:zlib";
import type { Plugin } from "vite";
import { compile, keepsNames, type MemoryKind, optimize, sourcesOf, toJavaScript } from "./assemble.ts";
import { cached } from "./cache.ts";
import type { Host } from "./hosts.ts";
import { buildKernel, kernelSources } from "./kernel.ts";
import { buildLeanKernel, leanKernelSources } from "./lean-kernel.ts";

const PREFIX = "wasm:";

interface Recipe {
  build(): Promise<Uint8Array>;
  sources(): string[];
}

/** A folder of AssemblyScript, by its index.ts. */
function assembled(folder: string, memory: MemoryKind = "own"): Recipe {
  const sources = (): string[] => sourcesOf([folder]);
  const make = async (): Promise<Uint8Array> => optimize(await compile(`${folder}/index.ts`, memory));
  return { build: () => cached(`${memory}${keepsNames ? ".named" : ""}.wasm`, sources(), make), sources };
}

/** Our own modules, by the name after "wasm:". Any other name is a file under node_modules. */
const BUILT: Record<string, Recipe | undefined> = {
  kernel: { build: () => buildKernel(), sources: kernelSources },
  "lean-kernel": { build: buildLeanKernel, sources: leanKernelSources },
  png: assembled("src/formats/kernels/png"),
  "png-in-place": assembled("src/formats/kernels/png", "shared"),
  jpeg: assembled("src/formats/kernels/jpeg"),
  meshes: assembled("src/formats/kernels/meshes", "large"),
  tangents: assembled("src/formats/kernels/tangents", "borrowed"),
};

const KERNELS_OF_A_PAGE: Record<string, string | undefined> = { kernel: "lean-kernel", "full-kernel": "kernel" };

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

async function readWasm(name: string): Promise<Uint8Array> {
  return BUILT[name]?.build() ?? (name.endsWith(".wasm") ? readFileSync : embeddedIn)(packageFile(name));
}

/** LZMA, without its 13 bytes of header. */
function tightly(name: string, bytes: Uint8Array): Promise<Buffer> {
  // The cast keeps the type checker out of the library's sources, which it gives as its types.
  const pack = async (): Promise<Uint8Array> => (await import("lzma1" as string)).compress(bytes, 7).subarray(13);
  return cached(`${name}.lzma`, BUILT[name]?.sources() ?? [], pack);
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
      const asked = id.slice(PREFIX.length + 1, -".js".length);
      // Only a page, which has to fetch it, starts with less than the full kernel.
      if (asked === "full-kernel" && host !== "browser") return 'export { default } from "wasm:kernel";';
      const name = (host === "browser" && KERNELS_OF_A_PAGE[asked]) || asked;
      for (const path of BUILT[name]?.sources() ?? []) this.addWatchFile(path);
      const source = await readWasm(name);
      if (host === "workerd" || host === "cli") {
        const fileName = `${basename(name).replace(/\.\w+$/, "")}.wasm`;
        this.emitFile({ type: "asset", fileName, source });
        if (host === "workerd") return `import module from "./${fileName}"; export default async () => module;`;
        return `import { compileFile } from "#platform/wasm.ts";
          let compiled;
          export default () => (compiled ??= compileFile(__dirname + "/${fileName}"));`;
      }
      // Packed first, since gzip does poorly on base64.
      const [unpack, packed] =
        host === "browser" && name.endsWith("kernel")
          ? ["compileTight", await tightly(name, source)]
          : ["compilePacked", deflateSync(source, { level: 9 })];
      return `import { ${unpack} } from "#platform/wasm.ts";
        let compiled;
        export default () => (compiled ??= ${unpack}("${packed.toString("base64")}", ${source.length}));`;
    },
  };
}

/** `wasm-as-js:name` is one of our modules written out as JavaScript, for hosts that run no WebAssembly. */
export function wasmAsJsPlugin(): Plugin {
  const prefix = "\0wasm-as-js:";
  return {
    name: "scanlight:wasm-as-js",
    enforce: "pre",
    resolveId: (id) => (`\0${id}`.startsWith(prefix) ? `\0${id}` : undefined),
    async load(id) {
      const recipe = id.startsWith(prefix) ? BUILT[id.slice(prefix.length)] : undefined;
      if (!recipe) return undefined;
      return String(await cached("js", recipe.sources(), async () => toJavaScript(await recipe.build())));
    },
  };
}
