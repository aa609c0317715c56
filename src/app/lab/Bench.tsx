import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Checkbox } from "../controls/inputs.tsx";
import type { LabProps } from "../labProps.ts";
import { type Changes, vetted } from "./changes.ts";
import { FitControl } from "./controls/ModelControls.tsx";
import type { BenchPlan } from "./course/lesson.ts";
import { fitMatrix } from "./engine/subject.ts";
import type { Lab } from "./part.ts";
import { presetOf } from "./presets.ts";
import { setupOf } from "./setup.ts";
import { SPACES } from "./state.ts";
import { showsDepthBuffer, useBench } from "./useBench.ts";
import { CameraView } from "./views/CameraView.tsx";
import { DepthView } from "./views/DepthView.tsx";
import { ObserverView } from "./views/ObserverView.tsx";
import { StageSlider } from "./views/StageSlider.tsx";

/** The camera's picture and the observer's, over the controls and the numbers. */
export function Bench({ plan, actions, ...props }: LabProps & { plan: BenchPlan; actions?: JSX.Element }): JSX.Element {
  const { scene, sceneId, leaving, chooseScene, showProblem } = props;
  // Counts fresh starts, each of which drops half-typed values and animations.
  const [starts, setStarts] = useState(0);
  const [stacked, setStacked] = useState(false);
  const fileFit = useMemo(() => (sceneId === null ? fitMatrix(scene) : undefined), [scene, sceneId]);
  const showsPanels = props.state.tool === "depth" && props.state.panels;
  const state = { ...props.state, fileFit: showsPanels ? undefined : fileFit };

  // From the first touch on, the address is about the bench.
  const update: Lab["update"] = (changes) =>
    props.update((state) => ({ ...(typeof changes === "function" ? changes(state) : changes), step: null, given: {} }));

  function attempt(changes: Changes): string | undefined {
    const result = vetted(state, changes);
    if (typeof result === "string") return result;
    update(result);
  }

  function reset(): void {
    update({ ...presetOf(state.lesson), large: state.large, convention: state.convention });
    setStarts(starts + 1);
  }

  const bench = useBench(scene, leaving, state, showProblem);
  const lab = { state, setup: setupOf(state), bench, attempt, update, chooseScene, showProblem };
  const showsDepth = showsDepthBuffer(state);
  const hasFactors = !showsDepth && (state.matrices !== "chain" || state.lesson === "explore");
  const [first, last] = plan.spaces ?? [0, SPACES.length - 1];
  return (
    <div class={leaving ? "bench leaving" : "bench"}>
      {plan.Tabs && <plan.Tabs lab={lab} />}
      <div class={stacked ? "views stacked" : "views"} data-large={state.large}>
        <CameraView lab={lab} />
        {showsDepth ? <DepthView lab={lab} /> : <ObserverView lab={lab} />}
        <button type="button" class="resize" onClick={() => setStacked(!stacked)}>
          {stacked ? "Smaller" : "Larger"}
          <span class="unseen"> pictures</span>
        </button>
      </div>
      {!showsDepth && (
        <StageSlider key={`${starts} ${state.factors}`} lab={lab} range={[state.factors ? first : 0, last]} />
      )}
      <div key={`controls ${starts}`} class="controls">
        <plan.Controls lab={lab} />
        <FitControl lab={lab} />
        {hasFactors && (
          <Checkbox label="Stop after each factor" value={state.factors} onChange={(factors) => update({ factors })} />
        )}
        {plan.presets && (
          <div class="presets">
            {Object.entries(plan.presets).map(([name, changes]) => (
              <button key={name} type="button" class="button" onClick={() => attempt(changes)}>
                {name}
              </button>
            ))}
          </div>
        )}
      </div>
      <div key={`panel ${starts}`} class="panels">
        <plan.Panel lab={lab} />
      </div>
      {plan.Details && (
        <div key={`details ${starts}`} class="details">
          <plan.Details lab={lab} />
        </div>
      )}
      <div class="actions">
        <button type="button" class="action" onClick={reset}>
          Start over
        </button>
        {actions}
      </div>
    </div>
  );
}
