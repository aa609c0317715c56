// `scanlight view`: serves the viewer, and one model, to this machine only.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import querystring from "node:querystring";
import { messageOf } from "../errors.ts";
import { ScanlightError } from "../index.ts";
import { type InputFlags, STANDARD_INPUT } from "./input.ts";
import { ModelFiles, type Served, viewerFiles } from "./served.ts";
import { print, tell } from "./terminal.ts";

const USUAL_PORT = 4180;
const LOOPBACK = "127.0.0.1";
/** Another site can point its own name at the loopback address, but its requests then carry that name. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  // A page may share memory with its workers only when it is cross-origin isolated.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

function refusal(status: number, reason: string): [number, Served] {
  return [status, { type: "text/plain", bytes: Buffer.from(`${reason}\n`) }];
}

/** What a request may mean. A model may write a file's name with escapes or without, and with a "?" in it. */
function readings(target: string): string[] {
  return [querystring.unescape(target), target, querystring.unescape(target.split("?")[0])];
}

async function answer(
  { method, headers, url = "" }: IncomingMessage,
  viewer: Map<string, Served>,
  model?: ModelFiles,
): Promise<[number, Served]> {
  if (!OWN_HOST.test(headers.host ?? "")) return refusal(403, "Only localhost is served");
  if (method !== "GET" && method !== "HEAD") return refusal(405, "Only GET and HEAD are served");
  const addresses = readings(url);
  if (model && addresses[0] === model.address && model.isStale()) {
    await model.load().catch((error) => tell(`warning: ${messageOf(error)}`));
  }
  for (const address of addresses) {
    const file = viewer.get(address === "/" ? "/index.html" : address) ?? model?.find(address);
    if (file) return [200, file];
  }
  return refusal(404, "Not found");
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new ScanlightError(`--port: ${port} cannot be used (${(error as NodeJS.ErrnoException).code})`);
  }
}

export async function view(input: string | undefined, flags: InputFlags & { port?: number }): Promise<void> {
  if (input && /^[a-z]{2,}:\/\//i.test(input)) throw new ScanlightError(`${input}: view takes a path, not a URL`);
  if (input === STANDARD_INPUT) throw new ScanlightError("view takes a path, not standard input");
  const model = input === undefined ? undefined : new ModelFiles(input, flags);
  await model?.load();
  const viewer = await viewerFiles();
  const server = createServer(async (request, response) => {
    const [status, { type, bytes }] = await answer(request, viewer, model).catch(() => refusal(500, "Unreadable"));
    response.writeHead(status, { ...HEADERS, "Content-Type": type, "Content-Length": bytes.length }).end(bytes);
  });
  await listen(server, flags.port);
  // The model's URL is itself a value in the page's URL, so its escapes are escaped again.
  const escaped = model?.address.split("/").map((step) => encodeURIComponent(encodeURIComponent(step)));
  const query = escaped ? `?model=${escaped.slice(1).join("/")}` : "";
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`);
  tell("Open that address in a browser. Ctrl+C stops the server.");
}
