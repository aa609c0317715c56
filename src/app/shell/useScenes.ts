import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FileChoice, Source } from "../engine/messages.ts";
import type { PageState } from "../link/link.ts";
import type { SceneId } from "../scenes/catalog.ts";
import { firstLook, type ViewerState } from "../viewer/state.ts";
import { type Session, useSession } from "./session.ts";
import { BUILT_IN, filesSource, modelInAddress } from "./sources.ts";

type Choice = PageState["page"]["scene"];

interface Scenes extends Omit<Session, "open"> {
  /** The scene that the state is meant for. It is open, or on its way. */
  wanted: Source;
  /** The last file that was opened. */
  file?: Source;
  choose(scene: SceneId | "file"): void;
  openFiles(files: File[]): void;
  /** Opens another of the models that came with the open file, or another of its variants. */
  reopen(choice: FileChoice): void;
  restart(): void;
}

/** The settings that make sense for one scene only. */
const NEW_SCENE: Partial<ViewerState> = {
  orbit: null,
  up: "own",
  camera: null,
  clip: null,
  time: 0,
  section: "none",
  hide: [],
  focus: null,
};
const MISSING_FILE = "This link was made with a file, and a link cannot hold one. Open the file again to see it.";

/** Keeps the chosen scene open. A file becomes the choice only once it has opened, so a bad one changes nothing. */
export function useScenes(
  choice: Choice,
  setChoice: (choice: Choice, settings: Partial<ViewerState>) => void,
  showProblem: (message?: string) => void,
): Scenes {
  const [model] = useState(() => modelInAddress(location.href));
  const [file, setFile] = useState(model.source);
  // Also when it failed to open: what it lacked may come next.
  const lastGiven = useRef<Source | undefined>(undefined);
  const { open, cancel, opened, loading, dead } = useSession(showProblem);
  const wantsFile = choice === "file" || (choice === null && file === model.source);
  const wanted = wantsFile && file ? file : BUILT_IN[choice === "file" || choice === null ? "teapot" : choice];

  function openWanted(): void {
    open(wanted, {
      onOpened: (info) => wanted === file && choice === null && setChoice("file", firstLook(info)),
      onFailed() {
        if (wanted !== file) return;
        setFile(undefined);
        setChoice(null, NEW_SCENE);
      },
    });
  }

  function openFile(source: Source, keepsView = false): void {
    lastGiven.current = source;
    showProblem(undefined);
    open(source, {
      onOpened(info) {
        setFile(source);
        setChoice("file", keepsView ? {} : { ...NEW_SCENE, ...firstLook(info) });
      },
      // It may have overtaken the scene that it should now fall back on.
      onFailed: () => opened?.source !== wanted && openWanted(),
    });
  }

  useLayoutEffect(() => {
    if (opened?.source !== wanted || loading) openWanted();
  }, [wanted]);

  useLayoutEffect(() => {
    if (model.problem) showProblem(model.problem);
    else if (choice === "file" && !file) showProblem(MISSING_FILE);
  }, [choice === "file" && !file]);

  return {
    opened,
    loading,
    dead,
    cancel,
    wanted,
    file,
    choose(scene) {
      showProblem(undefined);
      if (scene !== "file") setChoice(scene, NEW_SCENE);
      else if (file) openFile(file);
    },
    openFiles(files) {
      if (files.length > 0) openFile(filesSource(files, lastGiven.current));
      else showProblem("There is no file in that folder.");
    },
    reopen(choice) {
      if (file && file.type !== "built-in") openFile({ ...file, variant: undefined, ...choice }, !choice.entry);
    },
    restart() {
      showProblem(undefined);
      openWanted();
    },
  };
}
