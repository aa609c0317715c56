// The two ways in which a worker's code is shipped.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { type Plugin, type ResolvedConfig, transformWithOxc } from "vite";
import { type Host, isCommonJs, isNode } from "./hosts.ts";

/** `file.ts?script` exports the file, with its types removed, as text. It can import nothing of ours but types. */
export function scriptPlugin(): Plugin {
  return {
    name: "scanlight:script",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(".ts?script")) return undefined;
      const path = id.slice(0, -"?script".length);
      const { code } = await transformWithOxc(readFileSync(path, "utf8"), path);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}

/**
 * Other people's bundlers know a worker by the first form, so it must reach them as it is written here. A page may not
 * start a file of another origin, such as a CDN, but a worker of its own may import one.
 */
function startInPage(fileName: string): string {
  const isOwn = "!/^https?:/.test(import.meta.url) || import.meta.url.startsWith(location.origin + '/')";
  const importing = `"import" + JSON.stringify(import.meta.url.replace(/[^/]*([?#].*)?$/, "${fileName}"))`;
  return `${isOwn} ? new Worker(new URL("./${fileName}", import.meta.url), { type: "module" })
    : new Worker(URL.createObjectURL(new Blob([${importing}], { type: "text/javascript" })), { type: "module" })`;
}

const ONLY_IN_NODE = ["image-decoding-worker.ts"];

function startInNode(file: string): string {
  return `import { Worker } from "node:worker_threads"; export default (options) => new Worker(${file}, options);`;
}

/**
 * `name.ts?thread` exports a function that starts the file in the host's own kind of Worker. The file may import
 * anything, and is shipped as `name.js` beside the entry points.
 */
export function threadPlugin(host: Host): Plugin {
  let config: ResolvedConfig;
  return {
    name: "scanlight:thread",
    enforce: "pre",
    configResolved(resolved): void {
      config = resolved;
    },
    load(id) {
      if (!id.endsWith(".ts?thread")) return undefined;
      const path = id.slice(0, -"?thread".length);
      const fileName = basename(path).replace(/ts$/, isCommonJs(host) ? "cjs" : "js");
      const isLacking = host === "workerd" || (!isNode(host) && ONLY_IN_NODE.includes(basename(path)));
      if (isLacking) return 'export default () => { throw new Error("this host has no workers"); };';
      // Node cannot run TypeScript, so tests start the built file.
      if (config.mode === "test") return startInNode(`new URL("${pathToFileURL(`dist/node/${fileName}`)}")`);
      if (config.mode !== host) return `import Start from "${path}?worker"; export default () => new Start();`;
      this.emitFile({ type: "chunk", id: path, fileName });
      if (!isNode(host)) return `export default () => START_WORKER("${fileName}");`;
      return startInNode(
        isCommonJs(host) ? `\`\${__dirname}/${fileName}\`` : `new URL("./${fileName}", import.meta.url)`,
      );
    },
    generateBundle(_, bundle): void {
      for (const file of Object.values(bundle)) {
        if (file.type !== "chunk") continue;
        file.code = file.code.replace(/\bSTART_WORKER\(["`](.*?)["`]\)/g, (_, name) => `(${startInPage(name)})`);
      }
    },
  };
}
