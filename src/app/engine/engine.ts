// What a page can ask of the worker that holds its scene.
import { describeCamera, type Part, type Scene } from "../../index.ts";
import type { buildScene } from "../scenes/build.ts";
import { transfer } from "../worker/calls.ts";
import type { Drawn, EnvironmentFile, PartInfo, Refined, SceneInfo, Source, View } from "./messages.ts";
import { openFile } from "./open.ts";
import { Painter, sheetOf } from "./painter.ts";
import { Subject } from "./subject.ts";
import { environmentOf } from "./surroundings.ts";

export type Engine = {
  /** The open scene stays unless this succeeds before the next call. */
  open(source: Source, serial: number): Promise<SceneInfo>;
  /** Fills `spare` if it has the right size. Gives nothing for a view of a scene that has since been replaced. */
  draw(view: View, spare: ArrayBuffer): Promise<Drawn | undefined>;
  /** The next picture of the last view drawn, on its way to quality "best". Gives nothing if other work came first. */
  refine(): Promise<Refined | undefined>;
  stopRefining(): void;
  parts(): Promise<PartInfo[]>;
  /** The part at a point of a view, in fractions from its top left corner. */
  pick(view: View, point: number[]): Promise<PartInfo | undefined>;
  /** What it takes to trace a view's pixels back to the model. */
  describe(view: View): Promise<object>;
  /** Rejects if the file is no environment. */
  readEnvironment(environment: EnvironmentFile): Promise<void>;
  copyScene(up: View["state"]["up"]): Scene;
};

function partInfo({ path, triangles }: Part, index: number): PartInfo {
  return { index, path, triangles };
}

/** Without `builtIn`, it opens only files. */
export function createEngine(builtIn?: typeof buildScene): Engine {
  const painter = new Painter();
  let subject: Subject | undefined;
  let lastDrawn: { scene: Scene; view: View } | undefined;
  let latestOpening = 0;

  async function load(source: Source, serial: number): Promise<Subject> {
    if (source.type !== "built-in") return openFile(source, serial);
    if (!builtIn) throw new Error("There are no built-in scenes here.");
    const { scene, framing } = await builtIn(source.id);
    return new Subject(serial, scene, framing);
  }

  function opened(): Subject {
    if (!subject) throw new Error("No scene is open.");
    return subject;
  }

  return {
    async open(source, serial) {
      latestOpening = serial;
      const loaded = await load(source, serial);
      if (latestOpening !== serial) throw new Error("Another scene was asked for.");
      subject = loaded;
      painter.stopRefining();
      lastDrawn = undefined;
      return loaded.info;
    },

    async draw(view, spare) {
      if (subject?.info.serial !== view.serial) return undefined;
      const start = performance.now();
      const { scene, area } = await subject.sceneFor(view);
      const painted = await painter.paint(scene, view, spare);
      lastDrawn = { scene, view };
      const drawn = { ...painted, serial: view.serial, sectionArea: area, milliseconds: performance.now() - start };
      return transfer(drawn, [drawn.color.buffer]);
    },

    async refine() {
      const refined = lastDrawn && (await painter.refine(lastDrawn.scene, lastDrawn.view));
      return refined && transfer(refined, [refined.color.buffer]);
    },

    stopRefining: () => painter.stopRefining(),

    parts: async () => (await opened().dissection.parts()).map(partInfo),

    async pick(view, point) {
      if (subject?.info.serial !== view.serial) return undefined;
      const [{ pickPart }, { scene }, parts] = await Promise.all([
        import("./pick.ts"),
        subject.sceneFor(view),
        subject.dissection.parts(),
      ]);
      const index = await painter.withRenderer(view, (renderer) => pickPart(renderer, scene, parts, point));
      return index === undefined ? undefined : partInfo(parts[index], index);
    },

    async describe(view) {
      const { scene } = await opened().sceneFor(view);
      if (!view.state.sheet) return describeCamera(scene.camera, { width: view.width, height: view.height });
      const { unitsPerPixel, size, views } = await painter.withRenderer(view, (renderer) => sheetOf(renderer, scene));
      return { unitsPerPixel, size, views };
    },

    readEnvironment: async (environment) => void (await environmentOf(environment)),

    copyScene: (up) => opened().upright(up),
  };
}
