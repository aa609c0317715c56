import { createEngine } from "../app/engine/engine.ts";
import { expose } from "../app/worker/calls.ts";

expose(createEngine());
