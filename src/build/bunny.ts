// The bunny is not under the MIT licence, so no file of our package holds it. `virtual:bunny` exports a function that
// loads it from its own package.
import { createRequire } from "node:module";
import type { Plugin } from "vite";

/** The site's copy. It is left out of the tarball, and `scanlight view` makes it anew. */
const SITE_FILE = "bunny-data.js";

const IMPORT = 'import("bunny").then((module) => module.default)';

/** A page without a bundler cannot import the package, which is CommonJS. It lies beside ours, and is two arrays. */
const FETCH = `async () => {
  const here = import.meta.url;
  const text = await (await fetch(new URL("../../../bunny/index.js", here))).text();
  const [positions, cells] = text.match(/\\[\\[.*?\\]\\]/g).map((array) => JSON.parse(array));
  return { positions, cells };
}`;

export function bunnyPlugin(): Plugin {
  let mode: string;
  let isSite: boolean;
  return {
    name: "scanlight:bunny",
    enforce: "pre",
    configResolved(config): void {
      mode = config.mode;
      isSite = config.command === "build" && mode === "production";
    },
    resolveId(id) {
      if (id === "bunny" && isSite) return { id: `./${SITE_FILE}`, external: true };
      return id === "virtual:bunny" ? `\0${id}` : undefined;
    },
    load(id) {
      if (id !== "\0virtual:bunny") return undefined;
      if (isSite) {
        const source = `export default ${JSON.stringify(createRequire(import.meta.url)("bunny"))};`;
        this.emitFile({ type: "asset", fileName: `assets/${SITE_FILE}`, source });
      }
      return `export default () => ${IMPORT}${mode === "browser" ? `.catch(${FETCH})` : ""};`;
    },
  };
}
