import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useLatest } from "../controls/hooks.ts";
import type { FrameReport } from "../engine/messages.ts";
import { Player, type PlayerInput } from "./player.ts";

/** Figures that change on every frame cannot be read. */
const REPORT_INTERVAL_MS = 400;

interface Playback {
  player: RefObject<Player | null>;
  /** Missing until the open scene's first frame is on the canvas. */
  report?: FrameReport;
  /** The clip's time in the newest frame. */
  time: number;
  /** The canvas holds the finished picture of `input`. */
  settled: boolean;
  /** `input` could not be drawn, and nothing more is being tried. */
  failed: boolean;
}

/** Runs a Player on the canvas for as long as the component lives. `input` must keep its identity until it changes. */
export function usePlayer(
  canvas: RefObject<HTMLCanvasElement | null>,
  input: PlayerInput | undefined,
  onProblem: (message: string) => void,
): Playback {
  const player = useRef<Player | null>(null);
  const latest = useLatest({ input, onProblem });
  const [report, setReport] = useState<FrameReport>();
  const [time, setTime] = useState(0);
  const [settledOn, setSettledOn] = useState<PlayerInput>();
  const [failedOn, setFailedOn] = useState<PlayerInput>();
  const reportDue = useRef(0);

  useLayoutEffect(() => {
    if (!input || !canvas.current) return;
    reportDue.current = 0;
    if (player.current) return player.current.update(input);
    player.current = new Player(canvas.current, input, {
      onProblem(message) {
        setFailedOn(latest.current.input);
        latest.current.onProblem(message);
      },
      onFrame(frame, settled) {
        setTime(player.current?.motion.time ?? 0);
        setSettledOn(settled ? latest.current.input : undefined);
        if (frame.serial !== latest.current.input?.info.serial) return;
        if (!settled && frame.refined === undefined && performance.now() < reportDue.current) return;
        reportDue.current = performance.now() + REPORT_INTERVAL_MS;
        setReport(frame);
      },
    });
  }, [canvas, input, latest]);
  useLayoutEffect(() => () => player.current?.stop(), []);

  const current = !input || report?.serial === input.info.serial;
  return {
    player,
    report: current ? report : undefined,
    time,
    settled: input !== undefined && settledOn === input,
    failed: input !== undefined && failedOn === input,
  };
}
