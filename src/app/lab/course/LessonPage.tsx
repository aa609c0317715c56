import { Fragment, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { LabProps } from "../../labProps.ts";
import { Bench } from "../Bench.tsx";
import { Prose } from "../parts/Prose.tsx";
import { type StageId, WriteIt } from "../write/WriteIt.tsx";
import { type Lesson, type Text, textOf } from "./lesson.ts";
import { PlacedExercise, PlacedFigure, Share } from "./Placed.tsx";

/** The places in a lesson that are neither a step nor an exercise. */
export const [TOP, BENCH, EXERCISES, WRITE] = ["start", "bench", "exercises", "write"];

function Passage({ text, signed }: { text: Text; signed: boolean }): JSX.Element {
  return useMemo(() => <Prose text={textOf(text, signed)} />, [text, signed]);
}

export function SharedBench({
  title,
  ...props
}: Omit<Parameters<typeof Bench>[0], "actions"> & { title: string }): JSX.Element {
  const state = { ...props.state, step: null, given: {} };
  return <Bench {...props} actions={<Share title={title} state={state} scene={props.sceneId ?? "file"} />} />;
}

/** What `embed=1` shows: the step or exercise that the link names, or else the bench, or else the first step. */
export function Embedded({ lesson, ...props }: LabProps & { lesson: Lesson }): JSX.Element {
  const exercise = lesson.exercises.find(({ id }) => id === props.state.step);
  const step = lesson.steps.find(({ id }) => id === props.state.step);
  if (exercise) return <PlacedExercise {...props} exercise={exercise} />;
  if (step || !lesson.bench) return <PlacedFigure {...props} step={step ?? lesson.steps[0]} />;
  return <SharedBench {...props} title={lesson.title} plan={lesson.bench} />;
}

export function LessonPage({ lesson, ...props }: LabProps & { lesson: Lesson }): JSX.Element {
  const { steps, bench, exercises, write } = lesson;
  const signed = props.state.convention === "signed";
  return (
    <>
      {steps.map((step) => (
        <section key={step.id} data-step={step.id}>
          <h3>{step.title}</h3>
          <Passage text={step.text} signed={signed} />
          <PlacedFigure {...props} step={step} />
          {step.after && <Passage text={step.after} signed={signed} />}
        </section>
      ))}
      {bench && (
        <section data-step={BENCH}>
          <h3>{bench.title}</h3>
          <Passage text={bench.text} signed={signed} />
          <SharedBench {...props} title={lesson.title} plan={bench} />
        </section>
      )}
      <section data-step={EXERCISES}>
        <h3>Exercises</h3>
        <p class="muted">Work each out on paper first. Fractions will do, and so will two decimals.</p>
        {exercises.map((exercise) => (
          <div key={exercise.id} data-step={exercise.id}>
            <PlacedExercise {...props} exercise={exercise} />
          </div>
        ))}
      </section>
      {write && (
        <section data-step={WRITE}>
          <h3>Write it yourself</h3>
          <Passage
            text="Your function takes the place of Scanlight’s own, inside the real pipeline. You see your picture beside the right one, and the first input on which the two differ."
            signed={signed}
          />
          {Object.entries(write).map(([stage, heading]) => (
            <Fragment key={stage}>
              <h4>{heading}</h4>
              <WriteIt stage={stage as StageId} />
            </Fragment>
          ))}
        </section>
      )}
    </>
  );
}
