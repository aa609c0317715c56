// One whole process from a model's file to a 512-pixel PNG, beside F3D where that is installed and has a display.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { objText, texturedGlb } from "./load.files.mjs";
import { printTable } from "./race.mjs";
import { median } from "./timing.mjs";

/** On Linux, a process's `maxRSS` starts from its parent's. */
const PRINT_PEAK = `process.on("exit", () => {
  const status = process.platform === "linux" ? require("node:fs").readFileSync("/proc/self/status", "utf8") : "";
  console.log((/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024);
});`;

const MANIFEST = new URL("../../package.json", import.meta.url);
const COMMAND = fileURLToPath(new URL(JSON.parse(readFileSync(MANIFEST, "utf8")).bin.scanlight, MANIFEST));

/** F3D splits a name at its commas. */
const MODELS = {
  "6000 triangles.obj": () => objText(55),
  "one 1024 PNG.glb": () => texturedGlb(),
  "three 2048 PNGs.glb": () => texturedGlb({ side: 2048, maps: 3 }),
  "three 2048 JPEGs.glb": () => texturedGlb({ side: 2048, maps: 3, type: "jpeg" }),
  "100000 triangles.glb": () => texturedGlb({ n: 224, maps: 3 }),
};

function time(program, args) {
  const start = performance.now();
  execFileSync(program, args, { stdio: "ignore" });
  return performance.now() - start;
}

export async function benchmarkFirstPicture({ model, rounds }) {
  const folder = mkdtempSync(join(tmpdir(), "scanlight-bench-"));
  const [picture, peak] = [join(folder, "out.png"), join(folder, "peak.cjs")];
  const ours = (path) => [COMMAND, "render", path, "--size", "512", "-q", "-o", picture];
  const f3d = (path) => ["--resolution", "512,512", "--output", picture, path];
  writeFileSync(peak, PRINT_PEAK);
  try {
    const paths = model ? [model] : Object.keys(MODELS).map((name) => join(folder, name));
    if (!model) for (const path of paths) writeFileSync(path, await MODELS[basename(path)]());
    const hasF3d = spawnSync("f3d", f3d(paths[0])).status === 0;
    const rows = paths.map((path) => {
      const memory = String(execFileSync(process.execPath, ["--require", peak, ...ours(path)])).trim();
      const runs = Array.from({ length: rounds }, () => {
        rmSync(picture);
        return [time(process.execPath, ours(path)), hasF3d ? time("f3d", f3d(path)) : 0];
      });
      const [own, peer] = [0, 1].map((who) => median(runs.map((run) => run[who])));
      const beside = hasF3d ? `${peer.toFixed(0)} (${(peer / own).toFixed(2)}x)` : "";
      return [basename(path), own.toFixed(0), Number(memory.split("\n").at(-1)).toFixed(0), beside];
    });
    rows.push(["Node, doing nothing", time(process.execPath, ["-e", "0"]).toFixed(0), "", ""]);
    printTable("The first picture", ["model", "ms", "peak MB", "F3D, ms"], rows);
    if (!hasF3d) console.log("\nF3D is left out: it needs the package f3d and a display, such as xvfb-run's.");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
