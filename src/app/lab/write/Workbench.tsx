// One stage to write: the editor, the two pictures, the verdict and the solution.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../errors.ts";
import { Closed } from "../../worker/calls.ts";
import { readProgress, record, useProgress } from "../course/progress.ts";
import { Editor } from "./Editor.tsx";
import { Captioned, type Pixels } from "./Pictures.tsx";
import type { Report } from "./runner/check.ts";
import { HELPERS } from "./runner/compile.ts";
import { guard } from "./runner/guard.ts";
import { startRunner } from "./runner/runner.ts";
import { type StageId, TASKS } from "./tasks/index.ts";
import { Verdict } from "./Verdict.tsx";

/** None of the student's code runs for it. */
function useRightPicture(stage: StageId): { picture?: Pixels; problem?: string } {
  const [drawn, setDrawn] = useState({});
  useEffect(() => {
    const runner = startRunner();
    runner
      .call("rightPicture", stage)
      .then(
        (picture) => setDrawn({ picture }),
        (error) => setDrawn({ problem: messageOf(error) }),
      )
      .finally(runner.close);
    return runner.close;
  }, [stage]);
  return drawn;
}

export function Workbench({ stage }: { stage: StageId }): JSX.Element {
  const { name, starter, solution } = TASKS[stage];
  const progress = useProgress();
  const code = progress.code[stage] ?? starter;
  const right = useRightPicture(stage);
  const [result, setResult] = useState<{ code: string; report: Report }>();
  const [isRunning, setRunning] = useState(false);
  const [showsSolution, setShowsSolution] = useState(false);
  const runner = useRef<ReturnType<typeof startRunner> | undefined>(undefined);
  useEffect(() => () => runner.current?.close(), []);

  function edit(next: string): void {
    record("code", stage, next);
    if (progress.passed[stage]) record("passed", stage, false);
  }

  async function run(): Promise<void> {
    const current = (): string => readProgress().code[stage] ?? starter;
    const ran = current();
    runner.current?.close();
    const own = startRunner();
    runner.current = own;
    setRunning(true);
    const report = await own
      .call("check", stage, guard(ran), true)
      .catch((error): Report | undefined =>
        error instanceof Closed ? undefined : { failure: { message: messageOf(error) }, agreed: 0 },
      );
    own.close();
    if (runner.current === own) setRunning(false);
    if (!report) return;
    setResult({ code: ran, report });
    if (current() === ran) record("passed", stage, !report.failure);
  }

  const missing = result ? "Your code did not get far enough to draw it." : "Run your code to draw it.";
  return (
    <div class="write-bench">
      <div>
        <Editor label={`Your code for ${name}`} code={code} onChange={edit} onRun={run} />
        <div class="write-actions">
          <button type="button" class="button write-run" onClick={isRunning ? () => runner.current?.close() : run}>
            {isRunning ? "Stop" : "Run"}
          </button>
          <span class="muted write-keys">Ctrl+Enter</span>
          <button
            type="button"
            class="button quiet"
            disabled={code === starter}
            title="Undo in the editor brings your code back"
            onClick={() => edit(starter)}
          >
            Start again
          </button>
          <button
            type="button"
            class="button quiet"
            aria-expanded={showsSolution}
            onClick={() => setShowsSolution(!showsSolution)}
          >
            {showsSolution ? "Hide solution" : "Show solution"}
          </button>
        </div>
        <p class="muted write-note">
          It is JavaScript, and <code>console.log</code> works. For vectors and matrices you have{" "}
          <code>{Object.keys(HELPERS).join(", ")}</code>.
        </p>
      </div>
      <div>
        <div class="write-pictures">
          <Captioned caption="With your function" pixels={result?.report.picture} missing={missing} />
          <Captioned caption="With Scanlight's" pixels={right.picture} missing={right.problem ?? "Drawing…"} />
        </div>
        <div class="write-verdict" role="status">
          {isRunning ? <p class="muted">Running…</p> : result && <Verdict report={result.report} />}
          {!isRunning && result && result.code !== code && <p class="muted">You have changed the code since then.</p>}
          {!isRunning && !result && progress.passed[stage] && <p class="muted">This code passed when it last ran.</p>}
        </div>
      </div>
      {showsSolution && (
        <div class="write-solution">
          <p class="muted">
            This is Scanlight's own source, from <code>{solution.file}</code>, with the types taken out. It may handle
            more cases than yours has to.
          </p>
          <Editor label={`The solution for ${name}`} code={solution.text} />
        </div>
      )}
    </div>
  );
}
