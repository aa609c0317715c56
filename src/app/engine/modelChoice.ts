// A folder or a zip may hold several models. The library opens one, and the page offers the rest.
import { extensionOf, MODEL_EXTENSIONS } from "../../formats/detect/detect.ts";
import { baseName, listByPlace } from "../../formats/input/file.ts";
import type { SceneInfo, Source } from "./messages.ts";

/** The library's advice names an option of its own, which the page shows as a list. */
const LIBRARY_ADVICE = /(?<=opened as the first of \S+ models; ).*/;
const PAGE_ADVICE = "choose another under Options in the viewer";

async function filesInZip(zip: File): Promise<{ name: string }[]> {
  const { unzipSync } = await import("fflate");
  const files: { name: string }[] = [];
  unzipSync(new Uint8Array(await zip.arrayBuffer()), {
    filter({ name }) {
      files.push({ name });
      return false;
    },
  });
  return files;
}

async function modelsAmong(given: File[]): Promise<string[]> {
  // The library reads some archives that fflate does not. Such a one opens without a list.
  const files = given.length === 1 ? await filesInZip(given[0]).catch(() => []) : given;
  return listByPlace(files)
    .map(({ name }) => name)
    .filter((name) => MODEL_EXTENSIONS.includes(extensionOf(name)));
}

export async function withModelChoice(info: SceneInfo, source: Source): Promise<SceneInfo> {
  const remark = info.warnings.find((warning) => LIBRARY_ADVICE.test(warning));
  if (source.type !== "files" || (remark === undefined && source.entry === undefined)) return info;
  const paths = await modelsAmong(source.files);
  const open = source.entry ?? paths.find((path) => remark?.includes(`${baseName(path)}: `));
  if (open === undefined) return info;
  const warnings = info.warnings.map((warning) => warning.replace(LIBRARY_ADVICE, PAGE_ADVICE));
  return { ...info, warnings, models: { paths, open } };
}
