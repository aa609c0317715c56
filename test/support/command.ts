// Runs programs, the built command among them, as a user would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { CHECKOUT } from "./samples.ts";

export const CLI = join(CHECKOUT, "dist/cli/scanlight.cjs");

/** The environment of a plain shell, without what npm and Vitest have added to ours. */
const SHELL_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV$|npm_(package|lifecycle|config_local))/.test(name),
  ),
);

/** Gives `{ status, stdout, stderr, bytes }`, where `bytes` is standard output undecoded. */
export async function run(program, args, options) {
  const child = spawn(program, args, { env: SHELL_ENV, stdio: ["ignore", "pipe", "pipe"], ...options });
  const [bytes, stderr, [status]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout: bytes.toString(), stderr, bytes };
}

/** `run`, for a program that has to succeed. Gives its standard output. */
export async function succeed(program, args, options) {
  const { status, stdout, stderr } = await run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${status}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Starts Node on a script that serves something, and waits for it to print its address. Gives `{ url, stop }`. */
export async function startServer(args, cwd) {
  const child = spawn(process.execPath, args, { cwd, env: { ...SHELL_ENV, NO_COLOR: "1" } });
  const closed = once(child, "close");
  let printed = "";
  const url = await new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => {
      printed += chunk;
    });
    child.stdout.on("data", (chunk) => {
      printed += chunk;
      const address = /http:\/\/\S+(?=\s)/.exec(printed);
      if (address) resolve(address[0]);
    });
    closed.then(() => reject(new Error(`The server ended before it was ready:\n${printed}`)));
  });
  return { url, stop: () => child.kill() && closed };
}
