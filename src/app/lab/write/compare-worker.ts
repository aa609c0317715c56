// A comparison draws its scene dozens of times, so it runs beside the page.
import { type Compared, comparePicture } from "../../../compare/compare.ts";
import { readPicture } from "../../../compare/picture.ts";
import { loadFile } from "../../../document/load.ts";
import type { Image } from "../../../formats/images/image.ts";
import { createRenderer } from "../../../renderer.ts";
import { expose } from "../../worker/calls.ts";

export type Shown = Partial<Compared> & { right: Image; yours?: Image };

const api = {
  /** Without a picture, it gives only the right one. `source` is a scene's address, or its files. */
  async compare(source: string | File[], picture: File | undefined): Promise<Shown> {
    const scene = await loadFile(source);
    if (picture) {
      const yours = await readPicture(new Uint8Array(await picture.arrayBuffer()), picture.name);
      return { ...(await comparePicture(scene, yours)), yours };
    }
    const { width = 320, height = 240, samples } = scene;
    const renderer = await createRenderer({ width, height, samples, threads: 1 });
    const { color } = await renderer.render(scene);
    return { right: { width, height, data: new Uint8Array(color.buffer) } };
  },
};

export type CompareApi = typeof api;

expose(api);
