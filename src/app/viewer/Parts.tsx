import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Checkbox } from "../controls/inputs.tsx";
import type { PartInfo } from "../engine/messages.ts";
import type { Opened } from "../shell/session.ts";
import { counted } from "./Status.tsx";
import { framePart, showPart, type Update, type ViewerState } from "./state.ts";

/** A longer list gets a search field, and shows this many at a time. */
const [FEW_PARTS, MOST_ROWS] = [12, 200];
const DEEPEST_INDENT = 6;

interface PartsProps {
  opened: Opened;
  state: ViewerState;
  update: Update;
}

/** The scene's parts, each to be shown, hidden or framed. */
export function Parts({ opened, state, update }: PartsProps): JSX.Element {
  const [parts, setParts] = useState<PartInfo[]>([]);
  const [search, setSearch] = useState("");
  useEffect(() => {
    let isWanted = true;
    // The player reports a worker that fails.
    opened.engine.call("parts").then(
      (listed) => isWanted && setParts(listed),
      () => {},
    );
    return () => {
      isWanted = false;
    };
  }, [opened]);

  const words = parts.length > FEW_PARTS ? search.toLowerCase() : "";
  const found = parts.filter(({ path }) => path.join("/").toLowerCase().includes(words));
  return (
    <>
      {parts.length > FEW_PARTS && (
        <input
          type="search"
          class="search"
          aria-label="Find a part"
          placeholder={`Find among ${counted(parts.length, "part")}`}
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <ul class="parts" aria-label="Parts">
        {found.slice(0, MOST_ROWS).map(({ index, path }) => (
          <li key={index} style={{ paddingLeft: `${Math.min(path.length - 1, DEEPEST_INDENT) * 12}px` }}>
            <Checkbox
              label={path[path.length - 1]}
              value={!state.hide.includes(index)}
              onChange={(isShown) => update(showPart(state, index, isShown))}
            />
            <button
              type="button"
              class="button quiet"
              aria-label={`Frame ${path[path.length - 1]}`}
              aria-pressed={state.focus === index}
              onClick={() => update(framePart(state.focus === index ? null : index))}
            >
              Frame
            </button>
          </li>
        ))}
      </ul>
      {found.length > MOST_ROWS && <p class="muted">And {counted(found.length - MOST_ROWS, "other")}.</p>}
    </>
  );
}
