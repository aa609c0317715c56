import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { REDUCED_MOTION, useMedia } from "../../controls/hooks.ts";
import { isNormalizing } from "../chain/projection.ts";
import { placeAmong, type Stop, stageAt, stopsOf } from "../chain/stops.ts";
import { capitalized } from "../format.ts";
import type { Part } from "../part.ts";
import { Formula, Phrase } from "../parts/Prose.tsx";
import { tex, texOf } from "../parts/tex.ts";
import type { LabState } from "../state.ts";

const MS_PER_STOP = 900;

function describe({ space, after, stage }: Stop, state: LabState, stops: Stop[]): string {
  if (after)
    return `$${texOf(after.name)}$ ${after.purpose}${after.home === "squeeze" ? ", once $w$ is divided out" : ""}.`;
  const inPerspective = state.projection === "perspective";
  if (space === "canonical" && !stops.some((stop) => stop.space === "clip"))
    return "$S$ scales the box to the cube from −1 to 1.";
  if (space === "canonical" && inPerspective && !state.divide)
    return "Every point is divided by the same number, so the frustum keeps its shape.";
  if (space === "clip" && isNormalizing(state))
    return "$N$ has put the distance into $w$, and reworked $z$. Nothing is divided yet.";
  return [
    "The model in its own coordinates, before any matrix.",
    tex`$M_\mathrm{model}$ has placed the model in the world.`,
    tex`$M_\mathrm{cam}$ has moved everything so that the eye is at the origin, looking down $-z$.`,
    inPerspective
      ? tex`$M_\mathrm{per}$ has set the sides at 45°, and put ${state.convention === "signed" ? "$z$" : "the distance"} into $w$. Nothing is divided yet.`
      : "The projection has turned the view volume into a cube, and left $w = 1$.",
    inPerspective
      ? "Dividing by $w$ has squeezed the frustum into the cube from −1 to 1."
      : "Dividing by $w = 1$ changes nothing.",
    tex`$M_\mathrm{vp}$ has stretched the cube over the pixels. Its depth goes to the depth buffer.`,
  ][stage];
}

/** What the scene is after a factor. The model's own factors go by their letters. */
const WORDS: Record<string, string> = {
  move: "Moved",
  squeeze: "Box",
  centre: "Centred",
  shear: "Sheared",
  spread: "Scaled",
};

const wordFor = ({ space, after }: Stop): string | undefined =>
  space ? capitalized(space) : WORDS[String(after?.home)];

const nameOf = ({ space, after }: Stop): string =>
  space ? `${space} space` : `after ${after?.name.replace("_", " ")}`;

/** `range` is the first and the last space on offer, unless the stage lies outside them. */
export function StageSlider({ lab: { state, setup, update }, range }: Part & { range: number[] }): JSX.Element {
  const still = useMedia(REDUCED_MOTION);
  const animation = useRef(0);
  const stop = (): void => cancelAnimationFrame(animation.current);
  useEffect(() => stop, []);
  const reach = useRef(range);
  reach.current = [
    Math.min(reach.current[0], Math.floor(state.stage)),
    Math.max(reach.current[1], Math.ceil(state.stage)),
  ];
  const all = stopsOf(state, setup);
  const stops = all.filter(({ stage }) => stage >= reach.current[0] && stage <= reach.current[1]);
  const place = placeAmong(stops, state.stage);

  function glide(to: number): void {
    stop();
    const start = performance.now();
    const duration = still ? 0 : MS_PER_STOP * Math.abs(to - place) ** 0.8;
    function tick(): void {
      const share = duration > 0 ? Math.min((performance.now() - start) / duration, 1) : 1;
      update({ stage: stageAt(stops, share < 1 ? place + (to - place) * share * share * (3 - 2 * share) : to) });
      if (share < 1) animation.current = requestAnimationFrame(tick);
    }
    tick();
  }

  const nearest = Math.round(place);
  const [before, after] = [Math.floor(place), Math.ceil(place)].map((at) => nameOf(stops[at]));
  const isBetween = Math.abs(place - nearest) > 0.01;
  return (
    <div class="stages" style={{ "--stops": stops.length }}>
      <input
        type="range"
        aria-label="Stage"
        aria-valuetext={
          isBetween ? `${Math.round(100 * (place % 1))}% from ${before} to ${after}` : nameOf(stops[nearest])
        }
        min={0}
        max={stops.length - 1}
        step={0.025}
        value={place}
        onInput={(event) => {
          stop();
          update({ stage: stageAt(stops, event.currentTarget.valueAsNumber) });
        }}
      />
      <div class={stops.length > 7 ? "stops crowded" : "stops"}>
        {stops.map((stop, at) => (
          <button
            key={stop.stage}
            type="button"
            aria-label={wordFor(stop) ? undefined : capitalized(nameOf(stop))}
            aria-current={at === nearest ? "step" : undefined}
            onClick={() => glide(at)}
          >
            {wordFor(stop) ?? <Formula text={texOf(stop.after?.name ?? "")} />}
          </button>
        ))}
      </div>
      <p>
        <Phrase text={describe(stops[nearest], state, all)} />
      </p>
    </div>
  );
}
