import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { LabProps } from "../../labProps.ts";
import { ConventionControl } from "../controls/ConventionControl.tsx";
import { presetOf } from "../presets.ts";
import type { LessonId } from "../state.ts";
import { BENCH, EXERCISES, TOP, WRITE } from "./LessonPage.tsx";
import type { Lesson } from "./lesson.ts";
import { linkTo } from "./Placed.tsx";
import { ProgressFile } from "./ProgressFile.tsx";
import { useProgress } from "./progress.ts";
import { CHAPTERS, lessonOf, nameOf } from "./syllabus.ts";

export type Go = (lesson: LessonId, step: string) => void;

interface JumpProps {
  go: Go;
  lesson: LessonId;
  step?: string;
  class?: string;
  current?: boolean;
  children: ComponentChildren;
}

/** A real link, so that it can open in another tab. A plain click stays in this one, and keeps what was set. */
export function Jump({ go, lesson, step = TOP, current, children, ...rest }: JumpProps): JSX.Element {
  function onClick(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(lesson, step);
  }
  return (
    <a
      {...rest}
      href={linkTo({ ...presetOf(lesson), step }, lessonOf(lesson)?.bench?.scene)}
      aria-current={current ? "page" : undefined}
      onClick={onClick}
    >
      {children}
    </a>
  );
}

function placesIn({ steps, bench, write }: Lesson): string[][] {
  const more = [bench && [BENCH, bench.title], [EXERCISES, "Exercises"], write && [WRITE, "Write it yourself"]];
  return [...steps.map(({ id, title }) => [id, title]), ...more.filter((place) => place !== undefined)];
}

function Score({ lesson: { exercises } }: { lesson: Lesson }): JSX.Element | null {
  const { solved } = useProgress();
  const count = exercises.filter(({ id }) => solved[id]).length;
  if (count === 0) return null;
  return (
    <span class="done" role="img" aria-label={`, ${count} of ${exercises.length} solved`}>
      {count === exercises.length ? "✓" : `${count}/${exercises.length}`}
    </span>
  );
}

/** The lessons, and the places in the open one. On a narrow screen it folds away. */
export function Contents({ state, update, showProblem, go }: LabProps & { go: Go }): JSX.Element {
  const [open, setOpen] = useState(false);
  const leave: Go = (lesson, step) => {
    setOpen(false);
    go(lesson, step);
  };
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.parentElement?.scrollIntoView({ block: "nearest" });
  }, [state.lesson, open]);
  return (
    <nav class={open ? "contents open" : "contents"} aria-label="Course">
      <button type="button" class="button fold" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span>{nameOf(state.lesson)}</span> Contents
      </button>
      <div ref={list} class="chapters">
        {Object.entries(CHAPTERS).map(([chapter, ids]) => (
          <ol key={chapter} aria-label={chapter} data-chapter={chapter}>
            {ids.map((id) => {
              const lesson = lessonOf(id);
              return (
                <li key={id}>
                  <Jump go={leave} lesson={id} current={id === state.lesson}>
                    {nameOf(id)}
                    {lesson && <Score lesson={lesson} />}
                  </Jump>
                  {lesson && id === state.lesson && (
                    <ol class="places">
                      {placesIn(lesson).map(([step, title]) => (
                        <li key={step}>
                          <Jump go={leave} lesson={id} step={step}>
                            {title}
                          </Jump>
                        </li>
                      ))}
                    </ol>
                  )}
                </li>
              );
            })}
          </ol>
        ))}
      </div>
      <div class="settings">
        <p class="muted" aria-hidden="true">
          Signs of near and far
        </p>
        <ConventionControl state={state} update={update} />
        <ProgressFile showProblem={showProblem} />
      </div>
    </nav>
  );
}
