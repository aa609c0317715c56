// What a student has done. It stays in the browser, and can be carried to another in a file.
import { useEffect, useState } from "preact/hooks";

export interface Progress {
  /** The exercises that were answered rightly. */
  solved: Record<string, boolean>;
  /** For each exercise, how often new numbers were asked for. It seeds them. */
  rounds: Record<string, number>;
  /** The student's own function for each stage. It may have come from a file, so it runs only when they ask. */
  code: Record<string, string>;
  /** The stages whose code passed when it last ran. */
  passed: Record<string, boolean>;
}

const KEY = "scanlight-course";
const VERSION = 1;
const CHECKS: Record<keyof Progress, (value: unknown) => boolean> = {
  solved: (value) => typeof value === "boolean",
  rounds: (value) => Number.isSafeInteger(value),
  code: (value) => typeof value === "string",
  passed: (value) => typeof value === "boolean",
};

export function progressText(progress: Progress): string {
  return `${JSON.stringify({ format: KEY, version: VERSION, ...progress }, null, 2)}\n`;
}

/** Throws an Error whose message says what is wrong with the text. */
export function parseProgress(text: string): Progress {
  let file: Record<string, unknown> | null;
  try {
    file = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    throw new Error("it is not JSON");
  }
  if (file?.format !== KEY) throw new Error("it was not saved by this course");
  if (file.version !== VERSION) throw new Error(`its version is ${file.version}, and this page reads ${VERSION}`);
  const parts = Object.entries(CHECKS).map(([name, isValid]) => {
    const part = file[name] ?? {};
    const isRecord = typeof part === "object" && !Array.isArray(part);
    if (!isRecord || !Object.values(part).every(isValid)) throw new Error(`its “${name}” is damaged`);
    return [name, part];
  });
  return Object.fromEntries(parts);
}

/** What is solved in either stays solved. Where both have code for a stage, `loaded` wins. */
export function mergedProgress(own: Progress, loaded: Progress): Progress {
  const stillPassed = Object.entries(own.passed).filter(([stage]) => !(stage in loaded.code));
  return {
    solved: { ...own.solved, ...Object.fromEntries(Object.entries(loaded.solved).filter(([, solved]) => solved)) },
    rounds: { ...own.rounds, ...loaded.rounds },
    code: { ...own.code, ...loaded.code },
    passed: { ...Object.fromEntries(stillPassed), ...loaded.passed },
  };
}

let current: Progress = { solved: {}, rounds: {}, code: {}, passed: {} };
let lastRead: string | null = null;
let isKept = true;
const listeners = new Set<() => void>();

/** Reads the browser's copy each time, since another tab may have added to it. */
export function readProgress(): Progress {
  try {
    const text = localStorage.getItem(KEY);
    if (text !== null && text !== lastRead) {
      lastRead = text;
      current = parseProgress(text);
    }
  } catch {
    // Storage is forbidden, or holds something else. The course goes on from memory.
  }
  return current;
}

export function replaceProgress(progress: Progress): void {
  current = progress;
  try {
    const text = progressText(progress);
    localStorage.setItem(KEY, text);
    lastRead = text;
    isKept = true;
  } catch {
    isKept = false;
  }
  for (const listener of listeners) listener();
}

/** Sets one entry, as in `record("code", "lookAt", source)`. */
export function record<Part extends keyof Progress>(part: Part, name: string, value: Progress[Part][string]): void {
  const progress = readProgress();
  replaceProgress({ ...progress, [part]: { ...progress[part], [name]: value } });
}

/** False once the browser has refused to store it. */
export function isProgressKept(): boolean {
  return isKept;
}

/** The component renders again whenever the progress changes, in this tab or another. */
export function useProgress(): Progress {
  const [, countChange] = useState(0);
  useEffect(() => {
    const onChange = (): void => countChange((count) => count + 1);
    listeners.add(onChange);
    addEventListener("storage", onChange);
    return () => {
      listeners.delete(onChange);
      removeEventListener("storage", onChange);
    };
  }, []);
  return readProgress();
}
