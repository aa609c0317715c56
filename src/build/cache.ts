// Compiling takes seconds, so its results are kept under a hash of what they were made from.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../node_modules/.cache/scanlight", import.meta.url));

export async function cached(
  name: string,
  sources: string[],
  make: () => Promise<Uint8Array | string>,
): Promise<Buffer> {
  const hash = createHash("sha256");
  for (const path of sources) hash.update(readFileSync(path));
  const path = join(CACHE, `${hash.digest("hex").slice(0, 16)}.${name}`);
  if (!existsSync(path)) {
    const contents = await make();
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}
