import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Checkbox, Disclosure, Select, Slider } from "../controls/inputs.tsx";
import { Picker } from "../controls/Picker.tsx";
import type { OptionsProps } from "./Options.tsx";
import { MAX_EXPOSURE, showsPbr, TONE_MAPPINGS } from "./state.ts";

/** What surrounds physically based surfaces, and how their light becomes a picture. */
export function EnvironmentOptions({ opened: { info }, state, update, drag, environment }: OptionsProps): JSX.Element {
  const { chosen, open, remove } = environment;
  const hasMap = chosen !== undefined || info.own.hasEnvironmentMap;
  const [startsOpen] = useState(hasMap);
  return (
    <Disclosure title="Environment" open={startsOpen}>
      {chosen ? (
        <div class="chosen-file">
          <span>{chosen.file.name}</span>
          <button type="button" class="button quiet" aria-label="Remove the environment" onClick={remove}>
            Remove
          </button>
        </div>
      ) : (
        <Picker onFiles={([file]) => file && open(file)}>Open an HDR, EXR or photo</Picker>
      )}
      {hasMap && (
        <>
          <Checkbox
            label="Show it behind the scene"
            value={state.skybox ?? info.own.skybox}
            onChange={(skybox) => update({ skybox })}
          />
          <Slider
            label="Rotation"
            {...{ min: -180, max: 180, step: 1, value: state.rotation, text: `${state.rotation}°` }}
            onChange={(rotation) => drag({ rotation })}
          />
        </>
      )}
      <Slider
        label="Exposure"
        {...{ min: -MAX_EXPOSURE, max: MAX_EXPOSURE, step: 0.1, value: state.exposure }}
        text={`${state.exposure.toFixed(1)} EV`}
        onChange={(exposure) => drag({ exposure })}
      />
      <Select
        label="Tone mapping"
        options={TONE_MAPPINGS}
        value={state.toneMapping}
        onChange={(toneMapping) => update({ toneMapping })}
      />
      {!showsPbr(state, info, chosen) && (
        <p class="muted">These light only physically based surfaces. Choose that shading under Light.</p>
      )}
    </Disclosure>
  );
}
