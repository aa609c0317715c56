// The site does not hold OpenCascade, but `scanlight view` serves it where it is installed.
import { ScanlightError } from "../../errors.ts";

const ADVICE = "STEP files need OpenCascade: run npm install scanlight occt-import-js, and then npx scanlight view";

/** Stands in for the global that the library's script defines, and fetches it for the first STEP file. */
async function occtimportjs(settings: object): Promise<unknown> {
  const locateFile = (name: string): string => new URL(`/occt/${name}`, location.href).href;
  const library = await import(/* @vite-ignore */ locateFile("occt-import-js.js")).catch(() => {
    throw new ScanlightError(ADVICE, { code: "unsupported" });
  });
  return library.default({ ...settings, locateFile });
}

export function offerOpenCascade(): void {
  (globalThis as { occtimportjs?: unknown }).occtimportjs ??= occtimportjs;
}
