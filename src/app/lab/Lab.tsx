import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { DARK, useMedia } from "../controls/hooks.ts";
import type { LabProps } from "../labProps.ts";
import { Contents, Jump } from "./course/Contents.tsx";
import { BENCH, Embedded, EXERCISES, LessonPage, SharedBench, TOP, WRITE } from "./course/LessonPage.tsx";
import { lessonOf, nameOf } from "./course/syllabus.ts";
import { useNavigation } from "./course/useNavigation.ts";
import { WORKSHOP } from "./course/workshop.ts";
import { EXPLORE } from "./explore.tsx";
import { inkVariables } from "./parts/inks.ts";
import { Prose } from "./parts/Prose.tsx";
import { LESSON_IDS } from "./state.ts";
import "./styles/course.css";
import "./styles/contents.css";
import "./styles/controls.css";
import "./styles/figures.css";
import "./styles/drawing.css";
import "./styles/matrix.css";
import "./styles/exercises.css";
import "./styles/bench.css";
import "./styles/views.css";
import "./styles/panels.css";
import "./styles/diagrams.css";
import "./styles/embed.css";

/** In a lesson the wheel scrolls, also over a picture, until that picture is clicked. */
function keepScrolling(event: WheelEvent): void {
  if (!event.ctrlKey && event.target !== document.activeElement) event.stopPropagation();
}

export function Lab(props: LabProps): JSX.Element {
  const { state, sceneName, embedded, showProblem } = props;
  const page = useRef<HTMLDivElement>(null);
  const go = useNavigation(page, props);
  const inks = inkVariables(useMedia(DARK));
  const lesson = lessonOf(state.lesson);
  const next = LESSON_IDS[LESSON_IDS.indexOf(state.lesson) + 1];

  const places = [
    TOP,
    BENCH,
    EXERCISES,
    WRITE,
    ...[...(lesson?.steps ?? []), ...(lesson?.exercises ?? [])].map(({ id }) => id),
  ];
  useEffect(() => {
    if (state.step && !places.includes(state.step))
      showProblem(`This link names “${state.step}”, which is not in this lesson.`);
  }, [state.lesson, state.step]);

  const workshop = WORKSHOP[state.lesson];
  const { title, lead } = lesson ?? workshop ?? { title: "Explore" };
  const kind = lesson ? (lesson.bench ? "lesson" : "lesson flat") : workshop ? "flat" : "explore";
  const other = workshop ? <workshop.Page /> : <SharedBench {...props} title={title} plan={EXPLORE} />;
  if (embedded) {
    return (
      <section key={state.lesson} class={`lab embedded ${kind}`} style={inks} aria-label={`Lab: ${sceneName}`}>
        {lesson ? <Embedded {...props} lesson={lesson} /> : other}
      </section>
    );
  }
  return (
    <section class={`lab ${kind}`} style={inks} aria-label={`Lab: ${sceneName}`}>
      <Contents {...props} go={go} />
      <div ref={page} class="page" onWheelCapture={lesson && keepScrolling}>
        <article key={state.lesson}>
          <h2 class={lead ? undefined : "unseen"}>{title}</h2>
          {lead && (
            <div class="lead">
              <Prose text={lead} />
            </div>
          )}
          {!lesson && !workshop && <h3 class="unseen">The bench</h3>}
          {lesson ? <LessonPage {...props} lesson={lesson} /> : other}
          {lesson && (
            <Jump go={go} lesson={next} class="button primary onward">
              Next: {nameOf(next)}
            </Jump>
          )}
        </article>
      </div>
    </section>
  );
}
