// `scanlight compare`: checks a picture that another rasterizer made.
import { readFile } from "node:fs/promises";
import { comparePicture } from "../compare/compare.ts";
import { readPicture } from "../compare/picture.ts";
import { encodePng, ScanlightError } from "../index.ts";
import { type InputFlags, nameOf, openInput } from "./input.ts";
import { Outputs } from "./outputs.ts";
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
  const outputs = new Outputs();
  try {
    outputs.protect(pictureFile);
    const picture = await readPicture(await readBytes(pictureFile), pictureFile);
    const { scene } = await openInput(sceneFile, flags, (path) => outputs.protect(path));
    if (flags.diff) outputs.claim(flags.diff, sceneFile);
    for (const warning of scene.warnings) warn(warning, nameOf(sceneFile));
    const { comparison, marked } = await comparePicture(scene, picture);
    print(...(flags.json ? [JSON.stringify(comparison)] : comparison.summary));
    if (flags.diff) {
      const bytes = await encodePng({ ...marked, color: new Uint8ClampedArray(marked.data.buffer) });
      outputs.publish([outputs.draft(flags.diff, bytes)]);
    }
    if (flags.check && !comparison.same) process.exitCode = 1;
  } catch (error) {
    outputs.discard();
    report(error);
  }
}
