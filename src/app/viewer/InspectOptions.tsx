import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Checkbox, Disclosure, Select, Slider } from "../controls/inputs.tsx";
import type { OptionsProps } from "./Options.tsx";
import { Parts } from "./Parts.tsx";
import { SECTIONS } from "./state.ts";

/** Looking into the model. */
export function InspectOptions({ opened, state, update, drag, report, saveCamera }: OptionsProps): JSX.Element {
  // Listing the parts measures each, which a huge model should not pay for unasked.
  const [listsParts, setListsParts] = useState(false);
  const area = report?.sectionArea;
  const [startsOpen] = useState(state.section !== "none" || state.sheet);
  return (
    <>
      <Disclosure title="Section and views" open={startsOpen}>
        <Select label="Section" options={SECTIONS} value={state.section} onChange={(section) => update({ section })} />
        {state.section !== "none" && (
          <>
            <Slider
              label="Cut at"
              {...{ min: 0, max: 1, step: 0.005, value: state.cut, text: `${Math.round(100 * state.cut)}%` }}
              onChange={(cut) => drag({ cut })}
            />
            <Checkbox label="Keep the other side" value={state.flip} onChange={(flip) => update({ flip })} />
            {area !== undefined && <p class="muted">Area of the cut: {Number(area.toPrecision(4))} square units</p>}
          </>
        )}
        <Checkbox label="Sheet of four views" value={state.sheet} onChange={(sheet) => update({ sheet })} />
        <button type="button" class="button" onClick={saveCamera}>
          Save the camera as JSON
        </button>
      </Disclosure>
      <Disclosure title="Parts" onOpen={() => setListsParts(true)}>
        {listsParts && <Parts {...{ opened, state, update }} />}
      </Disclosure>
    </>
  );
}
