// JSON with errors that name a line and column, which JSON.parse does differently, or not at all, in each engine.
import { ScanlightError } from "../../errors.ts";
import { checkLimit, type Limits } from "../../limits.ts";
import { printable } from "../../scene/checks/rules.ts";
import { asciiCompatible, decodeText } from "./text.ts";

/** A document that has yet to be checked, and what was guessed in reading it. */
export interface Parsed {
  document: unknown;
  warnings: string[];
}

/** The index of the quote that closes the string opened at `start`, or the text's length. */
function stringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function deepestNesting(text: string): number {
  let [depth, deepest] = [0, 0];
  // Each match passes over plain strings and whatever else is no bracket, and takes one character more.
  for (const skip = /(?:[^"[\]{}]+|"[^"\\]*"){0,64}.?/sy; skip.lastIndex < text.length && skip.test(text); ) {
    const mark = text[skip.lastIndex - 1];
    if (mark === '"') skip.lastIndex = stringEnd(text, skip.lastIndex - 1) + 1;
    else if (mark === "[" || mark === "{") deepest = Math.max(deepest, ++depth);
    else if (mark === "]" || mark === "}") depth--;
  }
  return deepest;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Walks the grammar up to the first token that does not fit, and says what should have been there. */
function findFault(text: string): { at: number; wanted: string } {
  const [space, scalar] = [/[ \t\n\r]*/y, /-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null/y];
  const closers: string[] = [];
  let at = 0;
  const match = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const take = (mark?: string): boolean => match(space) && mark !== undefined && text[at] === mark && ++at > 0;
  const takeString = (): boolean => {
    const end = match(space) && text[at] === '"' ? stringEnd(text, at) + 1 : at;
    const found = end > at && isJson(text.slice(at, end));
    if (found) at = end;
    return found;
  };
  for (;;) {
    if (closers.at(-1) === "}") {
      if (!takeString()) return { at, wanted: "a field name in double quotes" };
      if (!take(":")) return { at, wanted: "a colon" };
    }
    if (take("{") || take("[")) {
      closers.push(text[at - 1] === "{" ? "}" : "]");
      if (match(space) && text[at] !== closers.at(-1)) continue;
    } else if (!takeString() && !match(scalar)) return { at, wanted: "a value" };
    while (take(closers.at(-1))) closers.pop();
    if (closers.length === 0) return { at, wanted: "the end of the text" };
    if (!take(",")) return { at, wanted: `a comma or ${closers.at(-1)}` };
  }
}

function describeFault(text: string): string {
  const { at, wanted } = findFault(text);
  const [before, after] = [text.slice(0, at), text.slice(at, at + 20).split("\n")[0]];
  let line = 1;
  for (let end = before.indexOf("\n"); end >= 0; end = before.indexOf("\n", end + 1)) line++;
  const hints: [boolean, string][] = [
    [/^\/[/*]/.test(after), "; JSON has no comments"],
    [/^[\]}]/.test(after) && before.trimEnd().endsWith(","), "; JSON allows no comma after the last item"],
    [/^\d,\d$/.test(text.slice(Math.max(at - 2, 0), at + 1)), "; write a decimal point, not a decimal comma"],
    [/^[^{\n]{1,999}\.json$/i.test(text), "; to open a path or a URL, use loadFile"],
  ];
  const found = at < text.length ? `'${printable(after)}'` : "the end of the text";
  const hint = hints.find(([applies]) => applies)?.[1] ?? "";
  const place = `line ${line}, column ${at - before.lastIndexOf("\n")}`;
  return `${place}: not valid JSON: expected ${wanted}, but found ${found}${hint}`;
}

const GUESSED_ENCODING = "the text is not UTF-8 or UTF-16, so it was read as Windows-1252; save it as UTF-8";

function isUnicode(bytes: Uint8Array): boolean {
  try {
    // A copy, as browsers refuse to decode shared memory.
    new TextDecoder("utf-8", { fatal: true }).decode(new Uint8Array(asciiCompatible(bytes)));
    return true;
  } catch {
    return false;
  }
}

function textOf(source: string | Uint8Array): string {
  if (typeof source === "string") return source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  try {
    return decodeText(source);
  } catch (cause) {
    // V8's strings end at 512 MB, which is below the default limit on a file. Any other fault is the host's.
    if (source.length < 2 ** 28) throw cause;
    throw new ScanlightError(`document: ${source.length} bytes of JSON are more than a string can hold`, { cause });
  }
}

/** Parses JSON text, or its bytes in any encoding. */
export function parseJson(source: string | Uint8Array, limits: Limits): Parsed {
  checkLimit(limits, "fileBytes", source.length, "document");
  const text = textOf(source);
  checkLimit(limits, "nesting", deepestNesting(text), "document");
  const guessed = typeof source !== "string" && /[^ -~\t\n]/.test(text) && !isUnicode(source);
  const warnings = guessed ? [GUESSED_ENCODING] : [];
  try {
    return { document: JSON.parse(text), warnings };
  } catch {
    throw new ScanlightError([describeFault(text), ...warnings].join("; "));
  }
}
