import type { JSX } from "preact";
import { Checkbox, Disclosure, Select, Slider } from "../controls/inputs.tsx";
import type { FileChoice, FrameReport } from "../engine/messages.ts";
import type { Opened } from "../shell/session.ts";
import type { Environment } from "../shell/useEnvironment.ts";
import { EnvironmentOptions } from "./EnvironmentOptions.tsx";
import { InspectOptions } from "./InspectOptions.tsx";
import { NamedSelect } from "./NamedSelect.tsx";
import {
  BACKENDS,
  BACKGROUNDS,
  chosenEdges,
  chosenLineWidth,
  EDGES,
  HIDDEN_LINES,
  MAX_LINE_WIDTH,
  MAX_POINT_SIZE,
  SHADINGS,
  showsPbr,
  UP_AXES,
  type Update,
  type ViewerState,
} from "./state.ts";

export interface OptionsProps {
  opened: Opened;
  report?: FrameReport;
  environment: Environment;
  state: ViewerState;
  update: Update;
  /** For changes that come in a stream. */
  drag: Update;
  reopen(choice: FileChoice): void;
  saveCamera(): void;
}

function withinFolder(path: string, folder: string): string {
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path;
}

/** The rarer controls. */
export function Options(props: OptionsProps): JSX.Element {
  const { opened, state, update, drag, reopen } = props;
  const { info, source } = opened;

  function bind<Name extends keyof ViewerState>(
    name: Name,
  ): { value: ViewerState[Name]; onChange(value: ViewerState[Name]): void } {
    return { value: state[name], onChange: (value) => update({ [name]: value }) };
  }

  const sizes = { lineWidth: chosenLineWidth(state), pointSize: state.pointSize };
  function sizeSlider(label: string, name: "lineWidth" | "pointSize", min: number, max: number): JSX.Element {
    const value = sizes[name] ?? info.own[name];
    return (
      <Slider
        {...{ label, min, max, value }}
        step={0.5}
        text={`${value} px`}
        onChange={(size) => drag({ [name]: size })}
      />
    );
  }

  function chooseCamera(camera: number | null): void {
    update({ camera, orbit: null, projection: info.cameras[camera ?? -1]?.projection ?? state.projection });
  }

  const shadows = state.shadows ?? info.own.shadows;
  return (
    <section class="options" aria-label="Options">
      <Disclosure title="Light" open>
        <Select label="Shading" options={SHADINGS} {...bind("shading")} />
        <Checkbox label="Shadows" value={shadows} onChange={(shadows) => update({ shadows })} />
        <Checkbox
          label="Ground that catches them"
          value={shadows && (state.ground ?? info.own.ground)}
          onChange={(ground) => update({ ground, shadows: shadows || ground })}
        />
      </Disclosure>
      <Disclosure title="Lines and points" open>
        <Select label="Edges" options={EDGES} {...bind("edges")} />
        {chosenEdges(state) && <Select label="Hidden lines" options={HIDDEN_LINES} {...bind("hidden")} />}
        {chosenEdges(state) && state.display !== "wireframe" && state.hidden !== "shown" && (
          <Checkbox label="Shade the surfaces" {...bind("surface")} />
        )}
        {sizeSlider("Line width", "lineWidth", 0.5, MAX_LINE_WIDTH)}
        {info.counts.points > 0 && sizeSlider("Point size", "pointSize", 1, MAX_POINT_SIZE)}
      </Disclosure>
      {source.type !== "built-in" && (
        <Disclosure title="File" open>
          {info.models && (
            <Select
              label="Model"
              options={Object.fromEntries(info.models.paths.map((path) => [path, withinFolder(path, source.name)]))}
              value={info.models.open}
              onChange={(entry) => reopen({ entry })}
            />
          )}
          {info.variants.length > 0 && (
            <NamedSelect
              label="Variant"
              none="Default"
              items={info.variants}
              value={source.variant ?? null}
              onChange={(variant) => reopen({ variant: variant ?? undefined })}
            />
          )}
          <Select
            label="Up axis"
            options={UP_AXES}
            value={state.up}
            onChange={(up) => update({ up, camera: null, orbit: null })}
          />
          {info.cameras.length > 0 && (
            <NamedSelect
              label="Camera"
              none="Turntable"
              items={info.cameras}
              value={state.camera}
              onChange={chooseCamera}
            />
          )}
        </Disclosure>
      )}
      <EnvironmentOptions {...props} />
      <InspectOptions {...props} />
      <Disclosure title="Renderer" open>
        <Select label="Back end" options={BACKENDS} {...bind("backend")} />
        <Checkbox label="Smooth edges (4 samples)" {...bind("antialias")} />
        {showsPbr(state, info, props.environment.chosen) && (
          <Checkbox label="Refine the light at rest" {...bind("refine")} />
        )}
        {!state.transparent && <Select label="Background" options={BACKGROUNDS} {...bind("background")} />}
        <Checkbox label="Transparent background" {...bind("transparent")} />
      </Disclosure>
      <Disclosure title="Mouse, touch and keys">
        <dl class="help">
          <dt>Orbit</dt>
          <dd>Drag, or arrow keys</dd>
          <dt>Pan</dt>
          <dd>Right-drag, two fingers, or Shift with either of the above</dd>
          <dt>Zoom</dt>
          <dd>Wheel, pinch, or + and −</dd>
          <dt>Name</dt>
          <dd>Click or tap a part</dd>
        </dl>
      </Disclosure>
    </section>
  );
}
