// Keeps the workers' pictures and answers up to date with the lab's state.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import type { Scene } from "../../index.ts";
import { DARK, type PictureSize, useLatest, useMedia } from "../controls/hooks.ts";
import { Closed, connect } from "../worker/calls.ts";
import type { CameraPicture, NamedFragment, PixelReport } from "./engine/bench.ts";
import type { ObserverPicture, ObserverRequest } from "./engine/observer.ts";
import type { LabApi } from "./engine/worker.ts";
import { type Job, JobLoop } from "./jobs.ts";
import { Pace } from "./pace.ts";
import { type LabState, SIZES, type Triple } from "./state.ts";

interface Results {
  camera?: CameraPicture;
  /** Of the latest picture of full size. */
  work?: CameraPicture["work"];
  observer?: ObserverPicture;
  report?: PixelReport;
  /** The index of the report's fragment that is shown in detail. */
  chosen?: number;
}

export interface BenchLink extends Results {
  fragment?: NamedFragment;
  /** Some of the results are still those of an earlier state. */
  busy: boolean;
  choose(index: number): void;
  resizeObserver(size: PictureSize): void;
  nearestVertex(state: LabState): Promise<Triple | undefined>;
}

export function showsDepthBuffer({ tool }: LabState): boolean {
  return tool === "step" || tool === "depth";
}

/** The state as text, without the fields that make no difference to some result. */
function keyWithout(state: LabState, fields: (keyof LabState)[], ...more: unknown[]): string {
  // Which matrices are shown decides the morph's stops, and how typed ones are read.
  const unused = [...fields, "step", "given", "symbols", "large"];
  return JSON.stringify([Object.entries(state).filter(([name]) => !unused.includes(name)), more]);
}

function firstChoice({ fragments }: PixelReport): number {
  const visible = fragments.findIndex(({ outcome }) => outcome === "visible");
  return visible >= 0 ? visible : fragments.length - 1;
}

/** Nothing is drawn while `leaving`, or the old scene would flash by in the next lesson's camera. */
export function useBench(
  scene: Scene,
  leaving: boolean,
  state: LabState,
  showProblem: (message: string) => void,
): BenchLink {
  const dark = useMedia(DARK);
  const [results, setResults] = useState<Results>({});
  const [size, resizeObserver] = useState<PictureSize>();
  const complain = useLatest((error: unknown) => {
    if (!(error instanceof Closed)) showProblem(`The lab could not draw this. ${messageOf(error)}`);
  });
  const merge = (changes: Results): void => setResults((results) => ({ ...results, ...changes }));
  // Drafts have a worker of their own, so that they never wait for a finished picture that is already out of date.
  const [drafter, finisher] = useMemo(() => {
    const onFinished = (error?: unknown): void => (error ? complain.current(error) : merge({}));
    return [0, 1].map(() => {
      const worker = connect<LabApi>(new Worker(new URL("./engine/worker.ts", import.meta.url), { type: "module" }));
      worker.call("open", scene).catch(complain.current);
      return { ...worker, loop: new JobLoop(onFinished) };
    });
  }, [scene]);
  useEffect(() => drafter.close, [drafter]);
  useEffect(() => finisher.close, [finisher]);
  // The observer's thin lines need more pixels than the camera's surfaces do.
  const paces = useMemo(() => ({ camera: new Pace(0.25), observer: new Pace(0.5) }), [scene]);
  // A finished picture is due after every draft, even if the state has come back to where it was.
  const drafts = useRef({ camera: 0, observer: 0 }).current;

  const explains = state.tool === "pixel" || state.tool === "depth";
  const fragment = explains ? results.report?.fragments[results.chosen ?? 0] : undefined;
  const aside: (keyof LabState)[] = ["stage", "factors", "observer", "point"];
  const cameraKey = keyWithout(state, [...aside, "pixel"], dark);
  const observerKey = keyWithout(state, [], size, dark, fragment?.clipped);
  // Stepping is about single pixels, and a small picture is quick as it is.
  const isExact = state.tool === "step" || SIZES[state.size][0] <= 200;
  const observed = size && !showsDepthBuffer(state) ? { ...size, dark, marked: fragment } : undefined;

  async function draftCamera(): Promise<void> {
    const camera = await paces.camera.time((share) => drafter.call("camera", state, dark, isExact ? 1 : share));
    drafts.camera++;
    merge(isExact ? { camera, work: camera.work } : { camera });
  }

  async function draftObserver(full: Omit<ObserverRequest, "samples">): Promise<void> {
    const observer = await paces.observer.time((share) => {
      const density = share * Math.min(full.density, 1);
      const [width, height] = [full.width, full.height].map((side) => Math.ceil((side * density) / full.density));
      return drafter.call("observer", state, { ...full, width, height, density, samples: 1 });
    });
    drafts.observer++;
    merge({ observer });
  }

  /** Its picture is dropped if a newer draft has come in the meantime. */
  function finishing(name: keyof typeof drafts, key: string, draw: () => Promise<Results>): Job {
    const count = drafts[name];
    async function run(): Promise<void> {
      const finished = await draw();
      if (count === drafts[name]) merge(finished);
    }
    return { key: key + count, whenIdle: true, run };
  }

  async function explain(): Promise<void> {
    const report = await drafter.call("explain", state, dark);
    merge({ report, chosen: firstChoice(report) });
  }

  const draftJobs = {
    camera: { key: cameraKey, run: draftCamera },
    report: explains ? { key: keyWithout(state, aside, dark), run: explain } : undefined,
    observer: observed && { key: observerKey, run: () => draftObserver(observed) },
  };
  const finishingJobs = {
    // The observer's picture shows the camera's, so this worker needs its own even where the draft is exact.
    camera:
      isExact && !observed
        ? undefined
        : finishing("camera", cameraKey, async () => {
            const camera = await finisher.call("camera", state, dark, 1);
            return { camera, work: camera.work };
          }),
    observer:
      observed &&
      finishing("observer", observerKey, async () => ({
        observer: await finisher.call("observer", state, { ...observed, samples: 4 }),
      })),
  };
  const isDrafting = drafter.loop.want(leaving ? {} : draftJobs) || leaving;
  const busy = finisher.loop.want(isDrafting ? {} : finishingJobs) || isDrafting;

  return {
    ...results,
    fragment,
    busy,
    resizeObserver,
    choose: (chosen) => merge({ chosen }),
    nearestVertex: (state) => drafter.call("nearestVertex", state),
  };
}
