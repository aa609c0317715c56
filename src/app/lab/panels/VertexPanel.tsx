import type { JSX } from "preact";
import type { ClipPlane } from "../../../explain/vertex.ts";
import { type Journey, journeyOf } from "../chain/journey.ts";
import { conventionOf, hasNegativeW } from "../chain/projection.ts";
import { nearestStop } from "../chain/stops.ts";
import { Vector } from "../controls/fields.tsx";
import { capitalized, listed, show } from "../format.ts";
import type { Part } from "../part.ts";
import { Formula, Phrase } from "../parts/Prose.tsx";
import { num, texOf } from "../parts/tex.ts";
import { type LabState, SPACES } from "../state.ts";

const SIDES: Record<ClipPlane, string> = {
  left: "x < -w",
  right: "x > w",
  bottom: "y < -w",
  top: "y > w",
  near: "z < -w",
  far: "z > w",
};

function verdict({ rejectedBy, pixel, divisor }: Journey, state: LabState): string {
  const isPlain = conventionOf(state) === "opengl" && state.divide;
  const named = rejectedBy.map((plane) => (isPlain ? `${plane} ($${SIDES[plane]}$)` : plane));
  const [column, row] = pixel?.map(Math.round) ?? [];
  return [
    pixel
      ? `Inside all six planes. It lands in column ${column}, row ${row} from the top, of ${state.size.replace("x", " × ")} pixels.`
      : `Rejected by the ${listed(named)} plane${rejectedBy.length > 1 ? "s" : ""}.`,
    hasNegativeW(state) && "Signed, a visible point has $w < 0$, so all four coordinates are negated before clipping.",
    !state.divide &&
      `With the divide off, every $x$ and $y$ is divided by the target’s $w$, ${show(divisor, 3)}, and $z$ runs evenly from near to far.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** `last` is the last space to show. */
export function VertexPanel({ lab, last = 5 }: Part & { last?: number }): JSX.Element {
  const { state, setup } = lab;
  const journey = journeyOf(state, setup);
  const { model, camera, projection, viewport } = setup.chain;
  const divide = state.divide ? "÷w" : `÷${num(journey.divisor)}`;
  const steps = ["p", model.name, camera.name, projection.name, divide, viewport.name];
  const current = nearestStop(state, setup).space;
  // The student's own numbers are shown with every digit that they gave.
  const text = (value: number, index: number): string =>
    index === 0 ? String(value).replace("-", "−") : show(value, 3);
  return (
    <section class="panel" aria-label="Follow a vertex">
      <div class="strip">
        <div class="strip-field">
          <Vector lab={lab} label="Point" field="point" />
        </div>
        <p class="muted">Type a point in object space, or click the model in the camera’s picture.</p>
      </div>
      <ol class="journey">
        {SPACES.slice(0, last + 1).map((space, index) => (
          <li key={space} aria-current={space === current ? "step" : undefined}>
            <div class="heading">
              <b>{capitalized(space)}</b>
              <Formula text={texOf(steps[index])} />
            </div>
            <output aria-label={`In ${space} space`} aria-live="off">
              {journey.spaces[space]
                ? `(${journey.spaces[space]
                    .slice(0, 3)
                    .map((value) => text(value, index))
                    .join(", ")})`
                : "at infinity"}
            </output>
            {space === "clip" && (
              <span>
                <Formula text="w" /> = {show(journey.spaces.clip[3], 3)}
              </span>
            )}
          </li>
        ))}
      </ol>
      {last > 2 && (
        <p class={journey.pixel ? "verdict" : "verdict rejected"} aria-live="polite">
          <Phrase text={verdict(journey, state)} />
        </p>
      )}
    </section>
  );
}
