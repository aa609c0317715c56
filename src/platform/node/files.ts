// Files on a disk, confined to the folders that the caller chose.
import { constants } from "node:fs";
import { open, readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ScanlightError } from "../../errors.ts";
import { printable } from "../../scene/checks/rules.ts";
import { type Folder, foldName, type InputFile, type Meter, Unavailable } from "../file.ts";

const READ_STEP = 1 << 23;

/** Node has no page. */
export function pageUrl(): string | undefined {
  return undefined;
}

function unreadable(error: NodeJS.ErrnoException): never {
  const absent = error.code === "ENOENT" || error.code === "ENOTDIR";
  throw new Unavailable("missing", absent ? "was not found" : `could not be read (${error.code})`);
}

async function readRegularFile(path: string, meter: Meter): Promise<Uint8Array> {
  // Opening a pipe would otherwise wait for a writer.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(unreadable);
  try {
    const facts = await handle.stat();
    if (!facts.isFile())
      throw new Unavailable("refused", facts.isDirectory() ? "is a folder" : "is not a regular file");
    meter.checkSize(facts.size);
    const bytes = new Uint8Array(facts.size);
    let [claimed, done] = [0, 0];
    async function readSteps(): Promise<void> {
      while (claimed < bytes.length) {
        let at = claimed;
        claimed = Math.min(at + READ_STEP, bytes.length);
        for (const end = claimed; at < end; ) {
          const { bytesRead } = await handle.read(bytes, at, end - at, at).catch(unreadable);
          if (bytesRead === 0) throw new Unavailable("missing", "became shorter while it was being read");
          at += bytesRead;
          done += bytesRead;
        }
        await meter.progress(done / bytes.length);
      }
    }
    // Filling fresh memory is slow enough that several of Node's threads are faster than one.
    await Promise.all([readSteps(), readSteps(), readSteps()]);
    return bytes;
  } finally {
    await handle.close();
  }
}

function contains(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** The folders that may be read, each as it was named and with its symbolic links resolved. */
class Confinement {
  private readonly listings = new Map<string, Promise<Map<string, string>>>();
  private readonly named: string[];
  private readonly real: string[];

  constructor(named: string[], real: string[]) {
    this.named = named;
    this.real = real;
  }

  folder(base: string): Folder {
    const find = (path: string): Promise<InputFile | undefined> => this.find(resolve(base, path));
    return { find, findByName: find };
  }

  /** A path that is plainly outside is refused without asking the disk, so a message never tells what is there. */
  private async find(path: string): Promise<InputFile | undefined> {
    const outside = (): Unavailable =>
      new Unavailable("refused", "is outside the model's folder; set root (--root) to a folder that holds it");
    const top = [...this.named, ...this.real].find((folder) => contains(folder, path));
    if (top === undefined) throw outside();
    const location = await this.matchCase(top, path);
    const real = location && (await realpath(location).catch(() => undefined));
    if (!real) return undefined;
    if (!this.real.some((folder) => contains(folder, real))) throw outside();
    const folder = this.folder(dirname(location));
    return { id: real, name: basename(location), location, folder, read: (meter) => readRegularFile(real, meter) };
  }

  /** `path` as the disk spells it. */
  private async matchCase(top: string, path: string): Promise<string | undefined> {
    if (await stat(path).catch(() => undefined)) return path;
    let found = top;
    for (const step of relative(top, path).split(sep)) {
      const names = await this.list(found);
      const name = names.get(step) ?? names.get(foldName(step));
      if (name === undefined) return undefined;
      found = join(found, name);
    }
    return found;
  }

  /** A folder's names, by their own spelling and by their folded one. */
  private list(folder: string): Promise<Map<string, string>> {
    const listing =
      this.listings.get(folder) ??
      readdir(folder).then(
        (names) => new Map([foldName, String].flatMap((key) => names.sort().map((name) => [key(name), name] as const))),
        () => new Map(),
      );
    this.listings.set(folder, listing);
    return listing;
  }
}

function toPath(path: string | URL): string {
  try {
    return typeof path === "string" ? path : fileURLToPath(path);
  } catch {
    throw new ScanlightError(`${printable(String(path))}: is not a path on this machine`);
  }
}

/** A folder from which only its own files and those under `root` can be reached. */
export async function diskFolder(path: string | URL, root?: string): Promise<Folder | undefined> {
  const named = [resolve(toPath(path))];
  if (root !== undefined) {
    const facts = await stat(root).catch(() => undefined);
    if (!facts?.isDirectory()) throw new ScanlightError(`root: ${printable(root, 200)} is not a folder`);
    named.push(resolve(root));
  }
  const real = await Promise.all(named.map((folder) => realpath(folder).catch(() => folder)));
  return new Confinement(named, real).folder(named[0]);
}

/** A file that the caller named, which may be anywhere. */
export async function diskFile(path: string | URL, root?: string): Promise<InputFile | undefined> {
  const name = toPath(path);
  const location = resolve(name);
  const folder = await diskFolder(dirname(location), root);
  return folder && { id: location, name, location, folder, read: (meter) => readRegularFile(location, meter) };
}
