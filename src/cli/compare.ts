// `scanlight compare`: checks a picture that another rasterizer made.
import { readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { comparePicture } from "../compare/compare.ts";
import { readPicture } from "../compare/picture.ts";
import { encodePng, ScanlightError } from "../index.ts";
import { type InputFlags, nameOf, openInput } from "./input.ts";
import { print, report, warn } from "./terminal.ts";

interface CompareFlags extends InputFlags {
  json?: boolean;
  diff?: string;
  check?: boolean;
}

async function readBytes(path: string): Promise<Uint8Array> {
  return readFile(path).catch(({ code }) => {
    throw new ScanlightError(`${path}: ${code === "ENOENT" ? "no such file" : `cannot be read (${code})`}`);
  });
}

export async function compare(sceneFile: string, pictureFile: string, flags: CompareFlags): Promise<void> {
  try {
    if (flags.diff && [sceneFile, pictureFile].some((input) => resolve(input) === resolve(flags.diff ?? ""))) {
      throw new ScanlightError(`--diff ${flags.diff}: would replace an input`);
    }
    const picture = await readPicture(await readBytes(pictureFile), pictureFile);
    const { scene } = await openInput(sceneFile, flags);
    for (const warning of scene.warnings) warn(warning, nameOf(sceneFile));
    const { comparison, marked } = await comparePicture(scene, picture);
    print(...(flags.json ? [JSON.stringify(comparison)] : comparison.summary));
    if (flags.diff)
      await writeFile(flags.diff, await encodePng({ ...marked, color: new Uint8ClampedArray(marked.data.buffer) }));
    if (flags.check && !comparison.same) process.exitCode = 1;
  } catch (error) {
    report(error);
  }
}
