// Mixed requests for the example server: models that each give another picture, and damaged ones among them.
import { zipSync } from "fflate";

const bytesOf = (text) => new TextEncoder().encode(text);

/** A fan of triangles, with `seed` in its outline. */
function corners(seed) {
  const count = 3 + ((seed * 97) % 2000);
  const rim = (k) => {
    const [angle, radius] = [(2 * Math.PI * k) / count, 1 + 0.3 * Math.sin(((2 + seed) * 2 * Math.PI * k) / count)];
    return [radius * Math.cos(angle), radius * Math.sin(angle), 0].map((value) => value.toFixed(5));
  };
  return Array.from({ length: count }, (_, k) => [[0, 0, 0.5], rim(k), rim(k + 1)]);
}

const obj = (seed) => corners(seed).map((three) => `${three.map((p) => `v ${p.join(" ")}\n`).join("")}f -3 -2 -1\n`);
const facet = (three) =>
  `facet normal 0 0 0\nouter loop\n${three.map((p) => `vertex ${p.join(" ")}\n`).join("")}endloop\nendfacet\n`;

const MAKERS = [
  (seed) => bytesOf(obj(seed).join("")),
  (seed) => bytesOf(`solid s\n${corners(seed).map(facet).join("")}endsolid s\n`),
  (seed) => zipSync({ "part.obj": bytesOf(obj(seed).join("")) }),
  (seed) => {
    const material = { color: [(seed % 7) / 7, (seed % 11) / 11, 0.5, 1] };
    return bytesOf(JSON.stringify({ version: 1, objects: [{ mesh: { shape: "teapot" }, material }] }));
  },
];

const DAMAGED = [
  bytesOf("glTF\x02\0\0\0\xff\xff\0\0 cut short"),
  bytesOf("v 0 0 0\nf 1 2 9999\n"),
  bytesOf('{ "version": 1, "objects": [{ "mesh": { "positions": [0, 0] } }] }'),
  bytesOf("ply\nformat binary_little_endian 1.0\nelement vertex 4000000000\nproperty float x\nend_header\n"),
  MAKERS[2](5).subarray(0, 200),
  new Uint8Array(0),
];

export const makeModels = (count) => Array.from({ length: count }, (_, seed) => MAKERS[seed % MAKERS.length](seed));

/** `count` requests, a tenth of them damaged. The others have the `picture` that the library's separate calls give. */
export async function planTraffic(library, count, models) {
  const known = new Map();
  const requests = [];
  for (let index = 0; index < count; index++) {
    const [model, size, format] = [index % models.length, [64, 200][index % 2], ["png", "webp", "jpeg"][index % 3]];
    const query = `?size=${size}&format=${format}`;
    if (index % 10 === 3) {
      requests.push({ query, body: DAMAGED[Math.floor(index / 10) % DAMAGED.length] });
      continue;
    }
    if (!known.has(model + query)) known.set(model + query, await draw(library, models[model], size, format));
    requests.push({ query, body: models[model], picture: known.get(model + query) });
  }
  return requests;
}

async function draw(library, model, width, format) {
  const scene = await library.loadFile(model);
  if (model[0] !== "{".charCodeAt(0)) {
    Object.assign(scene, { background: [0, 0, 0, 0], camera: library.frameScene(scene, { still: true }) });
  }
  const renderer = await library.createRenderer({ width, height: width, samples: 4, threads: 1 });
  const frame = await renderer.render(scene);
  await renderer.dispose();
  return { png: library.encodePng, webp: library.encodeWebp, jpeg: library.encodeJpeg }[format](frame);
}

/** Sends them eight at once, and gives a line for each wrong answer. */
export async function sendTraffic(url, requests) {
  const faults = [];
  async function send({ query, body, picture }, index) {
    const response = await fetch(url + query, { method: "POST", body });
    const answer = Buffer.from(await response.arrayBuffer());
    const isRight = picture
      ? answer.equals(picture)
      : [400, 413].includes(response.status) && JSON.parse(answer).message.length > 10;
    if (!isRight) faults.push(`request ${index}: status ${response.status}, ${answer.length} bytes`);
  }
  const waiting = requests.entries();
  async function client() {
    for (const [index, request] of waiting) await send(request, index);
  }
  await Promise.all(Array.from({ length: 8 }, client));
  return faults;
}
