import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useProgress } from "../course/progress.ts";
import type { StageId } from "./tasks/index.ts";
import { useLoaded } from "./useLoaded.ts";
import "./write.css";

export type { StageId };

/** One stage for the student to write. The editor is fetched only when they open it. */
export function WriteIt({ stage }: { stage: StageId }): JSX.Element {
  const { code, passed } = useProgress();
  const [opened, setOpened] = useState<StageId>();
  const { module, notice } = useLoaded(() => import("./Workbench.tsx"), opened === stage);
  if (opened === stage) return module ? <module.Workbench key={stage} stage={stage} /> : <p role="status">{notice}</p>;
  return (
    <div class="write-actions">
      <button type="button" class="button write-run" onClick={() => setOpened(stage)}>
        Open the editor
      </button>
      {stage in code && <span class="muted">{passed[stage] ? "Your code passed." : "Your code is waiting."}</span>}
    </div>
  );
}
