// `glue:some-package/decoder.js` is the script that Emscripten wrote for a module, changed so that it runs on any host.
// Give it the module through its `instantiateWasm` option, and any globals that the C++ asks for through `globals`.
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { adaptExrLoader, EXR_LOADER } from "./exr-loader.ts";
import { packageFile } from "./wasm.ts";

/** A script that can see its host looks for files there, in ways that break bundlers. */
const BLINDFOLD = "let process, require, __filename, __dirname, window, document, importScripts, WorkerGlobalScope;";

/** In place of the function that Embind writes as text for a call from JavaScript into C++. */
const CALL_IN = `function (...values) {
  const destructors = [];
  const self = isClassMethodFunc ? [argTypes[1].toWireType(destructors, this)] : [];
  const wired = argTypes.slice(2).map((type, at) => type.toWireType(destructors, values[at]));
  const result = cppInvokerFunc(cppTargetFunc, ...self, ...wired);
  runDestructors(destructors);
  return returns ? argTypes[0].fromWireType(result) : undefined;
}`;

/** The same, for a call from C++ out to JavaScript. Kind 1 is a constructor. */
const CALL_OUT = `(self, target, destructors, address) => {
  const values = types.map((type) => type.readValueFromPointer((address += type.argPackAdvance) - type.argPackAdvance));
  const result = kind === 1 ? new target(...values) : kind === 0 ? target.call(self, ...values) : target.call(...values);
  return retType.isVoid ? undefined : emval_returnValue(retType, destructors, result);
}`;

const CHANGES: [from: RegExp | string, to: string][] = [
  [/\bglobalThis\.(process|window|document|WorkerGlobalScope)\b/g, "undefined"],
  [/\bimport\.meta\.url\b/g, '"file:///"'],
  [/\b(import|require)\(/g, "(0, require)("],
  ["emval_get_global()[name]", "Module.globals?.[name] ?? emval_get_global()[name]"],
  // A Content-Security-Policy and workerd forbid making functions from text.
  ["newFunc(Function,args)(...closureArgs)", CALL_IN],
  ["newFunc(Function,params)(...args)", CALL_OUT],
];

export function gluePlugin(): Plugin {
  return {
    name: "scanlight:glue",
    enforce: "pre",
    resolveId: (id) => (id.startsWith("glue:") ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith("\0glue:")) return undefined;
      const path = packageFile(id.slice("\0glue:".length));
      if (id.endsWith(EXR_LOADER)) return adaptExrLoader(readFileSync(path, "utf8"));
      const script = CHANGES.reduce((text, [from, to]) => text.replaceAll(from, to), readFileSync(path, "utf8"));
      if (/new Function\(|newFunc\(Function/.test(script)) throw new Error(`${path} makes functions from text`);
      if (/\bexport default\b/.test(script)) return `${BLINDFOLD}\n${script}`;
      return `${BLINDFOLD} const exports = {}, module = { exports };\n${script}\nexport default module.exports;`;
    },
  };
}
