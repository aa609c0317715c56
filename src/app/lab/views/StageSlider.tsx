import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { isNormalizing } from "../chain/projection.ts";
import { placeAmong, type Stop, stageAt, stopsOf } from "../chain/stops.ts";
import { capitalized } from "../format.ts";
import type { Part } from "../part.ts";
import { Formula, Phrase } from "../parts/Prose.tsx";
import { StopSlider } from "../parts/StopSlider.tsx";
import { tex, texOf } from "../parts/tex.ts";
import type { LabState } from "../state.ts";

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
  const reach = useRef(range);
  reach.current = [
    Math.min(reach.current[0], Math.floor(state.stage)),
    Math.max(reach.current[1], Math.ceil(state.stage)),
  ];
  const all = stopsOf(state, setup);
  const stops = all.filter(({ stage }) => stage >= reach.current[0] && stage <= reach.current[1]);
  const place = placeAmong(stops, state.stage);
  const faceOf = (stop: Stop): JSX.Element | string =>
    wordFor(stop) ?? <Formula text={texOf(stop.after?.name ?? "")} />;
  return (
    <StopSlider
      label="Stage"
      stops={stops.map((stop) => ({ name: nameOf(stop), face: faceOf(stop) }))}
      place={place}
      onChange={(to) => update({ stage: stageAt(stops, to) })}
    >
      <p>
        <Phrase text={describe(stops[Math.round(place)], state, all)} />
      </p>
    </StopSlider>
  );
}
