import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { bunnyPlugin } from "./bunny.ts";
import { commandPlugin } from "./command.ts";
import { gluePlugin } from "./glue.ts";
import { type Host, isNode } from "./hosts.ts";
import { inlineLayoutsPlugin } from "./inline-layouts.ts";
import { kernelSources, translated } from "./kernel.ts";
import { loopsPlugin } from "./loops.ts";
import { plainDeclarationsPlugin } from "./plain-declarations.ts";
import { solutionPlugin } from "./solutions.ts";
import { wasmAsJsPlugin, wasmPlugin } from "./wasm.ts";
import { scriptPlugin, threadPlugin } from "./workers.ts";

/** The plugins that the library's source needs wherever it is compiled: package, site, workers and tests. */
export function libraryPlugins(host: Host): Plugin[] {
  return [
    wasmPlugin(host),
    wasmAsJsPlugin(),
    uniformsPlugin(),
    gluePlugin(),
    bunnyPlugin(),
    solutionPlugin(),
    scriptPlugin(),
    threadPlugin(host),
    plainDeclarationsPlugin(),
    inlineLayoutsPlugin(),
    ...(isNode(host) ? [loopsPlugin()] : []),
    ...(host === "cli" ? [commandPlugin()] : []),
  ];
}

/** `virtual:uniforms` is the JavaScript half of the translated shading. */
function uniformsPlugin(): Plugin {
  return {
    name: "scanlight:uniforms",
    resolveId: (id) => (id === "virtual:uniforms" ? `\0${id}` : undefined),
    load(id) {
      if (id !== "\0virtual:uniforms") return undefined;
      for (const path of kernelSources()) this.addWatchFile(path);
      return translated("uniforms");
    },
  };
}

/** What the package loads from other packages at run time. */
export function externalPackages(): string[] {
  return ["bunny", ...Object.keys(JSON.parse(readFileSync("package.json", "utf8")).peerDependencies ?? {})];
}
