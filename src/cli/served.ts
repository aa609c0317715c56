// The files that `view` may serve. A request only ever picks among them: it never becomes a path on the disk.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { foldName } from "../formats/input/file.ts";
import { type InputFlags, openInput } from "./input.ts";

export interface Served {
  type: string;
  bytes: Uint8Array;
}

const UNTYPED = "application/octet-stream";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".md": "text/plain; charset=utf-8",
};

/** The viewer reads STEP with the optional peer, if that is installed. Its script becomes a module. */
function addOpenCascade(files: Map<string, Served>): void {
  try {
    const script = createRequire(import.meta.url).resolve("occt-import-js");
    const bytes = Buffer.from(`${readFileSync(script, "utf8")}\nexport default occtimportjs;`);
    files.set("/occt/occt-import-js.wasm", {
      type: TYPES[".wasm"],
      bytes: readFileSync(script.replace(/js$/, "wasm")),
    });
    files.set("/occt/occt-import-js.js", { type: TYPES[".js"], bytes });
  } catch {
    // The viewer says what to install.
  }
}

/** The built viewer, by the path of its URL. */
export async function viewerFiles(): Promise<Map<string, Served>> {
  const site = resolve(dirname(fileURLToPath(import.meta.url)), "../site");
  const names = readdirSync(site, { recursive: true, encoding: "utf8" });
  const files = new Map<string, Served>(
    names
      .filter((name) => !name.startsWith(".") && statSync(join(site, name)).isFile())
      .map((name) => [
        `/${name.replaceAll(sep, "/")}`,
        { type: TYPES[extname(name)] ?? UNTYPED, bytes: readFileSync(join(site, name)) },
      ]),
  );
  addOpenCascade(files);
  // The installed site lacks the bunny, which has a licence and a package of its own.
  const bunny = `export default ${JSON.stringify((await import("bunny")).default)};`;
  return files.set("/assets/bunny-data.js", { type: TYPES[".js"], bytes: Buffer.from(bunny) });
}

function modified(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

/** A model and the files that loading it reads. */
export class ModelFiles {
  /** The path of the model's own URL. */
  readonly address: string;
  private readonly path: string;
  private readonly flags: InputFlags;
  /** The folder that holds both the model and the root. */
  private readonly top: string;
  private files = new Map<string, Served>();
  private times = new Map<string, number | undefined>();

  constructor(path: string, flags: InputFlags) {
    this.path = path;
    this.flags = flags;
    const folder = dirname(resolve(path));
    const steps = relative(folder, flags.root ?? folder).split(sep);
    this.top = resolve(folder, ...steps.filter((step) => step === ".."));
    this.address = this.addressOf(resolve(path));
  }

  /** Throws when the model cannot be opened, but keeps what was read, so that the page can say why. */
  async load(): Promise<void> {
    const files = new Map<string, Served>();
    const times = new Map<string, number | undefined>();
    try {
      await openInput(this.path, this.flags, (path, bytes) => {
        times.set(path, modified(path));
        const file = { type: UNTYPED, bytes: bytes.slice() };
        // A model may name a file in another letter case, or by its absolute path.
        for (const address of [this.addressOf(path), decodeURIComponent(pathToFileURL(path).pathname)]) {
          if (!files.has(foldName(address))) files.set(foldName(address), file);
          files.set(address, file);
        }
      });
    } finally {
      this.files = files;
      this.times = times;
    }
  }

  /** Whether a file has been saved again since it was read, or the model was not there. */
  isStale(): boolean {
    return this.times.size === 0 || [...this.times].some(([path, time]) => modified(path) !== time);
  }

  find(address: string): Served | undefined {
    return this.files.get(address) ?? this.files.get(foldName(address));
  }

  private addressOf(path: string): string {
    return `/model/${relative(this.top, path).replaceAll(sep, "/")}`;
  }
}
