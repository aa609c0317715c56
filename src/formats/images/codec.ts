import { messageOf, ScanlightError } from "../../errors.ts";

export type Compile = () => Promise<WebAssembly.Module>;

/** A decoder that cannot start is the host's fault and not the file's, so that is an error, never a missing texture. */
export async function loadCodec<Codec>(name: string, load: () => Promise<Codec>): Promise<Codec> {
  try {
    return await load();
  } catch (cause) {
    const message = `the ${name} decoder cannot start on this host: ${messageOf(cause)}`;
    throw new ScanlightError(message, { cause, code: "unsupported" });
  }
}

/** With an instance for each use, its memory is freed afterwards, and a damaged file cannot spoil the next one. */
export function startCodec<Codec>(
  name: string,
  compile: Compile,
  instantiate: (module: WebAssembly.Module) => Promise<Codec>,
): Promise<Codec> {
  return loadCodec(name, async () => instantiate(await compile()));
}

/** Starts a library that Emscripten built, from its "wasm:" and "glue:" imports. It prints nothing. */
export function startEmscripten<Library>(
  name: string,
  compile: Compile,
  glue: (options: object) => Promise<Library>,
  options?: object,
): Promise<Library> {
  return startCodec(name, compile, (module) => {
    return new Promise((resolve, reject) => {
      function instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object {
        WebAssembly.instantiate(module, imports).then(done).catch(reject);
        return {};
      }
      glue({ instantiateWasm, print: () => {}, printErr: () => {}, ...options }).then(resolve, reject);
    });
  });
}
