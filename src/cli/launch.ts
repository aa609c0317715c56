#!/usr/bin/env node
// Starts the command, which is built as CommonJS. Parsing it would take a fifth of a small picture's time, so V8's
// bytecode is kept beside it, where that folder can be written to.
import { accessSync, constants, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const CACHE = join(__dirname, ".cache", `${process.arch}-${process.versions.v8}`);

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** V8 compiles a function when it is first called, but the cache should serve whatever a later run calls. */
function compileAndKeep(source: string, filename: string, cache: string): Script {
  mkdirSync(CACHE, { recursive: true });
  accessSync(CACHE, constants.W_OK);
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");
  writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
  renameSync(`${cache}.${process.pid}`, cache);
  return script;
}

/** A file's name has a hash of its contents, so a cache of that name is never stale. */
function compile(name: string): Script {
  const [filename, cache] = [join(__dirname, name), join(CACHE, name)];
  // Code from a cache has no `import()` of its own.
  const body = readFileSync(filename, "latin1").replace(/import\((?<![\w.$]import\()/g, "importModule(");
  const source = `(function (module, exports, require, importModule, __filename, __dirname) {${body}\n})`;
  const script = attempt(() => new Script(source, { filename, cachedData: readFileSync(cache) }));
  // V8 refuses a cache made under other flags. It now remembers this lazy compilation, so the next run makes the new one.
  if (script?.cachedDataRejected) attempt(() => rmSync(cache));
  return script ?? attempt(() => compileAndKeep(source, filename, cache)) ?? new Script(source, { filename });
}

const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  let module = loaded.get(name);
  if (!module) {
    module = { exports: {} };
    loaded.set(name, module);
    const importModule = (specifier: string): Promise<unknown> => import(specifier);
    compile(name).runInThisContext()(module, module.exports, load, importModule, join(__dirname, name), __dirname);
  }
  return module.exports;
}

/** The build writes the file of main.ts here. */
load("./MAIN_CHUNK");
