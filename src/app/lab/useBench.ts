// Keeps the worker's pictures and answers up to date with the lab's state.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import type { Scene } from "../../index.ts";
import { DARK, type PictureSize, useLatest, useMedia } from "../controls/hooks.ts";
import { Closed, connect } from "../worker/calls.ts";
import type { CameraPicture, NamedFragment, PixelReport } from "./engine/bench.ts";
import type { ObserverPicture } from "./engine/observer.ts";
import type { LabApi } from "./engine/worker.ts";
import { type Job, JobLoop } from "./jobs.ts";
import type { LabState, Triple } from "./state.ts";

interface Results {
  camera?: CameraPicture;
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
  // A fine picture is due after every quick one, even if the state has come back to where it was.
  const quickPictures = useRef(0);
  const merge = (changes: Results): void => setResults((results) => ({ ...results, ...changes }));

  const { worker, loop } = useMemo(() => {
    const worker = connect<LabApi>(new Worker(new URL("./engine/worker.ts", import.meta.url), { type: "module" }));
    worker.call("open", scene).catch(complain.current);
    return { worker, loop: new JobLoop((error) => (error ? complain.current(error) : merge({}))) };
  }, [scene]);
  useEffect(() => worker.close, [worker]);

  const explains = state.tool === "pixel" || state.tool === "depth";
  const fragment = explains ? results.report?.fragments[results.chosen ?? 0] : undefined;

  /** While things move, the observer's picture has one sample to a CSS pixel. */
  function observerJob(fine: boolean): Job | undefined {
    if (!size || showsDepthBuffer(state)) return undefined;
    const density = fine ? size.density : Math.min(size.density, 1);
    const [width, height] = [size.width, size.height].map((side) => Math.ceil((side * density) / size.density));
    const request = { width, height, density, samples: fine ? 4 : 1, dark, marked: fragment } as const;
    return {
      key: keyWithout(state, [], size, dark, fragment?.clipped, fine && quickPictures.current),
      whenIdle: fine,
      async run() {
        merge({ observer: await worker.call("observer", state, request) });
        if (!fine) quickPictures.current++;
      },
    };
  }

  const aside: (keyof LabState)[] = ["stage", "factors", "observer", "point"];
  const jobs = {
    camera: {
      key: keyWithout(state, [...aside, "pixel"], dark),
      run: async () => merge({ camera: await worker.call("camera", state, dark) }),
    },
    report: explains
      ? {
          key: keyWithout(state, aside, dark),
          async run() {
            const report = await worker.call("explain", state, dark);
            merge({ report, chosen: firstChoice(report) });
          },
        }
      : undefined,
    quick: observerJob(false),
    fine: observerJob(true),
  };
  const busy = loop.want(leaving ? {} : jobs) || leaving;

  return {
    ...results,
    fragment,
    busy,
    resizeObserver,
    choose: (chosen) => merge({ chosen }),
    nearestVertex: (state) => worker.call("nearestVertex", state),
  };
}
