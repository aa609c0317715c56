// The package is built once for each kind of host, into a folder of dist/ that has the host's name.
import { resolve } from "node:path";
import type { BuildOptions, Rolldown } from "vite";
import * as globals from "../platform/node/globals.ts";
import { ENTRIES } from "./entries.mjs";

export type Host = "node" | "cjs" | "cli" | "browser" | "workerd";

export const HOSTS: Host[] = ["node", "cjs", "cli", "browser", "workerd"];

export function isNode(host: Host): boolean {
  return host === "node" || isCommonJs(host);
}

export function isCommonJs(host: Host): boolean {
  return host === "cjs" || host === "cli";
}

export const COMMON_OPTIONS: Rolldown.RolldownOptions = {
  // Per-pixel code is much faster when the engine can see that its constants and scratch vectors never change.
  optimization: { inlineConst: { mode: "all", pass: 2 } },
  output: { topLevelVar: false },
  // Compiling the kernel takes most of a first build, which is no fault.
  checks: { bundlerTimings: false },
};

const HIDDEN_BY_JSDOM: Record<string, [module: string, name: string]> = Object.fromEntries(
  Object.keys(globals).map((name) => [name, ["#platform/globals.ts", name]]),
);

/** What a page needs to draw a document. */
const CORE = ["src/renderer.ts", "src/document/load.ts", "src/canvas.ts"];
/** What the command runs first of all. */
const HEAD_START = ["src/cli/head-start.ts"];
/** What it loads before it knows a file's format. */
const COMMAND = ["src/cli/program.ts"];

/**
 * What `roots` load at once becomes one chunk, which gzips better and loads sooner than many. Other people's bundlers
 * keep whatever in a chunk any other chunk uses, so the core is apart from the rest of what "scanlight" loads at once.
 */
function group(name: string, roots: string[]): Rolldown.CodeSplittingGroup {
  let members: Set<string> | undefined;
  return {
    tags: ["$initial"],
    name(id, graph): string | null {
      if (!members) {
        members = new Set(roots.map((root) => `${process.cwd().replaceAll("\\", "/")}/${root}`));
        for (const member of members)
          for (const next of graph.getModuleInfo(member)?.importedIds ?? []) members.add(next);
      }
      return members.has(id) ? name : null;
    },
  };
}

/** All but `external` is bundled: Jest cannot load a library that is only ESM, and Node is slow to find many files. */
export function packageBuild(host: Host, external: string[]): BuildOptions {
  const entries = host === "cli" ? { scanlight: { source: "src/cli/launch.ts" } } : ENTRIES;
  const entry = Object.fromEntries(Object.entries(entries).map(([name, { source }]) => [name, source]));
  const extension = isCommonJs(host) ? "cjs" : "js";
  const groups =
    host === "cli"
      ? [group("head-start", HEAD_START), group("command", COMMAND)]
      : [group("core", CORE), group("calls", [ENTRIES.index.source])];
  return {
    outDir: `dist/${host}`,
    ssr: isNode(host),
    ssrEmitAssets: true,
    copyPublicDir: false,
    lib: { entry, formats: [isCommonJs(host) ? "cjs" : "es"] },
    rolldownOptions: {
      ...COMMON_OPTIONS,
      // Otherwise an entry point also exports what its chunk shares with the others.
      preserveEntrySignatures: "strict",
      // The command has at once some of what the library loads on demand.
      checks: { ...COMMON_OPTIONS.checks, ineffectiveDynamicImport: host !== "cli" },
      external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
      ...(host === "cjs" && { transform: { inject: HIDDEN_BY_JSDOM } }),
      ...(host === "cli" && { transform: { inject: { performance: [resolve("src/cli/clock.ts"), "performance"] } } }),
      output: {
        ...COMMON_OPTIONS.output,
        entryFileNames: `[name].${extension}`,
        chunkFileNames: `[name]-[hash].${extension}`,
        // Jest has no `import()` without a flag.
        dynamicImportInCjs: host === "cli",
        // Minified in full, for pages that load it without a bundler.
        ...(!isNode(host) && { minify: true }),
        // The command reads its own code at every start.
        ...(host === "cli" && { comments: false }),
        codeSplitting: { groups },
      },
    },
  };
}
