import type { JSX } from "preact";
import { DEPTH_FORMATS, type DepthFormat } from "../../../explain/depth-formats.ts";
import { depthAtDistance, distanceAtDepth, smallestGap } from "../../../explain/depth-range.ts";
import type { ExplainedFragment } from "../../../explain/types.ts";
import { FORMATS } from "../controls/toolControls.tsx";
import { show } from "../format.ts";
import type { Part } from "../part.ts";
import { FragmentList } from "./FragmentList.tsx";

const [WIDTH, HEIGHT] = [270, 130];

interface PlotProps {
  label: string;
  /** From 0 to 1 on both axes. */
  curve: number[][];
  /** The words at the ends of each axis, and between them. */
  across: string[];
  upward: string[];
  marks: { name: string; at: number[] }[];
}

function Plot({ label, curve, across, upward, marks }: PlotProps): JSX.Element {
  const place = ([x, y]: number[]): number[] => [x * WIDTH, (1 - y) * HEIGHT];
  return (
    <svg class="diagram" viewBox={`-22 -12 ${WIDTH + 34} ${HEIGHT + 32}`} role="img" aria-label={label}>
      <path class="axis" d={`M0 0V${HEIGHT}H${WIDTH}`} />
      <polyline class="curve" points={curve.map(place).join(" ")} />
      {["start", "middle", "end"].map((anchor, at) => (
        <g key={anchor} text-anchor={anchor as "start"}>
          <text x={(at * WIDTH) / 2} y={HEIGHT + 15}>
            {across[at]}
          </text>
          <text transform={`translate(-8 ${HEIGHT * (1 - at / 2)}) rotate(-90)`}>{upward[at]}</text>
        </g>
      ))}
      {marks.map(({ name, at }) => {
        const [x, y] = place(at);
        return (
          <g key={name} class={`surface ${name}`}>
            <path d={`M${x} ${y}V${HEIGHT}`} />
            <circle cx={x} cy={y} r={4.5} />
          </g>
        );
      })}
    </svg>
  );
}

/** What the buffer holds for a depth that runs from 0 at near to 1 at far. */
const asStored = (depth: number, format: DepthFormat): number => (format === "reversed" ? 1 - depth : depth);

function WholeRange({ lab: { setup, state } }: Part): JSX.Element {
  const { clipFromCamera: projection, modelDistance, volume } = setup;
  const { near, far } = volume;
  const point = (distance: number): number[] => [
    (distance - near) / (far - near),
    asStored(depthAtDistance(projection, distance), state.format),
  ];
  // Steps that are even in depth catch the steep part, and steps that are even in distance the flat part.
  const shares = Array.from({ length: 61 }, (_, at) => at / 60);
  const distances = shares.flatMap((share) => [distanceAtDepth(projection, share), near + share * (far - near)]);
  const isInRange = modelDistance >= near && modelDistance <= far;
  return (
    <div class="card">
      <h4>Depth against distance</h4>
      <Plot
        label="Depth against distance, from near to far."
        curve={distances.sort((a, b) => a - b).map(point)}
        across={[show(near), "distance", show(far)]}
        upward={["0", "stored depth", "1"]}
        marks={isInRange ? [{ name: "front", at: point(modelDistance) }] : []}
      />
      <p class="muted">Half of all depths are used up by distance {show(distanceAtDepth(projection, 0.5), 3)}.</p>
    </div>
  );
}

/** From the eye, before any format has rounded its depth. */
function distanceOf({ corners, weights, screenWeights }: ExplainedFragment, { state, setup }: Part["lab"]): number {
  const mixed = (k: number): number => corners.reduce((sum, corner, at) => sum + weights[at] * corner[k], 0);
  const evenly = corners.reduce((sum, corner, at) => sum + (screenWeights[at] * corner[2]) / corner[3], 0);
  return distanceAtDepth(setup.drawnFromCamera, ((state.correction ? mixed(2) / mixed(3) : evenly) + 1) / 2);
}

/** The two panels at the chosen pixel: the same fragments that the list shows. */
function CloseUp({ lab }: Part): JSX.Element {
  const { setup, state, bench } = lab;
  const fragments = bench.report?.fragments ?? [];
  if (fragments.length !== 2)
    return <p class="card">Click where the two panels overlap, to see their depths close up.</p>;
  const projection = setup.drawnFromCamera;
  const [back, front] = fragments.map((fragment) => distanceOf(fragment, lab));
  const stored = (distance: number): number =>
    asStored(DEPTH_FORMATS[state.format].round(Math.min(depthAtDistance(projection, distance), 1)), state.format);
  const step = smallestGap(projection, state.format, front);
  const reach = Math.min(Math.max(2.5 * state.gap, Math.min(2.5 * step, 1)), front - setup.volume.near);
  const [from, to] = [Math.min(front, back) - reach, Math.max(front, back) + reach];
  const [low, high] = [stored(from), stored(to)].sort((a, b) => a - b);
  const point = (distance: number): number[] => [
    (distance - from) / (to - from) || 0,
    high > low ? 0.12 + (0.84 * (stored(distance) - low)) / (high - low) : 0.5,
  ];
  const isTie = fragments[0].depth === fragments[1].depth;
  return (
    <div class="card">
      <h4>Close up, at the chosen pixel</h4>
      <Plot
        label="The stored depth near the two surfaces, as a staircase."
        curve={Array.from({ length: WIDTH + 1 }, (_, at) => point(from + (at / WIDTH) * (to - from)))}
        across={[show(from), "distance", show(to)]}
        upward={["", "stored depth", ""]}
        marks={[
          { name: "back", at: point(back) },
          { name: "front", at: point(front) },
        ]}
      />
      <p class="muted">Here the two panels are on {isTie ? "one step: a tie" : "different steps"}.</p>
    </div>
  );
}

function Gaps({ lab: { setup, state } }: Part): JSX.Element {
  return (
    <div class="card">
      <h4>Smallest gap told apart</h4>
      <table class="data gaps" aria-label="Smallest gap told apart">
        <tbody>
          {(Object.keys(FORMATS) as DepthFormat[]).map((format) => {
            const gap = smallestGap(setup.clipFromCamera, format, setup.modelDistance);
            return (
              <tr key={format} aria-current={format === state.format ? "true" : undefined}>
                <th scope="row">{FORMATS[format]}</th>
                <td>{Number.isFinite(gap) ? show(gap, 3) : "none"}</td>
                {state.panels && (
                  <td class={gap > state.gap ? "remark rejected" : "remark"}>
                    {gap > state.gap ? "too coarse" : "enough"}
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="muted">At the model’s distance, {show(setup.modelDistance, 3)}.</p>
    </div>
  );
}

export function DepthPanel({ lab }: Part): JSX.Element {
  const { modelDistance, volume } = lab.setup;
  const isInRange = modelDistance > volume.near && modelDistance < volume.far;
  return (
    <section class="panel" aria-label="Z-fighting">
      <FragmentList lab={lab} />
      <div class="cards even">
        <WholeRange lab={lab} />
        {isInRange && lab.state.panels && <CloseUp lab={lab} />}
        {isInRange ? <Gaps lab={lab} /> : <p class="card">The model’s centre is not between near and far.</p>}
      </div>
    </section>
  );
}
