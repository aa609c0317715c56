// The benchmark, against the built package: npm run bench -- [section ... | all] [--only model,room] [--rounds 3]
// --model file.glb gives the load, first, materials and service sections a model of your own.
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { sections } from "./sections.mjs";
import { workloads } from "./workloads.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, model: { type: "string" }, rounds: { type: "string", default: "3" } },
});
const options = { only: values.only?.split(","), model: values.model, rounds: Number(values.rounds) };
const [sectionNames, workloadNames] = [Object.keys(sections), [...Object.keys(workloads), "teapot"]];
const chosen = positionals.includes("all") ? sectionNames : positionals.length > 0 ? positionals : ["peers"];

const within = (names, known) => names.every((name) => known.includes(name));
if (!within(chosen, sectionNames) || !within(options.only ?? [], workloadNames) || !(options.rounds >= 1)) {
  console.error(`Usage: npm run bench -- [${sectionNames.join("|")}|all] [--only ${workloadNames}] [--rounds N]`);
  process.exit(2);
}

const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}; ${process.platform} ${process.arch}; Node ${process.versions.node}.`);
console.log(`Medians of warm 1280 x 720 frames with a moving camera, over ${options.rounds} alternating rounds.`);
for (const name of chosen) await sections[name](options);
