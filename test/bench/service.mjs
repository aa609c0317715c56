// Sends the example server a thousand requests on loopback, and watches its memory and its event loop.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as library from "scanlight";
import { makeModels, planTraffic, sendTraffic } from "../service/traffic.mjs";
import { printTable } from "./race.mjs";

const [BATCHES, REQUESTS] = [5, 200];

/** Runs in the server, and answers each message with what it has seen since the last. */
const WATCHER = `
  import { monitorEventLoopDelay } from "node:perf_hooks";
  const delay = monitorEventLoopDelay({ resolution: 1 });
  process.on("message", () => {
    process.send({ stall: delay.max / 1e6, memory: process.memoryUsage.rss() / 1e6 });
    delay.reset();
    delay.enable();
  });`;

/** `model` adds a file of your own to the mix. */
export async function benchmarkService({ model }) {
  const models = [...makeModels(40), ...(model ? [readFileSync(model)] : [])];
  const requests = await planTraffic(library, REQUESTS, models);
  const server = fork(new URL("../../docs/service/server.mjs", import.meta.url), ["0"], {
    execArgv: ["--import", `data:text/javascript,${encodeURIComponent(WATCHER)}`],
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  server.on("exit", (status, signal) => server.killed || console.error(`The server ended: ${signal ?? status}`));
  const watch = async () => server.send("") && (await once(server, "message"))[0];
  try {
    const url = String(await once(server.stdout, "data")).trim();
    const rows = [];
    await watch();
    for (let batch = 1; batch <= BATCHES; batch++) {
      const start = performance.now();
      const faults = await sendTraffic(url, requests);
      if (faults.length > 0) throw new Error(`Wrong answers:\n${faults.join("\n")}`);
      const rate = (1000 * REQUESTS) / (performance.now() - start);
      const { stall, memory } = await watch();
      rows.push([`${batch * REQUESTS}`, ...[rate, memory, stall].map((value) => value.toFixed(0))]);
    }
    printTable("The example server", ["right answers", "a second", "MB resident", "longest stall, ms"], rows);
  } finally {
    server.kill();
  }
}
