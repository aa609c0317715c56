import { messageOf, ScanlightError } from "../../errors.ts";

export type Compile = () => Promise<WebAssembly.Module>;

/**
 * Starts a decoder. One that cannot start is the host's fault and not the file's, so that is an error and never a
 * missing texture. With an instance for each use, its memory is freed, and a damaged file cannot spoil the next one.
 */
export async function startCodec<Codec>(
  name: string,
  compile: Compile,
  instantiate: (module: WebAssembly.Module) => Promise<Codec>,
): Promise<Codec> {
  try {
    return await instantiate(await compile());
  } catch (cause) {
    throw new ScanlightError(`the ${name} decoder cannot start on this host: ${messageOf(cause)}`, { cause });
  }
}
