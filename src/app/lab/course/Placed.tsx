// A figure or an exercise in its place in the course: a link can name it, and give it numbers.
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { LabProps } from "../../labProps.ts";
import { encodeLink, INITIAL_STATE } from "../../link/link.ts";
import { ExerciseCard } from "../exercises/ExerciseCard.tsx";
import { type Exercise, numbersFor, refusalOf } from "../exercises/exercise.ts";
import { Copy } from "../parts/Copy.tsx";
import { FigureCard } from "../parts/FigureCard.tsx";
import { givenOf, type Values, withGiven } from "../parts/numbers.ts";
import { presetOf } from "../presets.ts";
import type { LabState } from "../state.ts";
import type { Step } from "./lesson.ts";
import { record, useProgress } from "./progress.ts";

/** The address holds one figure's numbers. The others keep theirs here, for as long as the page is open. */
const remembered = new Map<string, Values>();

export function linkTo(lab: LabState, scene: LabProps["sceneId"] | "file" = null, embed = false): string {
  const page = { ...INITIAL_STATE.page, view: "lab", scene, embed } as const;
  return new URL(encodeLink({ ...INITIAL_STATE, page, lab }), location.href).href;
}

/** Buttons that copy the address of one part of the page, and a frame for a lecturer's own page. */
export function Share({
  title,
  state,
  scene,
}: {
  title: string;
  state: LabState;
  scene?: LabProps["sceneId"] | "file";
}): JSX.Element {
  const frame = (): string =>
    `<iframe src="${linkTo(state, scene, true).replaceAll("&", "&amp;")}" title="${title}" width="800" height="500" allow="clipboard-write"></iframe>`;
  return (
    <>
      <Copy label="Copy link" subject={`to ${title}`} text={() => linkTo(state, scene)} />
      <Copy label="Embed" subject={title} text={frame} />
    </>
  );
}

/** The numbers that the address gives this part, if it can take them, or else the last that it had. */
function useNumbers(
  { state, showProblem }: LabProps,
  id: string,
  start: Values,
  refuses: (values: Values) => unknown,
): Values {
  const key = `${state.lesson}/${id}`;
  const linked = state.step === id ? withGiven(start, state.given) : undefined;
  const problem = typeof linked === "string" ? linked : linked && refuses(linked);
  useEffect(() => {
    if (problem) showProblem(`The numbers in this link do not suit “${id}”, which shows its own instead. ${problem}`);
  }, [problem]);
  if (linked && !problem) remembered.set(key, linked as Values);
  return remembered.get(key) ?? start;
}

function only({ lesson, convention }: LabState, step: string, given: LabState["given"]): LabState {
  return { ...presetOf(lesson), convention, step, given };
}

export function PlacedFigure({ step: { id, title, figure }, ...props }: LabProps & { step: Step }): JSX.Element {
  const values = useNumbers(props, id, figure.start, (values) => figure.refuses?.(values));
  return (
    <FigureCard
      figure={figure}
      title={title}
      values={values}
      signed={props.state.convention === "signed"}
      onChange={(values) => props.update({ step: id, given: givenOf(values, figure.start) })}
      actions={<Share title={title} state={only(props.state, id, givenOf(values, figure.start))} />}
    />
  );
}

export function PlacedExercise({ exercise, ...props }: LabProps & { exercise: Exercise }): JSX.Element {
  const { id, title } = exercise;
  const { solved, rounds } = useProgress();
  const round = rounds[id] ?? 0;
  const seeded = useMemo(() => numbersFor(exercise, round), [exercise, round]);
  const given = useNumbers(props, id, seeded, (values) => refusalOf(exercise, values));
  function renew(): void {
    record("rounds", id, round + 1);
    props.update({ step: id, given: givenOf(numbersFor(exercise, round + 1)) });
  }
  return (
    <ExerciseCard
      exercise={exercise}
      given={given}
      signed={props.state.convention === "signed"}
      solved={solved[id] ?? false}
      onSolved={() => record("solved", id, true)}
      onNewNumbers={renew}
      actions={<Share title={title} state={only(props.state, id, givenOf(given))} />}
    />
  );
}
