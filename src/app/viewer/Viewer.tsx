import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import { download } from "../controls/download.ts";
import { DARK, type PictureSize, REDUCED_MOTION, useMedia } from "../controls/hooks.ts";
import { Icon } from "../controls/Icon.tsx";
import { Radios } from "../controls/inputs.tsx";
import { Picture } from "../controls/Picture.tsx";
import type { FileChoice, PartInfo } from "../engine/messages.ts";
import type { Gesture } from "../orbit/gestures.ts";
import type { Opened } from "../shell/session.ts";
import type { Environment } from "../shell/useEnvironment.ts";
import { Closed } from "../worker/calls.ts";
import { Options } from "./Options.tsx";
import { PictureNotes } from "./PictureNotes.tsx";
import { Status } from "./Status.tsx";
import { DISPLAYS, PROJECTIONS, type Update, type ViewerState } from "./state.ts";
import { Timeline } from "./Timeline.tsx";
import { usePlayer } from "./usePlayer.ts";

interface ViewerProps {
  opened?: Opened;
  /** A scene is on its way. */
  loading: boolean;
  /** The state is meant for that scene already, so the open one keeps its last view. */
  leaving: boolean;
  state: ViewerState;
  update: Update;
  environment: Environment;
  reopen(choice: FileChoice): void;
  showProblem(message: string): void;
}

export function Viewer({
  opened,
  loading,
  leaving,
  state,
  update,
  environment,
  reopen,
  showProblem,
}: ViewerProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState<PictureSize>();
  const [showOptions, setShowOptions] = useState(false);
  const dark = useMedia(DARK);
  const reducedMotion = useMedia(REDUCED_MOTION);
  const paused = state.paused ?? reducedMotion;
  const [picked, setPicked] = useState<{ of: Opened; part?: PartInfo }>();
  const { chosen } = environment;
  const input = useMemo(
    () =>
      opened &&
      size && {
        engine: opened.engine,
        info: opened.info,
        state,
        environment: chosen,
        size,
        dark,
        paused,
        reducedMotion,
      },
    [opened, state, chosen, size, dark, paused, reducedMotion],
  );
  const { player, report, time, settled, failed } = usePlayer(canvas, leaving ? undefined : input, showProblem);
  const name = opened?.source.name ?? "Scene";
  const stem = name.replace(/\.\w+$/, "");

  const drag: Update = (changes) => {
    player.current?.expectMore();
    update(changes);
  };

  /** Also puts the angle and time that the motion has reached into the state, and so into the link. */
  const hold: Update = (changes) => {
    const { orbit, time } = player.current?.motion ?? state;
    update({ orbit, time, ...changes });
  };

  function steer(gesture: Gesture): void {
    if (player.current && !state.sheet) drag({ orbit: player.current.motion.steer(gesture, performance.now()) });
  }

  function resetView(): void {
    if (player.current) player.current.motion.orbit = null;
    update({ orbit: null, focus: null });
  }

  function seek(time: number): void {
    if (player.current) player.current.motion.time = time;
    player.current?.expectMore();
    hold({ paused: true });
  }

  async function save(): Promise<void> {
    const png = await player.current?.snapshot();
    if (png) download(png, `${stem}.png`);
    else showProblem("There is no picture to save yet.");
  }

  function complain(error: unknown): void {
    if (!(error instanceof Closed)) showProblem(messageOf(error));
  }

  function saveCamera(): void {
    const view = player.current?.shown;
    if (!opened || !view || !size) return;
    // As the saved PNG has it, whatever size a moving picture has just now.
    opened.engine.call("describe", { ...view, ...size }).then((camera) => {
      download(new Blob([JSON.stringify(camera, null, 2)], { type: "application/json" }), `${stem}-camera.json`);
    }, complain);
  }

  function pick(x: number, y: number): void {
    const view = player.current?.shown;
    if (view && !state.sheet)
      opened?.engine.call("pick", view, [x, y]).then((part) => setPicked({ of: opened, part }), complain);
  }

  return (
    <div class="viewer">
      <Picture
        label={`${name}, in ${state.projection} projection.`}
        class={state.transparent ? "checkered" : ""}
        canvas={canvas}
        busy={loading || (!failed && (!report || ((paused || report.refined !== undefined) && !settled)))}
        onResize={setSize}
        onGesture={steer}
        onTap={pick}
      >
        {opened && !report && !failed && <p class="notice loading drawing">Drawing {name}</p>}
        <PictureNotes
          picked={picked?.of === opened ? picked?.part : undefined}
          blank={report?.blank}
          unpick={() => setPicked(undefined)}
          {...{ state, update }}
        />
      </Picture>
      <Status opened={opened} report={report} state={state} />
      {opened && opened.info.clips.length > 0 && (
        <Timeline clips={opened.info.clips} clip={state.clip} time={paused ? state.time : time} {...{ update, seek }} />
      )}
      <div class="toolbar">
        <div class="actions">
          <button
            type="button"
            class="button quiet"
            aria-pressed={paused}
            onClick={() => hold({ paused: paused && !reducedMotion ? null : !paused })}
          >
            <Icon name="pause" />
            Pause
          </button>
          <button type="button" class="button quiet" onClick={resetView}>
            <Icon name="reset" />
            Reset view
          </button>
        </div>
        <div class="choices">
          <Radios
            label="Projection"
            options={PROJECTIONS}
            value={state.projection}
            onChange={(projection) => update({ projection })}
          />
          <Radios
            label="Display"
            options={DISPLAYS}
            value={state.display}
            onChange={(display) => update({ display })}
          />
        </div>
        <div class="actions">
          <button type="button" class="button quiet" onClick={save}>
            <Icon name="save" />
            Save PNG
          </button>
          <button
            type="button"
            class="button quiet"
            aria-expanded={showOptions}
            onClick={() => setShowOptions(!showOptions)}
          >
            <Icon name="options" />
            Options
          </button>
        </div>
      </div>
      {showOptions && opened && (
        <Options {...{ opened, report, environment, state, update, drag, reopen, saveCamera }} />
      )}
    </div>
  );
}
