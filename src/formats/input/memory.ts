// Files that were dropped, picked or found in a zip.
import { baseName, type Folder, foldName, type InputFile, type Meter } from "./file.ts";

export interface Entry {
  path: string;
  read(meter: Meter): Promise<Uint8Array>;
}

/** Without "." and "..", with forward slashes and none in front. */
export function normalizePath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Windows writes a zip's names in one code page and a text file in another, and only ASCII is the same in both. */
function asciiPart(name: string): string {
  return foldName(name.normalize("NFC").replace(/[^ -~]+/g, "?"));
}

/** Files that can find each other. */
export function linkEntries(entries: Entry[]): InputFile[] {
  const byPath = new Map<string, InputFile>();
  const byFoldedPath = new Map<string, InputFile>();
  /** A name that several files share finds none of them. */
  const byName = new Map<string, InputFile | undefined>();
  const given = entries.map(({ path }) => normalizePath(path));

  function folderAt(prefix: string): Folder {
    async function find(path: string): Promise<InputFile | undefined> {
      const whole = normalizePath(path.startsWith("/") ? path : prefix + path);
      return byPath.get(whole) ?? byFoldedPath.get(foldName(whole));
    }
    const findByName = async (name: string): Promise<InputFile | undefined> =>
      (await find(name)) ?? byName.get(foldName(name)) ?? byName.get(asciiPart(name));
    return {
      find,
      findByName,
      given,
      notFound: "was not found among the files given; add it, or give the whole folder",
    };
  }

  return entries.map((entry) => {
    const path = normalizePath(entry.path);
    const folder = folderAt(path.slice(0, path.lastIndexOf("/") + 1));
    const file = { id: entry, name: path, folder, read: entry.read };
    for (const name of new Set([foldName, asciiPart].map((key) => key(baseName(path))))) {
      byName.set(name, byName.has(name) ? undefined : file);
    }
    byFoldedPath.set(foldName(path), file);
    byPath.set(path, file);
    return file;
  });
}
