import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.ts";
import type { EnvironmentFile } from "../engine/messages.ts";
import type { Update } from "../viewer/state.ts";
import { Closed } from "../worker/calls.ts";
import type { Opened } from "./session.ts";

/** The surroundings that the user has given. They stay when the scene changes. */
export interface Environment {
  chosen?: EnvironmentFile;
  /** A file is chosen only once it has been read, so a bad one changes nothing. */
  open(file: File): void;
  remove(): void;
}

export const ENVIRONMENT_NAME = /\.(hdr|exr)$/i;

export function useEnvironment(
  opened: Opened | undefined,
  update: Update,
  showProblem: (message?: string) => void,
): Environment {
  const [chosen, choose] = useState<EnvironmentFile>();
  const serials = useRef(0);

  async function open(file: File): Promise<void> {
    if (!opened) return showProblem(`Open a scene first, and then ${file.name}.`);
    const given = { serial: ++serials.current, file };
    showProblem(undefined);
    try {
      await opened.engine.call("readEnvironment", given);
    } catch (error) {
      // Where a model has replaced the worker meanwhile, the new one reads the file.
      if (!(error instanceof Closed)) return showProblem(`Could not open ${messageOf(error)}`);
    }
    if (given.serial !== serials.current) return;
    choose(given);
    update({ skybox: true, rotation: 0, refine: true });
  }

  function remove(): void {
    choose(undefined);
    update({ skybox: null, rotation: 0 });
  }

  return { chosen, open, remove };
}
