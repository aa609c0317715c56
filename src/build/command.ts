// The command line is a build of its own, made to start quickly: see cli/launch.ts.
import { resolve } from "node:path";
import type { Plugin } from "vite";

const NOTHING = "\0nothing";

/** One other character would make Node decode a whole file, and V8 keep it in two bytes a character. */
function inAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function commandPlugin(): Plugin {
  let main: string;
  return {
    name: "scanlight:command",
    enforce: "pre",
    buildStart(): void {
      main = this.emitFile({ type: "chunk", id: "src/cli/main.ts" });
    },
    resolveId(id, importer) {
      if (id === "node:fs/promises" && !importer?.includes("node_modules")) return resolve("src/cli/blocking-files.ts");
      // Commander loads Node's networking with this, for a kind of subcommand that we do not have.
      return id === "node:child_process" && importer?.includes("commander") ? NOTHING : undefined;
    },
    load: (id) => (id === NOTHING ? "export {};" : undefined),
    generateBundle(_, bundle): void {
      const launcher = bundle["scanlight.cjs"];
      if (launcher.type === "chunk") launcher.code = launcher.code.replace("MAIN_CHUNK", this.getFileName(main));
      for (const file of Object.values(bundle)) if (file.type === "chunk") file.code = inAscii(file.code);
    },
  };
}
