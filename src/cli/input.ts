// Opening a file, which every command does the same way.
import { existsSync, statSync } from "node:fs";
import { type Opened, openFile } from "../document/file.ts";
import { DEFAULT_LIMITS, type Limits, type ModelOptions, type NamedFile, ScanlightError } from "../index.ts";

export const STANDARD_INPUT = "-";

export interface InputFlags {
  root?: string;
  allowNetwork?: boolean;
  limit?: Partial<Limits>;
  guess?: Record<string, boolean>;
  entry?: string;
  scene?: string;
  variant?: string;
  lights?: ModelOptions["lights"];
}

/** What an input is called in messages and in the names of its pictures. */
export function nameOf(input: string): string {
  return input === STANDARD_INPUT ? "stdin" : input;
}

/** Stops once it has more than `mostBytes`, which the load then refuses. */
async function readStandardInput(mostBytes: number): Promise<NamedFile> {
  if (process.stdin.isTTY) throw new ScanlightError("is a terminal; pipe a model to it, or name a file");
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > mostBytes) break;
  }
  return { name: nameOf(STANDARD_INPUT), bytes: Buffer.concat(chunks) };
}

function refuseFolder(input: string): void {
  if (existsSync(input) && statSync(input).isDirectory()) {
    throw new ScanlightError(`${input}: is a folder; name a model in it`);
  }
}

/** A service may pass an upload's name straight through, so even a URL on the command line needs the flag. */
export function refuseNetwork(input: string, allowNetwork?: boolean): void {
  if (/^https?:/i.test(input) && !allowNetwork) {
    throw new ScanlightError(`${input}: is on the network; pass --allow-network to fetch it`);
  }
}

function nameOrIndex(choice?: string): string | number | undefined {
  return choice !== undefined && /^\d+$/.test(choice) ? Number(choice) : choice;
}

/** `onFile` hears of the input and of every file that it reads. */
export async function openInput(
  input: string,
  { root, allowNetwork, limit, guess, entry, scene, variant, lights }: InputFlags,
  onFile?: (path: string, bytes: Uint8Array) => void,
): Promise<Opened> {
  refuseNetwork(input, allowNetwork);
  const chosen = { entry, scene: nameOrIndex(scene), variant: nameOrIndex(variant), lights };
  const piped = input === STANDARD_INPUT;
  if (!piped) refuseFolder(input);
  const source = piped ? await readStandardInput(limit?.fileBytes ?? DEFAULT_LIMITS.fileBytes) : input;
  return openFile(source, { root, allowNetwork, limits: limit, guesses: guess, ...chosen, onFile });
}

/** The index of the item that a flag picks by name, or else by its number from 0. */
export function pick(items: { name: string }[], choice: string, kind: "camera" | "clip"): number {
  const named = items.findIndex(({ name }) => name === choice);
  if (named >= 0) return named;
  if (/^\d+$/.test(choice) && Number(choice) < items.length) return Number(choice);
  if (items.length === 0) throw new ScanlightError(`has no ${kind}s`);
  const listed = items.slice(0, 12).map(({ name }, index) => `${index} "${name.slice(0, 60)}"`);
  throw new ScanlightError(`has no ${kind} "${choice}"; it has ${listed.join(", ")}${items.length > 12 ? ", …" : ""}`);
}
