import type { JSX } from "preact";
import { Icon } from "../controls/Icon.tsx";
import type { PartInfo } from "../engine/messages.ts";
import { counted } from "./Status.tsx";
import { framePart, showPart, type Update, type ViewerState } from "./state.ts";

interface PictureNotesProps {
  /** The part that was clicked. */
  picked?: PartInfo;
  /** Why the picture shows nothing, if it does not. */
  blank?: string;
  state: ViewerState;
  update: Update;
  unpick(): void;
}

/** What lies over the picture's foot: at most one note. */
export function PictureNotes({ picked, blank, state, update, unpick }: PictureNotesProps): JSX.Element {
  function act(label: string, changes: Partial<ViewerState>): JSX.Element {
    function onClick(): void {
      update(changes);
      unpick();
    }
    return (
      <button type="button" class="button quiet" onClick={onClick}>
        {label}
      </button>
    );
  }

  return (
    <div class="picture-notes" role="status">
      {picked ? (
        <div class="notice">
          <p>
            <strong>{picked.path.join(" › ")}</strong>
            {picked.triangles > 0 && <span class="muted"> {counted(picked.triangles, "triangle")}</span>}
          </p>
          {act("Frame", framePart(picked.index))}
          {act("Hide", showPart(state, picked.index, false))}
          <button type="button" class="button quiet" aria-label="Dismiss the part’s name" onClick={unpick}>
            <Icon name="close" />
          </button>
        </div>
      ) : (
        (blank || state.hide.length > 0) && (
          <div class="notice">
            <p>{blank ? `Nothing shows: ${blank}.` : `${counted(state.hide.length, "part")} hidden`}</p>
            {state.hide.length > 0 && act("Show all", { hide: [] })}
          </div>
        )
      )}
    </div>
  );
}
