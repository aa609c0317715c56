// Everything that the command prints goes through here, so that text from a file can never steer the terminal.
import { basename } from "node:path";
import { debuglog } from "node:util";
import { messageOf } from "../errors.ts";
import { ScanlightError } from "../index.ts";

/** Spells out control characters the way JSON does, so a line of JSON keeps its meaning. */
export function plain(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  const obeyed = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
  return text.replace(obeyed, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const opened = new Set<string>();

/** Node takes a while to set a stream up, so each waits for its first use. */
export function standard(name: "stdout" | "stderr"): NodeJS.WriteStream {
  const stream = process[name];
  if (opened.has(name)) return stream;
  opened.add(name);
  // A reader such as `head` may close the pipe early. The pictures should still be written.
  return stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 1;
  });
}

/** Lines of the result, on standard output. */
export function print(...lines: string[]): void {
  standard("stdout").write(lines.map((line) => `${plain(line)}\n`).join(""));
}

/** A line about the work, on standard error. */
export function tell(line: string): void {
  passing("");
  standard("stderr").write(`${plain(line)}\n`);
}

/** A warning from a load starts with the name of some file, which may be one that `input` only refers to. */
export function warn(message: string, input: string): void {
  const own = `${basename(input)}: `;
  tell(`warning: ${input}: ${message.startsWith(own) ? message.slice(own.length) : message}`);
}

let showsPassing = false;

/** A line that the next one replaces. Only a terminal gets it. */
export function passing(line: string): void {
  if (line === "" && !showsPassing) return;
  const stream = standard("stderr");
  if (!stream.isTTY) return;
  if (showsPassing) {
    stream.cursorTo(0);
    stream.clearLine(0);
  }
  stream.write(plain(line));
  showsPassing = line !== "";
}

/** Prints a fault in one line that names `file`, and makes the command fail once it has done the rest. */
export function report(error: unknown, file = ""): void {
  const message = messageOf(error).replace(/raise limits\.(\w+)/, "raise it with --limit $1=<number>");
  tell(`error: ${message.includes(file) ? "" : `${file}: `}${message}`);
  if (!(error instanceof ScanlightError)) debuglog("scanlight")("%O", error);
  process.exitCode = 1;
}
