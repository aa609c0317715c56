import type { Scene } from "../index.ts";
import type { LabState } from "./lab/link.ts";
import type { SceneId } from "./scenes/catalog.ts";

/** What the page gives the lab. */
export interface LabProps {
  /** The lab's own copy of the chosen scene, built in or from a file. Its camera frames it. */
  scene: Scene;
  sceneName: string;
  /** Null for a file. */
  sceneId: SceneId | null;
  /** The state is meant for another scene, which is on its way. */
  leaving: boolean;
  /** Only one figure and its controls are to show. */
  embedded: boolean;
  chooseScene(id: SceneId): void;
  state: LabState;
  /** Merges changes into the state, and so into the link. */
  update(changes: Partial<LabState> | ((state: LabState) => Partial<LabState>)): void;
  /** Shows a message above the page's content. */
  showProblem(message: string): void;
}
