// `scanlight render`: draws every input, several at once, and goes on when one fails.

import { statSync } from "node:fs";
import { constants } from "node:os";
import { DEFAULT_LIMITS, ScanlightError } from "../index.ts";
import { Batch } from "./batch.ts";
import { readEnvironmentFlag } from "./environment.ts";
import { findInputs, type Input } from "./find.ts";
import type { JobFlags } from "./job.ts";
import { openLanes } from "./lanes.ts";
import { chooseShader } from "./look.ts";
import { fillPatterns, type OutputFlags, type Patterns, readPatterns, STANDARD_OUTPUT } from "./names.ts";
import { wantsSequence } from "./shots.ts";

export interface RenderFlags extends JobFlags, OutputFlags {
  quiet?: boolean;
  jobs?: number;
  skipUpToDate?: boolean;
}

function checkFlags(args: string[], flags: RenderFlags): void {
  if (args.length === 2 && flags.output === undefined && /\.(png|gif|jpe?g|webp)$/i.test(args[1])) {
    throw new ScanlightError(`${args[1]}: to name the picture, put -o before it`);
  }
  if (flags.target && !flags.eye) throw new ScanlightError("--target: needs --eye");
  if ((flags.frames || flags.fps) && !wantsSequence(flags)) {
    throw new ScanlightError(`${flags.frames ? "--frames" : "--fps"}: needs --turntable, or --clip without --time`);
  }
}

/** The files that flags name. Like inputs, they are never written over, and make an older picture out of date. */
function flagFiles(flags: RenderFlags): string[] {
  return [flags.shader, flags.environmentMap].filter((path) => path !== undefined);
}

/** An input may name files that loading it does not read: maps that are not drawn, or any at all if it is damaged. */
async function filesNamedBy({ source }: Input, flags: RenderFlags): Promise<string[]> {
  const { namedFiles } = await import("../formats/input/named-files.ts");
  return namedFiles(source, flags.root, flags.limit?.fileBytes ?? DEFAULT_LIMITS.fileBytes);
}

/** NaN for what is not there, so that it is neither older nor newer than anything. */
function changedAt(path: string): number {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return Number.NaN;
  }
}

/** The input's pictures, if they are newer than all that they are made from. A clip's first frame speaks for all. */
async function upToDatePictures(input: Input, patterns: Patterns, flags: RenderFlags): Promise<string[] | undefined> {
  const paths = Object.values(fillPatterns(patterns, input, wantsSequence(flags) ? (flags.frames ?? 1) : undefined));
  const drawnAt = paths.flat().reduce((oldest, path) => Math.min(oldest, changedAt(path)), Infinity);
  const isOlder = (path: string): boolean => changedAt(path) <= drawnAt;
  const isFresh =
    [input.source, ...flagFiles(flags)].every(isOlder) && (await filesNamedBy(input, flags)).every(isOlder);
  return isFresh ? paths.flat() : undefined;
}

async function drawAll(inputs: Input[], patterns: Patterns, flags: RenderFlags, batch: Batch): Promise<void> {
  const lanes = await openLanes(inputs, flags.jobs);

  async function draw(index: number, input: Input): Promise<"drawn" | "skipped"> {
    const paths = flags.skipUpToDate ? await upToDatePictures(input, patterns, flags) : undefined;
    if (paths) {
      for (const path of await filesNamedBy(input, flags)) batch.outputs.protect(path);
      batch.hear(index, { type: "plan", paths });
      return "skipped";
    }
    await lanes.run({ input, flags, patterns, inputs: inputs.length }, (notice) => batch.hear(index, notice));
    return "drawn";
  }

  // The lanes share one iterator, so each takes the next input that nobody has.
  const waiting = inputs.entries();
  async function lane(): Promise<void> {
    for (const [index, input] of waiting) {
      if (batch.isClosed) return;
      await draw(index, input).then(
        (state) => batch.end(index, state),
        (error) => batch.end(index, "failed", error),
      );
    }
  }
  await Promise.all(Array.from({ length: lanes.count }, lane));
}

/** Gives the exit status for the first signal that asks the command to stop. A second one stops it at once. */
function interruption(): Promise<number> {
  let wasAsked = false;
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => {
        const status = 128 + constants.signals[signal];
        if (wasAsked) process.exit(status);
        wasAsked = true;
        resolve(status);
      });
    }
  });
}

export async function render(args: string[], flags: RenderFlags): Promise<void> {
  checkFlags(args, flags);
  const { inputs, isBatch } = await findInputs(args);
  if (inputs.length === 0) return;
  const patterns = readPatterns(flags, inputs.length, isBatch);
  const isPiped = Object.values(patterns).some(({ path }) => path === STANDARD_OUTPUT);
  if (isPiped && process.stdout.isTTY) {
    throw new ScanlightError("standard output is a terminal; pipe the picture to a program, or name a file");
  }
  // A bad module is one error, and not one for each input.
  await chooseShader(flags);
  await readEnvironmentFlag(flags);

  const batch = new Batch(inputs, flags.quiet === true, !flags.quiet && !isPiped);
  process.once("exit", () => batch.outputs.discard());
  for (const path of [...inputs.map(({ source }) => source), ...flagFiles(flags)]) batch.outputs.protect(path);

  const status = await Promise.race([interruption(), drawAll(inputs, patterns, flags, batch)]);
  batch.close();
  for (const input of batch.isHolding ? inputs : []) {
    for (const path of await filesNamedBy(input, flags)) batch.outputs.protect(path);
  }
  batch.publishHeld();
  if (isBatch) batch.summarize();
  if (status) process.exit(status);
}
