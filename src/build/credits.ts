// Vite's own `build.license` sees neither what workers bundle nor what is inside a WebAssembly file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { packageFile } from "./wasm.ts";

function describePackage(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file
    ? `\n${readFileSync(join(folder, file), "utf8")
        .trim()
        .replace(/^(?=.)/gm, "    ")}\n`
    : "";
  return `## ${name} ${version} (${license})\n${terms}`;
}

/** `collect` notes the packages that a build or one of its workers bundles. `write` lists them in THIRD-PARTY.md. */
export function creditPlugins(): { collect(): Plugin; write: Plugin } {
  const folders = new Set<string>();
  return {
    collect: () => ({
      name: "collect-credits",
      renderChunk(_, { moduleIds }): void {
        for (const id of moduleIds) {
          const path = id.replace(/^\0(?:wasm|glue):(.*\/.*)/, (_, name) => packageFile(name));
          const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"));
          if (folder) folders.add(folder[0]);
        }
      },
    }),
    write: {
      name: "write-credits",
      generateBundle(): void {
        const known = readFileSync(new URL("credits.md", import.meta.url), "utf8");
        const source = [known, ...[...folders].sort().map(describePackage)].join("\n");
        this.emitFile({ type: "asset", fileName: "THIRD-PARTY.md", source });
      },
    },
  };
}
