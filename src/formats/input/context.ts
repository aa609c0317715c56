// What all the files of one load share: limits, running totals, warnings and the files already read.
import { nextTurn } from "#platform/threads.ts";
import { ScanlightError } from "../../errors.ts";
import { checkLimit, type Limits, resolveLimits } from "../../limits.ts";
import { type Budget, type Neighbour, printable, quote, type ReadContext } from "../model/reader.ts";
import type { LoadProgress, ModelOptions } from "../options.ts";
import { baseName, type Folder, type InputFile, Unavailable } from "./file.ts";
import { candidates } from "./references.ts";

const MOST_WARNINGS = 50;
/** Milliseconds of work after which the event loop gets a turn. */
const TIME_SLICE = 25;

export interface FileContext extends ReadContext {
  /** Of all the files of this load. */
  readonly warnings: string[];
  /** Whether an error is the caller's own, from a callback or from `signal`, and so no fault of the file. */
  isCallers(error: unknown): boolean;
}

export interface OpenFile {
  bytes: Uint8Array;
  context: FileContext;
}

/** Keeps the end of a long path, where the file's own name is. */
function displayName(name: string): string {
  return printable(name.length > 160 ? `…${name.slice(-159)}` : name, 160);
}

export class Load {
  readonly options: ModelOptions;
  private readonly limits: Limits;
  private readonly warnings: string[] = [];
  private readonly totals: Record<Budget, number> = { primitives: 0, objects: 0, texturePixels: 0, unpackedBytes: 0 };
  private readonly contents = new Map<InputFile["id"], Promise<Uint8Array>>();
  private callersError?: { error: unknown };
  private lastPause = performance.now();

  constructor(options: ModelOptions) {
    this.options = options;
    this.limits = resolveLimits(options.limits);
  }

  context(name: string, folder: Folder): FileContext {
    const file = displayName(name);
    const context: FileContext = {
      file,
      limits: this.limits,
      scene: this.options.scene,
      lights: this.options.lights,
      variant: this.options.variant,
      guesses: this.options.guesses,
      given: folder.given,
      knowsUp: this.options.up !== undefined,
      warnings: this.warnings,
      isCallers: (error) =>
        (this.callersError !== undefined && error === this.callersError.error) ||
        (this.options.signal?.aborted ?? false),
      spend: (budget, amount, place) => {
        checkLimit(this.limits, budget, this.totals[budget] + amount, place);
        this.totals[budget] += amount;
      },
      warn: (message) => this.warn(`${displayName(baseName(name))}: ${printable(message, 400)}`),
      progress: (fraction) => this.report({ stage: "parse", file, fraction }),
      readFile: (reference) => this.readNeighbour(reference, folder, context),
    };
    return context;
  }

  /** Opens a file that the load cannot do without. */
  async open(file: InputFile): Promise<OpenFile> {
    const context = this.context(file.name, file.folder);
    const ownsBytes = file.location !== undefined && !this.options.onFile;
    try {
      return { bytes: await this.read(file), context: { ...context, ownsBytes } };
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      throw new ScanlightError(`${context.file}: the file ${error.message}`, { code: "unavailable" });
    }
  }

  /** A file is read once, however often and by whatever path it is named. */
  private read(file: InputFile): Promise<Uint8Array> {
    const bytes = this.contents.get(file.id) ?? this.readAnew(file);
    this.contents.set(file.id, bytes);
    return bytes;
  }

  private async readAnew(file: InputFile): Promise<Uint8Array> {
    const name = displayName(file.name);
    await this.report({ stage: "read", file: name, fraction: 0 });
    const bytes = await file.read({
      checkSize: (size) => checkLimit(this.limits, "fileBytes", size, name),
      progress: (fraction) => this.report({ stage: "read", file: name, fraction }),
      signal: this.options.signal,
    });
    const { location } = file;
    if (location) this.callBack(() => this.options.onFile?.(location, bytes));
    return bytes;
  }

  private async readNeighbour(reference: string, folder: Folder, from: ReadContext): Promise<Neighbour> {
    let problem: Unavailable | undefined;
    for (const { find, byName, path } of candidates(reference, folder, this.options.allowNetwork === true)) {
      try {
        const file = await find();
        if (!file) continue;
        const bytes = await this.read(file);
        if (byName)
          from.warn(`${quote(reference)} is not at hand, so ${quote(path ?? file.name)} is used in its place`);
        return { status: "found", bytes, context: this.context(file.name, file.folder) };
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
        problem ??= error;
      }
    }
    const { status, message } = problem ?? new Unavailable("missing", folder.notFound ?? "was not found");
    return { status, message: `${quote(reference)} ${message}` };
  }

  private warn(warning: string): void {
    if (this.warnings.length > MOST_WARNINGS || this.warnings.includes(warning)) return;
    this.warnings.push(this.warnings.length < MOST_WARNINGS ? warning : "There are more warnings, left out here");
  }

  private callBack(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.callersError = { error };
      throw error;
    }
  }

  private async report(progress: LoadProgress): Promise<void> {
    this.callBack(() => this.options.onProgress?.(progress));
    if (performance.now() - this.lastPause > TIME_SLICE) {
      await nextTurn();
      this.lastPause = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }
}

/** The neighbours of a file that came alone. */
export const NO_FOLDER: Folder = { find: async () => undefined, findByName: async () => undefined };
