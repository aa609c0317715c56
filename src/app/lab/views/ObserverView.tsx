import type { JSX } from "preact";
import { Icon } from "../../controls/Icon.tsx";
import { Picture } from "../../controls/Picture.tsx";
import { applyGesture } from "../../orbit/orbit.ts";
import { nearestStop } from "../chain/stops.ts";
import type { Note } from "../engine/sketch.ts";
import type { Part } from "../part.ts";
import { Diagram } from "../parts/Diagram.tsx";
import type { Pen } from "../parts/pen.tsx";
import { drawSketchNotes } from "../parts/Space.tsx";
import { presetOf } from "../presets.ts";
import { useCanvas } from "./useCanvas.ts";
import { ViewFigure } from "./ViewFigure.tsx";

/** Too narrow a picture, in CSS pixels, has room only for letters. */
const ROOM_FOR_WORDS = 300;

function drawNotes(pen: Pen, notes: Note[] = []): void {
  const place = ([x, y]: Iterable<number>): number[] => [(4 / 3) * x, y];
  const [width] = pen.toPixels(place([1, 0]));
  const shown = notes.filter(({ kind }) => kind !== "name" || width > ROOM_FOR_WORDS);
  drawSketchNotes(pen, shown, place);
}

export function ObserverView({ lab }: Part): JSX.Element {
  const { state, bench, update } = lab;
  const canvas = useCanvas(bench.observer);
  const { space, after } = nearestStop(state, lab.setup);
  return (
    <ViewFigure lab={lab} side="right" name="observer" title="An observer sees" hint="Drag to orbit">
      <Picture
        class="frame"
        label={`The observer’s view ${space ? `of ${space} space` : `after ${after?.name}`}.`}
        canvas={canvas}
        busy={bench.busy}
        onResize={bench.resizeObserver}
        onGesture={(gesture) => update(({ observer }) => ({ observer: applyGesture(observer, gesture) }))}
      >
        <Diagram
          label="The observer’s labels"
          extent={[-4 / 3, -1, 4 / 3, 1]}
          draw={(pen) => drawNotes(pen, bench.observer?.notes)}
        />
        <button
          type="button"
          class="button quiet recentre"
          title="Reset the observer"
          onClick={() => update({ observer: presetOf(state.lesson).observer })}
        >
          <Icon name="reset" />
          <span class="unseen">Reset the observer</span>
        </button>
      </Picture>
    </ViewFigure>
  );
}
