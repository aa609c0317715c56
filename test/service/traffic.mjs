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

/**
 * Sends `count` requests, eight at once and a tenth damaged. `expected(model, width, format)` gives the right bytes.
 * Gives a line for each wrong answer.
 */
export async function sendTraffic(url, count, models, expected) {
  const faults = [];
  async function send(index) {
    const isDamaged = index % 10 === 3;
    const body = isDamaged ? DAMAGED[Math.floor(index / 10) % DAMAGED.length] : models[index % models.length];
    const [size, format] = [[64, 200][index % 2], ["png", "webp", "jpeg"][index % 3]];
    const response = await fetch(`${url}?size=${size}&format=${format}`, { method: "POST", body });
    const answer = Buffer.from(await response.arrayBuffer());
    const isRight = isDamaged
      ? [400, 413].includes(response.status) && JSON.parse(answer).message.length > 10
      : answer.equals(await expected(body, size, format));
    if (!isRight) faults.push(`request ${index}: status ${response.status}, ${answer.length} bytes`);
  }
  let next = 0;
  await Promise.all(
    Array.from({ length: 8 }, async () => {
      while (next < count) await send(next++);
    }),
  );
  return faults;
}

/** The picture that the library's separate calls give on this thread, worked out once. */
export function expectedPictures(library) {
  const known = new Map();
  async function draw(model, width, format) {
    const scene = await library.loadFile(model);
    if (model[0] !== "{".charCodeAt(0)) {
      Object.assign(scene, { background: [0, 0, 0, 0], camera: library.frameScene(scene, { still: true }) });
    }
    const renderer = await library.createRenderer({ width, height: width, samples: 4, threads: 1 });
    const frame = await renderer.render(scene);
    await renderer.dispose();
    return { png: library.encodePng, webp: library.encodeWebp, jpeg: library.encodeJpeg }[format](frame);
  }
  return (model, width, format) => {
    const ofModel = known.get(model) ?? known.set(model, {}).get(model);
    ofModel[width + format] ??= draw(model, width, format);
    return ofModel[width + format];
  };
}
