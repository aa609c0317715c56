// The viewer's worker. It loads, poses and draws, so that neither a big file nor a slow frame holds up the page.
import { buildScene } from "../scenes/build.ts";
import { expose } from "../worker/calls.ts";
import { createEngine } from "./engine.ts";

expose(createEngine(buildScene));
