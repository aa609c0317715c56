// Pictures that Scanlight draws for a figure. They are small, so the page's own thread is enough.
import type { JSX, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { drawFrame } from "../../../canvas.ts";
import type { Frame, Renderer } from "../../../renderer.ts";
import type { Scene } from "../../../scene/types.ts";
import { DARK, useLatest, useMedia } from "../../controls/hooks.ts";
import { stageColors } from "../../styles/stage.ts";

export interface Shot {
  scene(): Scene | Promise<Scene>;
  width: number;
  height: number;
  samples: 1 | 4;
}

let shared: Promise<Renderer> | undefined;

async function render({ scene, width, height, samples }: Shot, dark: boolean): Promise<Frame> {
  shared ??= import("../../../renderer.ts").then(({ createRenderer }) => createRenderer({ width, height, threads: 1 }));
  const [renderer, built] = await Promise.all([shared, scene()]);
  renderer.resize(width, height, samples);
  return renderer.render({ ...built, background: stageColors(dark).background });
}

/** Keeps a canvas showing the latest shot. Those that come while one is being drawn are passed over. */
export function useShot(shot: Shot): { canvas: RefObject<HTMLCanvasElement | null>; busy: boolean } {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useMedia(DARK);
  const latest = useLatest({ shot, dark });
  const drawing = useRef(false);
  const [shown, setShown] = useState<typeof latest.current>();
  const busy = shown?.shot !== shot || shown.dark !== dark;
  useEffect(() => {
    if (!busy || drawing.current) return;
    const wanted = latest.current;
    drawing.current = true;
    render(wanted.shot, wanted.dark)
      .then((frame) => canvas.current && drawFrame(frame, canvas.current))
      .finally(() => {
        drawing.current = false;
        setShown(wanted);
      });
  });
  return { canvas, busy };
}

function Captioned({ caption, shot }: { caption: string; shot: Shot }): JSX.Element {
  const { canvas, busy } = useShot(shot);
  return (
    <figure>
      <canvas
        ref={canvas}
        class={shot.width < 200 ? "coarse" : undefined}
        style={{ aspectRatio: `${shot.width} / ${shot.height}` }}
        role="img"
        aria-label={caption}
        aria-busy={busy}
      />
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

/** Pictures side by side, by their captions. */
export function Rendered({ shots }: { shots: Record<string, Shot> }): JSX.Element {
  return (
    <div class="shots">
      {Object.entries(shots).map(([caption, shot], at) => (
        <Captioned key={at} caption={caption} shot={shot} />
      ))}
    </div>
  );
}
