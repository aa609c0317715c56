// Moving about the course. Each lesson keeps what was set in it, and the page scrolls to whatever a link is about.
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LabProps } from "../../labProps.ts";
import { decodeLink } from "../../link/link.ts";
import { labLink } from "../link.ts";
import { presetOf } from "../presets.ts";
import type { LabState, LessonId } from "../state.ts";
import type { Go } from "./Contents.tsx";
import { BENCH, TOP } from "./LessonPage.tsx";
import { lessonOf } from "./syllabus.ts";

const left = new Map<LessonId, Pick<LabProps, "state" | "sceneId">>();

/** A link without a step is about the bench, unless it says nothing at all. */
function placeOf(state: LabState): string {
  return state.step ?? (labLink.encode(state).size > 0 ? BENCH : TOP);
}

export function useNavigation(page: RefObject<HTMLElement | null>, props: LabProps): Go {
  const { state, sceneId, scene, leaving, update, chooseScene } = props;
  const [jump, setJump] = useState<{ to?: string; focus?: boolean }>({});
  /** The next scene to arrive was asked for by a lesson or a link, and not from the row of scenes. */
  const expectsScene = useRef(true);
  if (!leaving) left.set(state.lesson, { state, sceneId });

  useEffect(() => {
    function onLink(): void {
      expectsScene.current = true;
      setJump({});
    }
    addEventListener("hashchange", onLink);
    return () => removeEventListener("hashchange", onLink);
  }, []);

  useLayoutEffect(() => {
    const place = page.current?.querySelector<HTMLElement>(`[data-step="${jump.to ?? placeOf(state)}"]`);
    // The bench is taller than most, so its words give way to its pictures.
    const target = (jump.to ? undefined : place?.querySelector(".bench")) ?? place;
    if (target) target.scrollIntoView();
    else page.current?.scrollTo(0, 0);
    const heading = (place ?? page.current)?.querySelector<HTMLElement>("h2, h3");
    if (!heading || !jump.focus) return;
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
  }, [jump, state.lesson]);

  useEffect(() => {
    if (leaving) return;
    // A scene or a file that the student chose should be seen.
    if (!expectsScene.current) {
      const bench = page.current?.querySelector(".bench .views");
      if (bench) bench.scrollIntoView({ block: "nearest" });
      else if (sceneId === null) go("explore", TOP);
    }
    expectsScene.current = false;
  }, [scene]);

  useEffect(() => {
    if (!leaving) expectsScene.current = false;
  }, [jump]);

  // A link to a place in a lesson that names no scene means the one that the lesson's text speaks of.
  useEffect(() => {
    const { page, lab } = decodeLink(location.hash).state;
    const suited = lessonOf(lab.lesson)?.bench?.scene;
    const needsScene = page.embed ? lab.step === BENCH : lab.step !== null;
    if (jump.to || !needsScene || !suited || page.scene !== null || sceneId === null) return;
    expectsScene.current = suited !== sceneId;
    chooseScene(suited);
  }, [jump]);

  function go(lesson: LessonId, step: string): void {
    setJump({ to: step, focus: true });
    if (lesson === state.lesson) return;
    const before = left.get(lesson);
    const { convention, large } = state;
    const settings = before?.state ?? presetOf(lesson);
    const typed = settings.convention === convention ? settings.typed : {};
    update({ ...settings, typed, convention, large, step: lessonOf(lesson) ? step : null, given: {} });
    // Someone who brought a file wants to see the lessons with it.
    const suited = lessonOf(lesson)?.bench?.scene;
    const wanted = (suited || lesson === "explore" ? before?.sceneId : undefined) ?? suited;
    expectsScene.current = true;
    if (wanted && sceneId !== null) chooseScene(wanted);
  }

  return go;
}
