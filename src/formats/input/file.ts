// Files, and what their names say.
export { type Folder, foldName, type InputFile, type Meter, Unavailable } from "../../platform/file.ts";

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function decodeEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Hidden files, and the copies of names that macOS adds to a zip. */
function isLitter(name: string): boolean {
  return baseName(name).startsWith(".") || /(^|\/)__MACOSX\//.test(name);
}

/** All but the litter, nearest the top first and then by name, so that the order of a drop does not matter. */
export function listByPlace<Named extends { name: string }>(files: Named[]): Named[] {
  return files
    .filter(({ name }) => !isLitter(name))
    .map((file) => ({ file, depth: file.name.split("/").length }))
    .sort((a, b) => a.depth - b.depth || (a.file.name < b.file.name ? -1 : 1))
    .map(({ file }) => file);
}
