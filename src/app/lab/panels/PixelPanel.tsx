// One fragment in detail: its primitive before and after clipping, its spans, and its weights.
import type { JSX } from "preact";
import type { ExplainedFragment } from "../../../explain/types.ts";
import { rejectingPlanes } from "../../../explain/vertex.ts";
import { PixelControl } from "../controls/toolControls.tsx";
import { listed, show, showColumns } from "../format.ts";
import type { Part } from "../part.ts";
import { FragmentList } from "./FragmentList.tsx";
import { PixelGrid } from "./PixelGrid.tsx";
import { ShadingCard } from "./ShadingCard.tsx";

const LETTERS = ["A", "B", "C"];
/** Where the corners are in the diagram of a triangle laid flat. */
const FLAT = [
  [40, 150],
  [220, 150],
  [130, 22],
];

function flat(weights: number[]): number[] {
  return [0, 1].map((axis) => weights.reduce((sum, weight, corner) => sum + weight * FLAT[corner][axis], 0));
}

function FlatTriangle({ label, children }: { label: string; children: JSX.Element | JSX.Element[] }): JSX.Element {
  return (
    <svg class="diagram flat" viewBox="0 0 260 170" role="img" aria-label={label}>
      <polygon class="whole" points={FLAT.join(" ")} />
      {children}
      {FLAT.map(([x, y], corner) => (
        <text
          key={LETTERS[corner]}
          class="corner"
          x={x + [-14, 14, 0][corner]}
          y={y + [8, 8, -8][corner]}
          text-anchor="middle"
        >
          {LETTERS[corner]}
        </text>
      ))}
    </svg>
  );
}

function Corners({
  title,
  rows,
}: {
  title: string;
  rows: [name: string, clip: number[], remark: string][];
}): JSX.Element {
  return (
    <div class="card">
      <h4>{title}</h4>
      <table class="data" aria-label={title}>
        <thead>
          <tr>
            <td />
            {["x", "y", "z", "w"].map((name) => (
              <th key={name} scope="col">
                <var>{name}</var>
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, clip, remark], at) => (
            <tr key={at}>
              <th scope="row">{name}</th>
              {clip.map((value, k) => (
                <td key={k}>{show(value, 3)}</td>
              ))}
              <td class="remark">{remark}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

const PLANES_BY_AXIS = [
  ["left", "right"],
  ["bottom", "top"],
  ["near", "far"],
];

function Clipping({ fragment: { corners, clipped, kind } }: { fragment: ExplainedFragment }): JSX.Element {
  const outside = (clip: number[]): string =>
    rejectingPlanes(clip).length > 0 ? `outside ${listed(rejectingPlanes(clip))}` : "inside";
  const touched = (clip: number[]): string[] =>
    PLANES_BY_AXIS.flatMap((names, axis) =>
      Math.abs(Math.abs(clip[axis] / clip[3]) - 1) < 1e-9 ? names[Number(clip[axis] > 0)] : [],
    );
  const originals = clipped.map(({ clip }) => LETTERS.find((_, at) => corners[at]?.join() === clip.join()));
  const isCut = originals.includes(undefined);
  return (
    <>
      {kind === "triangle" && (
        <div class="card">
          <h4>What clipping kept</h4>
          <FlatTriangle label={isCut ? `The triangle, cut to ${clipped.length} corners.` : "The triangle, kept whole."}>
            <polygon class="kept" points={clipped.map(({ weights }) => flat(weights)).join(" ")} />
          </FlatTriangle>
          <p class="muted">
            {isCut
              ? `The triangle laid flat. ${clipped.length} corners are left.`
              : "Nothing was cut from this triangle."}
          </p>
        </div>
      )}
      <Corners title="Before clipping" rows={corners.map((clip, at) => [LETTERS[at], clip, outside(clip)])} />
      <Corners
        title="After clipping"
        rows={clipped.map(({ clip }, at) => [
          originals[at] ?? "new",
          clip,
          originals[at] ? "" : `on ${listed(touched(clip))}`,
        ])}
      />
    </>
  );
}

function Weights({ fragment: { weights, screenWeights, kind } }: { fragment: ExplainedFragment }): JSX.Element {
  const [x, y] = flat(weights);
  return (
    <div class="card">
      <h4>Barycentric weights</h4>
      {kind === "triangle" && (
        <FlatTriangle label="The pixel’s place in the triangle.">
          <path class="spoke" d={FLAT.map((corner) => `M${corner}L${x} ${y}`).join("")} />
          <circle class="spot" cx={x} cy={y} r={4} />
        </FlatTriangle>
      )}
      <table class="data" aria-label="Barycentric weights">
        <thead>
          <tr>
            <td />
            {weights.map((_, at) => (
              <th key={at} scope="col">
                {LETTERS[at]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries({ Used: weights, Uncorrected: screenWeights }).map(([name, row]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {row.map((weight, at) => (
                <td key={at}>{weight.toFixed(3).replace("-", "−")}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ClippingPanel({ lab }: Part): JSX.Element {
  const { fragment, report } = lab.bench;
  return (
    <section class="panel" aria-label="Clipping">
      <div class="cards even">
        {fragment ? (
          <Clipping fragment={fragment} />
        ) : (
          report && <p class="card">Nothing covers this pixel. Click the model.</p>
        )}
      </div>
    </section>
  );
}

export function PixelPanel({ lab }: Part): JSX.Element {
  const { fragment, report } = lab.bench;
  const [x, y] = report?.pixel ?? lab.state.pixel;
  const span = fragment?.spans.find((span) => span.y === y && span.start <= x && x < span.end);
  return (
    <section class="panel" aria-label="Explain a pixel">
      <div class="strip">
        <div class="strip-field">
          <PixelControl lab={lab} />
        </div>
        <p class="muted">Click the camera’s picture, or use the arrow keys on it. Then choose a fragment.</p>
      </div>
      <FragmentList lab={lab} choosable />
      {fragment && <ShadingCard fragment={fragment} />}
      {fragment && (
        <div class="cards even">
          <div class="card">
            <h4>Edges and spans</h4>
            <PixelGrid
              label="The pixels round the chosen one."
              area={{ x: x - 9, y: y - 6, width: 19, height: 13 }}
              primitive={fragment}
              row={y}
              pixel={[x, y]}
            />
            {span && (
              <p class="muted">
                In row {y} its span is {showColumns(span)}.
              </p>
            )}
          </div>
          <Weights fragment={fragment} />
          <Clipping fragment={fragment} />
        </div>
      )}
    </section>
  );
}
