import type { JSX } from "preact";
import type { SceneId } from "../../scenes/catalog.ts";
import { SWITCHES, Switch, type SwitchName } from "../controls/toolControls.tsx";
import { showCount } from "../format.ts";
import type { Part } from "../part.ts";
import { presetOf } from "../presets.ts";
import type { LessonId } from "../state.ts";

/** What goes wrong without each stage, and a scene and a lesson's camera in which that is plain to see. */
const DEMONSTRATIONS: Record<SwitchName, { effect: string; scene: SceneId; view: LessonId }> = {
  clipping: {
    effect: "Without it, what is behind the eye is divided by a negative w, and folds over into the picture.",
    scene: "room",
    view: "clipping",
  },
  divide: {
    effect: "Without it, every vertex is scaled by the same number, so distance no longer makes things small.",
    scene: "street",
    view: "perspective",
  },
  depthTest: {
    effect: "Without it, whatever is drawn last wins, however far away it is.",
    scene: "shapes",
    view: "explore",
  },
  culling: {
    effect: "Without it, a closed shape looks the same for twice the work, and a room’s near walls block the view.",
    scene: "room",
    view: "explore",
  },
  correction: {
    effect: "Without it, textures are spread evenly over the picture, not the surface, and bend at every edge.",
    scene: "room",
    view: "clipping",
  },
};

export function BreakPanel({ lab }: Part): JSX.Element {
  function demonstrate(name: SwitchName): void {
    const { scene, view } = DEMONSTRATIONS[name];
    const { lesson, large, factors } = lab.state;
    lab.update({ ...presetOf(view), lesson, large, factors, tool: "break", [name]: false });
    lab.chooseScene(scene);
  }

  const { work } = lab.bench;
  return (
    <section class="panel" aria-label="Break it">
      <div class="cards switches">
        {(Object.keys(SWITCHES) as SwitchName[]).map((name) => (
          <div key={name} class="card">
            <Switch lab={lab} name={name} />
            <p class="muted">{DEMONSTRATIONS[name].effect}</p>
            <button type="button" class="button" onClick={() => demonstrate(name)}>
              Show me<span class="unseen"> no {SWITCHES[name].toLowerCase()}</span>
            </button>
          </div>
        ))}
      </div>
      {work && (
        <p class="verdict" aria-live="polite">
          {showCount(work.scanned)} of {showCount(work.primitives)} primitives reached scan conversion. They made{" "}
          {showCount(work.fragments)} fragments, of which {showCount(work.drawn)} were drawn.
          {!lab.bench.camera?.culls && " This model shows from both sides, so culling takes nothing from it."}
        </p>
      )}
    </section>
  );
}
