// The teapot, drawn by all ten of a student's functions together.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../errors.ts";
import { useLatest } from "../../controls/hooks.ts";
import { Closed } from "../../worker/calls.ts";
import { readProgress, record, useProgress } from "../course/progress.ts";
import { Captioned, type Pixels } from "./Pictures.tsx";
import type { Guarded } from "./runner/compile.ts";
import { guard } from "./runner/guard.ts";
import { startRunner } from "./runner/runner.ts";
import { STAGE_IDS, type StageId, TASKS } from "./tasks/index.ts";
import { Workbench } from "./Workbench.tsx";

const DEGREES_A_SECOND = 30;

type Runner = ReturnType<typeof startRunner>;

/** A mark of having passed may come from a file, so each function is tried again. */
async function checkedCodes(runner: Runner): Promise<Record<StageId, Guarded>> {
  const codes = {} as Record<StageId, Guarded>;
  for (const stage of STAGE_IDS) {
    codes[stage] = guard(readProgress().code[stage] ?? TASKS[stage].starter);
    const { failure } = await runner.call("check", stage, codes[stage], false);
    if (!failure) continue;
    record("passed", stage, false);
    throw new Error(`${TASKS[stage].title} does not pass. ${failure.message}`);
  }
  return codes;
}

export function Turntable(): JSX.Element {
  const { passed } = useProgress();
  const [chosen, choose] = useState<StageId | undefined>();
  const [picture, setPicture] = useState<Pixels>();
  const [problem, setProblem] = useState("");
  const [isTurning, setTurning] = useState(false);
  const [parallel, setParallel] = useState(false);
  const isParallel = useLatest(parallel);
  const runner = useRef<Runner | undefined>(undefined);
  useEffect(() => () => runner.current?.close(), []);

  async function turn(): Promise<void> {
    const own = startRunner();
    runner.current = own;
    setTurning(true);
    setProblem("");
    try {
      const codes = await checkedCodes(own);
      for (const start = performance.now(); ; await new Promise(requestAnimationFrame)) {
        const angle = (DEGREES_A_SECOND * (performance.now() - start)) / 1000;
        setPicture(await own.call("teapot", codes, angle, isParallel.current));
      }
    } catch (error) {
      if (!(error instanceof Closed)) setProblem(messageOf(error));
    }
    own.close();
    setTurning(false);
  }

  const left = STAGE_IDS.filter((stage) => !passed[stage]).length;
  const missing =
    left > 0 ? `${left} of the ${STAGE_IDS.length} stages to go.` : "Every stage is yours. Turn the teapot.";
  return (
    <div class="write-turntable">
      <ol class="write-stages" aria-label="Stages">
        {STAGE_IDS.map((stage) => (
          <li key={stage}>
            <button
              type="button"
              class="button"
              aria-pressed={stage === chosen}
              onClick={() => choose(stage === chosen ? undefined : stage)}
            >
              {TASKS[stage].title}
              {passed[stage] && (
                <span class="write-passed" role="img" aria-label="passed">
                  ✓
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
      {chosen ? <Workbench key={chosen} stage={chosen} /> : <p class="muted">Choose a stage to write it here.</p>}
      <Captioned caption="The teapot, on your code alone" pixels={picture} missing={missing} />
      <div class="write-actions">
        <button
          type="button"
          class="button write-run"
          disabled={left > 0 && !isTurning}
          onClick={isTurning ? () => runner.current?.close() : turn}
        >
          {isTurning ? "Stop turning" : "Turn the teapot"}
        </button>
        <label class="checkbox">
          <input type="checkbox" checked={parallel} disabled={!isTurning} onChange={() => setParallel(!parallel)} />
          With your orthographic matrix
        </label>
      </div>
      <p class="write-failed" role="status">
        {problem}
      </p>
    </div>
  );
}
