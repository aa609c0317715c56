// A first picture is drawn before the engine has optimized any JavaScript, and its long loops then run a hundred times
// slower than later. So for Node, a `*.loops.ts` file is also compiled as AssemblyScript, and its functions run as
// WebAssembly to begin with: see platform/node/loops.ts.
//
// Such a file imports nothing, and its functions take only numbers and typed arrays. An array that is only read is marked
// `Readonly`, and one that may be left out has `| undefined`. Of a union, the first type is compiled. A `number` is a
// double and an `Int` has 32 bits, so dividing Ints drops the remainder, and a sum must start at `0.0`.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import type { Parameter } from "../platform/node/loops.ts";
import { compile, optimize, sourcesOf } from "./assemble.ts";
import { cached } from "./cache.ts";

const ARRAY_TYPE = /(Readonly<)?(\w+Array)\b(?: \| \w+(?:Array|\[\]))*>?/g;
const SIGNATURE = /^export function (\w+)\(([^)]*)\)/gm;

/** How each kind of array is stored, and what its values are in an expression. */
const ELEMENTS = {
  Uint8: ["u8", "i32"],
  Uint16: ["u16", "i32"],
  Uint32: ["u32", "i32"],
  Int32: ["i32", "i32"],
  Float32: ["f32", "f64"],
  Float64: ["f64", "f64"],
};

/** An array follows its length. It traps wherever JavaScript could differ: outside it, and at a Uint32 that may overflow. */
function arrayClass(kind: string, [stored, used]: string[]): string {
  const place = `changetype<usize>(this) + (usize(at) << alignof<${stored}>())`;
  const check = "if (u32(at) >= u32(this.length)) unreachable();";
  return `@unmanaged @final class Compiled${kind}Array {
    @inline get length(): i32 { return load<i32>(changetype<usize>(this) - 4); }
    @inline @operator("[]") read(at: i32): ${used} {
      ${check}
      const value = load<${stored}>(${place});
      ${kind === "Uint32" ? "if (value >> 24) unreachable();" : ""}
      return value;
    }
    @inline @operator("[]=") write(at: i32, value: ${used}): void { ${check} store<${stored}>(${place}, ${stored}(value)); }
  }`;
}

function toAssemblyScript(source: string): string {
  const code = source
    .replace("type Int = number;", "type Int = i32;")
    .replace(ARRAY_TYPE, "Compiled$2")
    .replaceAll("| undefined", "| null");
  return [code, ...Object.entries(ELEMENTS).map(([kind, types]) => arrayClass(kind, types))].join("\n");
}

function describe(parameter: string): Parameter {
  const [array] = parameter.matchAll(ARRAY_TYPE);
  if (array) return { type: array[2], isWritten: !array[1] };
  return { type: /: Int$/.test(parameter.trim()) ? "Int" : "number" };
}

function buildLoops(path: string): Promise<Uint8Array> {
  return cached("loops.wasm", [path, fileURLToPath(import.meta.url), ...sourcesOf([])], async () =>
    optimize(await compile("loops.ts", "borrowed", { "loops.ts": toAssemblyScript(readFileSync(path, "utf8")) })),
  );
}

/** `name.loops.ts?plain` is the file as it is written. */
export function loopsPlugin(): Plugin {
  return {
    name: "scanlight:loops",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(".loops.ts")) return undefined;
      this.addWatchFile(id);
      const exports = [...readFileSync(id, "utf8").matchAll(SIGNATURE)].map(([, name, list]) => {
        const parameters = JSON.stringify(list.replace(/,\s*$/, "").split(",").map(describe));
        return `export const ${name} = /* @__PURE__ */ startCompiled(plain.${name}, compiled, "${name}", ${parameters});`;
      });
      return `import { startCompiled } from "#platform/loops.ts";
        import * as plain from ${JSON.stringify(`${id}?plain`)};
        const compiled = { base64: "${Buffer.from(await buildLoops(id)).toString("base64")}" };
        ${exports.join("\n")}`;
    },
  };
}
