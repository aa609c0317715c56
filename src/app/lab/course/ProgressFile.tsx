import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../../errors.ts";
import { decodeText } from "../../../formats/parsing/text.ts";
import { download } from "../../controls/download.ts";
import {
  isProgressKept,
  mergedProgress,
  type Progress,
  parseProgress,
  progressText,
  readProgress,
  replaceProgress,
  useProgress,
} from "./progress.ts";

/** Far more than any student writes, and less than a browser stores. */
const MOST_BYTES = 2 ** 21;

/** Saves the student's progress to a file, and adds a file's to it. */
export function ProgressFile({ showProblem }: { showProblem(message: string): void }): JSX.Element {
  const progress = useProgress();
  const input = useRef<HTMLInputElement>(null);
  const [load, setLoad] = useState<{ before: Progress; after: Progress }>();

  async function open(file: File): Promise<void> {
    try {
      if (file.size > MOST_BYTES) throw new Error("it is too large to be saved progress");
      const [loaded, before] = [parseProgress(decodeText(new Uint8Array(await file.arrayBuffer()))), readProgress()];
      const after = mergedProgress(before, loaded);
      replaceProgress(after);
      setLoad({ before, after });
    } catch (error) {
      showProblem(`Could not load ${file.name}: ${messageOf(error)}. Your progress is as it was.`);
    }
  }

  const save = (): void =>
    download(new Blob([progressText(progress)], { type: "application/json" }), "scanlight-progress.json");
  return (
    <div class="progress-file">
      <div class="actions">
        <button type="button" class="action" onClick={save}>
          Save progress
        </button>
        <button type="button" class="action" onClick={() => input.current?.click()}>
          Load progress
        </button>
      </div>
      <input
        ref={input}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.[0]) void open(currentTarget.files[0]);
          currentTarget.value = "";
        }}
      />
      <p role="status" class="muted">
        {!isProgressKept() && "This browser will not keep your progress. Save it to a file. "}
        {load?.after === progress && (
          <>
            Loaded. Its code runs only when you run it.
            <button type="button" class="action" onClick={() => replaceProgress(load.before)}>
              Undo
            </button>
          </>
        )}
      </p>
    </div>
  );
}
