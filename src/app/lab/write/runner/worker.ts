// A student's code runs here, where the page can always end it.
import { expose, notify } from "../../../worker/calls.ts";
import type { Pixels } from "../Pictures.tsx";
import { STAGE_IDS, type StageId, TASKS } from "../tasks/index.ts";
import { check, type Report } from "./check.ts";
import { compile, describeThrown, type Guarded } from "./compile.ts";
import { createProps, drawScene, type Functions } from "./scenes.ts";

/** Milliseconds between two signs of life. */
const PULSE = 200;

const props = createProps();
let lastPulse = 0;

function pulse(): void {
  if (Date.now() - lastPulse < PULSE) return;
  lastPulse = Date.now();
  notify("alive");
}

/** The page's watch begins with the first pulse, so that loading counts against nobody. */
async function begin(): typeof props {
  const ready = await props;
  lastPulse = 0;
  pulse();
  return ready;
}

const api = {
  rightPicture: async (stage: StageId): Promise<Pixels> => drawScene(await props, TASKS[stage].scene, {}),

  async check(stage: StageId, code: Guarded, draws: boolean): Promise<Report> {
    const ready = await begin();
    return check(TASKS[stage], code, draws ? ready : undefined, pulse);
  },

  /** One frame, with every stage the student's own. */
  async teapot(codes: Record<StageId, Guarded>, turn: number, parallel: boolean): Promise<Pixels> {
    const ready = await begin();
    try {
      const own: Partial<Functions> = {};
      for (const stage of STAGE_IDS) {
        const task = TASKS[stage];
        const { call } = compile(task, codes[stage]);
        own[task.name] = (...inputs: unknown[]): never => {
          pulse();
          return task.read(call(inputs)) as never;
        };
      }
      return drawScene(ready, parallel ? "parallel" : "teapot", own, turn);
    } catch (thrown) {
      throw new Error(describeThrown(thrown));
    }
  },
};

export type RunnerApi = typeof api;

expose(api);
