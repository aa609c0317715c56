// The ways in which a scene reaches the page.
import type { Source } from "../engine/messages.ts";
import { quote } from "../link/fields.ts";
import { SCENES, type SceneId } from "../scenes/catalog.ts";

export const BUILT_IN = Object.fromEntries(
  Object.entries(SCENES).map(([id, { title }]) => [id, { type: "built-in", id, name: title }]),
) as Record<SceneId, Source>;

/** The model that the page's `?model=` names. A link can never make the page ask another host for anything. */
export function modelInAddress(address: string): { source?: Source; problem?: string } {
  const page = new URL(address);
  const reference = page.searchParams.get("model");
  if (reference === null) return {};
  try {
    const url = new URL(reference, page);
    if (url.origin !== page.origin || url.protocol !== page.protocol) {
      return { problem: `The model ${quote(reference)} was not opened: it is not on this site.` };
    }
    return { source: { type: "url", url: url.href, name: decodeURIComponent(url.pathname.replace(/.*\//, "")) } };
  } catch {
    return { problem: `The model ${quote(reference)} was not opened: that is not a valid address.` };
  }
}

/** A file whose name is its path, which is all of a folder's layout that reaches a worker. */
function atPath(file: File, path: string): File {
  return new File([file], path, { type: file.type });
}

export function pickedFiles(list: FileList): File[] {
  return [...list].map((file) => (file.webkitRelativePath ? atPath(file, file.webkitRelativePath) : file));
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [atPath(file, entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[][] = [];
  // A folder is listed in batches, and an empty one is the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files.flat();
    files.push(...(await Promise.all(batch.map(filesUnder))));
  }
}

/** Call it during the drop event: the browser empties `data` afterwards. */
export async function droppedFiles(data: DataTransfer): Promise<File[]> {
  const items = [...data.items].filter((item) => item.kind === "file");
  const lists = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}

const MODEL_NAME = /\.(glb|gltf|obj|stl|ply|vrm|3mf|ste?p|zip|json)$/i;
const COMPANION_NAME = /\.(mtl|bin|png|jpe?g|webp)$/i;

/**
 * Names the files after their folder, or else after the one that looks like the model. Materials, buffers and textures
 * that come without a model join the files that were given before them.
 */
export function filesSource(files: File[], before?: Source): Source {
  if (before?.type === "files" && files.every(({ name }) => COMPANION_NAME.test(name))) {
    const replaced = new Set(files.map(({ name }) => name));
    return { ...before, files: [...before.files.filter(({ name }) => !replaced.has(name)), ...files] };
  }
  const { name } = files.find((file) => MODEL_NAME.test(file.name)) ?? files[0];
  return { type: "files", files, name: name.split("/")[0] };
}
