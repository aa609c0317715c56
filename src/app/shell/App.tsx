import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import { FIRST_PAGE } from "../lab/presets.ts";
import { handOver, isToCompare } from "../lab/write/handover.ts";
import type { LabProps } from "../labProps.ts";
import { INITIAL_STATE, type PageState } from "../link/link.ts";
import { useLinkedState } from "../link/useLinkedState.ts";
import type { ViewerState } from "../viewer/state.ts";
import { Viewer } from "../viewer/Viewer.tsx";
import { Header } from "./Header.tsx";
import { LabHost } from "./LabHost.tsx";
import { Notices } from "./Notices.tsx";
import { droppedFiles } from "./sources.ts";
import { useDrop } from "./useDrop.ts";
import { ENVIRONMENT_NAME, useEnvironment } from "./useEnvironment.ts";
import { useScenes } from "./useScenes.ts";

export function App(): JSX.Element {
  const [problem, showProblem] = useState<string | undefined>();
  const [{ page, viewer, lab }, setState] = useLinkedState(showProblem);

  function change(page: Partial<PageState["page"]>, viewer?: Partial<ViewerState>): void {
    setState((state) => ({
      ...state,
      page: { ...state.page, ...page },
      viewer: viewer ? { ...state.viewer, ...viewer } : state.viewer,
    }));
  }

  const updateLab: LabProps["update"] = (changes) =>
    setState((state) => ({
      ...state,
      lab: { ...state.lab, ...(typeof changes === "function" ? changes(state.lab) : changes) },
    }));

  const scenes = useScenes(page.scene, (scene, settings) => change({ scene }, settings), showProblem);
  const { opened, wanted } = scenes;
  const environment = useEnvironment(opened, (changes) => change({}, changes), showProblem);
  const leaving = opened?.source !== wanted;
  // The z-fighting panels stand in for the scene, until a scene or a file is asked for.
  const showsPanels = page.view === "lab" && lab.tool === "depth" && lab.panels;
  const choice = wanted.type === "built-in" ? wanted.id : "file";

  function chooseScene(scene: typeof choice): void {
    if (showsPanels) updateLab({ panels: false });
    if (scene !== choice) scenes.choose(scene);
  }

  function changeView(view: typeof page.view): void {
    change({ view });
    // A newcomer starts at the course's beginning. Someone who brought a file wants to see it.
    if (view === "lab" && lab === INITIAL_STATE.lab && choice !== "file") updateLab(FIRST_PAGE);
  }

  function openFiles(files: File[]): void {
    if (showsPanels) updateLab({ panels: false });
    if (files.length === 1 && ENVIRONMENT_NAME.test(files[0].name)) environment.open(files[0]);
    else scenes.openFiles(files);
  }

  function takeDropped(files: File[]): void {
    if (isToCompare(files, choice === "file")) {
      handOver(files);
      change({ view: "lab" });
      updateLab({ ...FIRST_PAGE, lesson: "compare" });
    } else {
      openFiles(files);
    }
  }

  const dropping = useDrop((data) =>
    droppedFiles(data).then(takeDropped, (error) => showProblem(`Could not read the folder. ${messageOf(error)}`)),
  );

  return (
    <>
      {page.embed ? (
        <header class="unseen">
          <h1>Scanlight</h1>
        </header>
      ) : (
        <Header
          view={page.view}
          scene={showsPanels ? undefined : choice}
          fileName={scenes.file?.name}
          onView={changeView}
          onScene={chooseScene}
          onFiles={openFiles}
        />
      )}
      <main>
        {page.view === "viewer" ? (
          <Viewer
            opened={opened}
            loading={scenes.loading !== undefined}
            leaving={leaving}
            state={viewer}
            update={(changes) => change({}, changes)}
            environment={environment}
            reopen={scenes.reopen}
            showProblem={showProblem}
          />
        ) : (
          <LabHost
            opened={opened}
            leaving={leaving}
            up={viewer.up}
            embedded={page.embed}
            state={lab}
            update={updateLab}
            chooseScene={scenes.choose}
            showProblem={showProblem}
          />
        )}
        <Notices
          session={scenes}
          problem={problem}
          onDismiss={() => showProblem(undefined)}
          onRestart={scenes.restart}
        />
        {dropping && (
          <div class="drop-zone">
            <strong>Drop to open</strong>A model or a scene document, as files, a folder or a zip. An HDR or EXR file
            becomes the environment. Nothing is uploaded.
          </div>
        )}
      </main>
    </>
  );
}
