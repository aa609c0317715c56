// Writes files whole or not at all, never over an input, and never twice in one run.
// The calls are synchronous, so that a signal cannot arrive between two steps of a write.
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ScanlightError } from "../index.ts";
import { STANDARD_OUTPUT } from "./names.ts";

/** `path` with its links resolved, as far as it exists. */
function realLocation(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? resolve(path) : join(realLocation(folder), basename(path));
  }
}

/** Equal for every name of a file that exists, hard links included. */
function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? realLocation(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Equal for paths that are one file on some disk, since not all disks tell letter case or Unicode forms apart. */
function foldedLocation(path: string): string {
  return realLocation(path).normalize("NFC").toUpperCase().toLowerCase();
}

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new ScanlightError(`${path} could not be written (${message.split(",")[0]})`) : error;
  }
}

/** A finished file under a temporary name. */
export interface Draft {
  path: string;
  location: string;
  temporary: string;
  /** Whether there was a file at `path`, which a later input might yet turn out to read. */
  replaces: boolean;
}

export class Outputs {
  private readonly read = new Set<string>();
  private readonly claims = new Map<string, string>();
  private readonly temporaries = new Set<string>();
  private drafted = 0;

  /** Notes a file that must never be replaced. */
  protect(path: string): void {
    this.read.add(identity(path) ?? realLocation(path));
  }

  /** Reserves `path` for a picture of `input`. */
  claim(path: string, input: string): void {
    const key = path === STANDARD_OUTPUT ? path : foldedLocation(path);
    const earlier = this.claims.get(key);
    if (earlier !== undefined) {
      throw new ScanlightError(`${path} is already taken by ${earlier}; tell them apart with {dir} or {ext} in -o`);
    }
    if (path !== STANDARD_OUTPUT) this.checkReplaceable(path);
    this.claims.set(key, input);
  }

  draft(path: string, bytes: Uint8Array): Draft {
    return writing(path, () => {
      const location = realLocation(path);
      // In the same folder, since a rename cannot cross disks.
      const temporary = join(dirname(location), `.scanlight-${process.pid}-${Date.now()}-${this.drafted++}.tmp`);
      mkdirSync(dirname(location), { recursive: true });
      this.temporaries.add(temporary);
      writeFileSync(temporary, bytes, { flag: "wx" });
      const old = statSync(location, { throwIfNoEntry: false });
      if (old) chmodSync(temporary, old.mode & 0o777);
      return { path, location, temporary, replaces: old !== undefined };
    });
  }

  /** Puts all the drafts in place, or none if one of them would replace an input. */
  publish(drafts: Draft[]): void {
    for (const { path } of drafts) this.checkReplaceable(path);
    for (const { path, location, temporary } of drafts) {
      writing(path, () => renameSync(temporary, location));
      this.temporaries.delete(temporary);
    }
  }

  /** Removes the drafts that were not published. */
  discard(): void {
    for (const temporary of this.temporaries) rmSync(temporary, { force: true });
    this.temporaries.clear();
  }

  private checkReplaceable(path: string): void {
    if (this.read.has(identity(path) ?? realLocation(path))) {
      throw new ScanlightError(`${path} is an input, or a file that an input reads; choose another name`);
    }
    if (writing(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() === false) {
      throw new ScanlightError(`${path} is there already, and is not a regular file`);
    }
  }
}
