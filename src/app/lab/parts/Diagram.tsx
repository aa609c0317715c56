import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useScreenSize } from "../../controls/hooks.ts";
import { clamp } from "../../orbit/orbit.ts";
import { show } from "../format.ts";
import { rounded } from "../state.ts";
import { Handle, type HandleProps } from "./Handle.tsx";
import type { Ink } from "./inks.ts";
import { evenSteps } from "./numbers.ts";
import { type Extent, Pen, type Point } from "./pen.tsx";

export interface Track {
  range: [min: number, max: number];
  step: number;
  /** Where the handle is for a value. */
  place(value: number): Point;
}

/** A pen that also draws things to drag. */
export class LivePen extends Pen {
  private readonly handles: JSX.Element[] = [];

  /** A point that moves freely, in multiples of `step`, and stays in sight. */
  point(label: string, at: Point, ink: Ink, onMove: (to: number[]) => void, step = 0.1): void {
    const [left, bottom, right, top] = this.extent;
    const ranges = [
      [left, right],
      [Math.min(bottom, top), Math.max(bottom, top)],
    ].map(([low, high]) => [
      Math.ceil((0.98 * low + 0.02 * high) / step),
      Math.floor((0.02 * low + 0.98 * high) / step),
    ]);
    const move = (to: number[]): void =>
      onMove(ranges.map(([low, high], k) => rounded(step * clamp(Math.round(to[k] / step), low, high))));
    this.handle({
      label,
      ink,
      at: this.toPixels(at),
      value: { now: at[0], min: left, max: right, text: `${show(at[0])}, ${show(at[1])}` },
      onDrag: (to) => move(this.fromPixels(to)),
      onStep: (across, up) => move([at[0] + step * across, at[1] + step * up * Math.sign(top - bottom)]),
    });
  }

  /** A point that moves along a track, which may bend. */
  knob(label: string, value: number, ink: Ink, onChange: (value: number) => void, track: Track): void {
    const [[min, max], step] = [track.range, track.step];
    const distance = (stop: number, [x, y]: number[]): number => {
      const at = this.toPixels(track.place(stop));
      return Math.hypot(at[0] - x, at[1] - y);
    };
    const stops = evenSteps(min, max, Math.round((max - min) / step));
    const change = (to: number): void => onChange(rounded(clamp(step * Math.round(to / step), min, max)));
    // An arrow key moves the handle its own way, if the track runs that way at all.
    const [here, next] = [value, value + step].map((stop) => this.toPixels(track.place(stop)));
    const [rightward, upward] = [next[0] - here[0], here[1] - next[1]].map((change) => Math.sign(change) || 1);
    this.handle({
      label,
      ink,
      at: here,
      value: { now: value, min, max, text: show(value) },
      onDrag: (to) => change(stops.reduce((a, b) => (distance(b, to) < distance(a, to) ? b : a))),
      onStep: (across, up) => change(value + step * (across * rightward + up * upward)),
    });
  }

  handle(props: HandleProps): void {
    if (!props.at.every(Number.isFinite)) return;
    this.placer.avoid(props.at, 10);
    this.handles.push(<Handle key={props.label} {...props} />);
  }

  override finish(): JSX.Element[] {
    // In a group of their own, so that a handle keeps the focus and the pointer whatever else comes and goes.
    return [
      <g key="marks" class="marks-and-labels">
        {super.finish()}
      </g>,
      <g key="handles">{this.handles}</g>,
    ];
  }
}

export interface DiagramProps {
  label: string;
  /** What must be in sight. */
  extent: Extent;
  /** For a graph: the two axes have their own scales, and a margin for their numbers. */
  graph?: boolean;
  draw(pen: LivePen): void;
}

const GRAPH_MARGINS = [58, 42, 22, 24];

export function penFor({ extent, graph }: DiagramProps, width: number, height: number): LivePen {
  const [left, bottom, right, top] = extent;
  const [across, upward] = [right - left, top - bottom];
  if (graph) {
    const [west, south, east, north] = GRAPH_MARGINS;
    const [x, y] = [across / (width - west - east), upward / (height - south - north)];
    return new LivePen([left - west * x, bottom - south * y, right + east * x, top + north * y], width, height);
  }
  const unit = Math.max(across / width, Math.abs(upward) / height);
  const [x, y] = [(unit * width - across) / 2, (Math.sign(upward) * unit * height - upward) / 2];
  return new LivePen([left - x, bottom - y, right + x, top + y], width, height);
}

/** An SVG drawing that fills its box. Its units are CSS pixels, so lines and letters keep their size on any screen. */
export function Diagram(props: DiagramProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState<number[]>([600, 400]);
  useScreenSize(box, (size) => setSize([size.width, size.height].map((side) => Math.max(side / size.density, 100))));
  const pen = penFor(props, width, height);
  props.draw(pen);
  return (
    <div ref={box} class="sheet">
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset. */}
      <svg class="drawing" viewBox={`0 0 ${width} ${height}`} role="group" aria-label={props.label}>
        {pen.finish()}
      </svg>
    </div>
  );
}
