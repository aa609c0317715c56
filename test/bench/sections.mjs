// What the benchmark can measure. Each section prints one table.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { openMesa } from "../peers/mesa.mjs";
import { saveStrip, shareDiffering, shareUnmatched } from "../peers/pictures.mjs";
import { openSwiftShader } from "../peers/swiftshader.mjs";
import { benchmarkFirstPicture } from "./first.mjs";
import { benchmarkGeometry } from "./geometry.mjs";
import { benchmarkLoading } from "./load.mjs";
import { benchmarkMaterials } from "./materials.mjs";
import { openPage } from "./page.mjs";
import { briefPoppygl, ours, printTable, race } from "./race.mjs";
import { benchmarkService } from "./service.mjs";
import { benchmarkThree } from "./three.mjs";
import { median } from "./timing.mjs";
import { benchmarkViewer } from "./viewer.mjs";

const simd = (options) => ours({ backend: "simd", ...options });
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

function probe(job) {
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", beside("probe.mjs"), JSON.stringify(job)]));
}

/** A time counts only if the picture is right. */
function checkPicture(workload, { width, height }, { Scanlight, SwiftShader }) {
  const wrong =
    workload === "wire"
      ? shareUnmatched(Scanlight, SwiftShader, width, 16, [...SwiftShader.subarray(0, 3)]) > 0.1
      : shareDiffering(Scanlight, SwiftShader, 24) > 0.02;
  if (wrong) throw new Error(`Not WebGL's picture: ${saveStrip(workload, width, height, [Scanlight, SwiftShader])}`);
}

async function peers(options) {
  const swiftShader = await openSwiftShader();
  const mesa = openMesa();
  const contestants = {
    Scanlight: simd(),
    ...(mesa && { "Mesa llvmpipe": mesa.draw }),
    SwiftShader: swiftShader.draw,
    poppygl: briefPoppygl,
  };
  try {
    await race("Beside other CPU renderers", contestants, { ...options, inspect: checkPicture });
    if (!mesa) console.log("\nMesa is left out: it needs a C compiler and OSMesa (on Debian, libosmesa6-dev).");
  } finally {
    mesa?.close();
    await swiftShader.close();
  }
}

async function browser(options) {
  const page = await openPage();
  const contestants = { Node: simd(), [`Chromium ${page.version}`]: page.draw };
  await race("In a page, with drawFrame", contestants, options).finally(page.close);
}

function scaling({ rounds }) {
  const pairs = {
    triangles: [{ name: "model" }, { name: "model", parameters: [2215, 158] }],
    objects: [{ name: "crowd" }, { name: "crowd", parameters: [20_000] }],
    pixels: [{ name: "room" }, { name: "room", pixels: 10 }],
  };
  const rows = Object.entries(pairs).map(([what, jobs]) => {
    const runs = Array.from({ length: rounds }, () => jobs.map(probe));
    const growth = (measure) => {
      const [small, large] = [0, 1].map((size) => median(runs.map((run) => measure(run[size]))));
      return `${small.toFixed(1)} to ${large.toFixed(1)} (${(large / small).toFixed(2)}x)`;
    };
    return [`${what} (${jobs[0].name})`, growth(({ time }) => time), growth(({ peak, idle }) => peak - idle)];
  });
  printTable("Ten times the work", ["ten times the", "ms a frame", "peak MB above an idle process"], rows);
}

function memory({ only = ["million"] }) {
  const rows = only.flatMap((name) => {
    const { peak, settled, last } = probe({ name, frames: 1050, settle: 50 });
    return [
      [`${name}: whole process`, ...[peak, settled.resident, last.resident].map((size) => size.toFixed(1))],
      [`${name}: JavaScript heap and WebAssembly`, "", settled.held.toFixed(1), last.held.toFixed(1)],
    ];
  });
  printTable("Memory", ["MB", "peak", "after 50 frames", "1,000 frames later"], rows);
}

async function load({ model, rounds }) {
  const rows = (await benchmarkLoading({ model, rounds })).map((row) => [
    row.name,
    row.ours.toFixed(0),
    `${row.peer}: ${row.theirs.toFixed(0)} (${(row.theirs / row.ours).toFixed(2)}x)`,
  ]);
  printTable("Loading", ["ms", "Scanlight", "peer"], rows);
}

export const sections = {
  peers,
  reference: (options) =>
    race("The reference back end", { reference: ours({ backend: "reference" }), poppygl: briefPoppygl }, options),
  threads: (options) => race("Threads", { two: simd({ threads: 2 }), one: simd({ threads: 1 }) }, options),
  browser,
  samples: ({ only = ["model"], rounds }) =>
    race("Antialiasing", { "one sample": simd(), "four samples": simd({ samples: 4 }) }, { only, rounds }),
  scaling,
  memory,
  load,
  first: benchmarkFirstPicture,
  materials: benchmarkMaterials,
  geometry: benchmarkGeometry,
  service: benchmarkService,
  viewer: benchmarkViewer,
  three: benchmarkThree,
};
