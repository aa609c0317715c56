// A thumbnail service: POST a model, get its picture. It keeps no state, so any number of copies can share the load.
//
//   node server.mjs [PORT] [HOST]
//   curl --data-binary @model.glb "http://127.0.0.1:8080/?size=256&format=webp" -o model.webp
import { createServer } from "node:http";
import { ScanlightError } from "scanlight";
import { renderPicture } from "scanlight/service";

const [PORT = 8080, HOST = "127.0.0.1"] = process.argv.slice(2);
const TIMEOUT = 10_000;
const LIMITS = {
  fileBytes: 50e6,
  unpackedBytes: 200e6,
  primitives: 5e6,
  texturePixels: 2 ** 26,
  picturePixels: 2048 * 2048,
};
/** Each holds its upload in memory. Past this many, the load balancer should try another copy. */
const MOST_AT_ONCE = 32;
const STATUS = {
  "invalid-input": 400,
  unavailable: 400,
  "over-limit": 413,
  "out-of-memory": 413,
  timeout: 422,
  unsupported: 501,
};

async function readUpload(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw new ScanlightError("the upload is too large", { code: "over-limit" });
    chunks.push(chunk);
  }
  // Unlike a Buffer, a Blob reaches the worker without being copied on this thread.
  return new Blob(chunks);
}

async function draw(request, response) {
  const query = new URLSearchParams(request.url.split("?")[1]);
  const hungUp = new AbortController();
  response.on("close", () => hungUp.abort());
  const { bytes, type, warnings } = await renderPicture(await readUpload(request), {
    width: Number(query.get("size") ?? 512),
    format: query.get("format") ?? "png",
    limits: LIMITS,
    timeout: TIMEOUT,
    signal: hungUp.signal,
  });
  // A header holds only ASCII, and proxies refuse long ones.
  const said = warnings
    .join("; ")
    .replace(/[^ -~]/g, "?")
    .slice(0, 2000);
  response.writeHead(200, { "Content-Type": type, ...(said && { "Picture-Warnings": said }) }).end(bytes);
}

function refuse(response, status, code, message) {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify({ code, message }));
  response.req.resume();
}

let underWay = 0;

const server = createServer(async (request, response) => {
  if (request.method !== "POST") return refuse(response, 405, "invalid-input", "POST a model");
  if (underWay >= MOST_AT_ONCE) return refuse(response, 503, "busy", "try again shortly");
  underWay++;
  try {
    await draw(request, response);
  } catch (error) {
    if (response.destroyed) return;
    if (error.code in STATUS) return refuse(response, STATUS[error.code], error.code, error.message);
    console.error(error);
    refuse(response, 500, "internal", "the picture could not be drawn");
  } finally {
    underWay--;
  }
});

server.listen(PORT, HOST, () => console.log(`http://${HOST}:${server.address().port}/`));
