import { loadFile } from "../../index.ts";
import { notify } from "../worker/calls.ts";
import type { FileSource, Progress, SceneInfo } from "./messages.ts";
import { offerOpenCascade } from "./opencascade.ts";
import { Subject } from "./subject.ts";

/** The share of the progress bar that reading a file's bytes takes. Parsing has the rest. */
const READING_SHARE = 0.2;

export async function openFile(source: FileSource, serial: number): Promise<Subject> {
  offerOpenCascade();
  let reached = 0;
  let models: SceneInfo["models"];
  const { entry, variant } = source;
  const scene = await loadFile(source.type === "url" ? new URL(source.url) : source.files, {
    entry,
    variant,
    onModels(paths, open) {
      models = { paths, open };
    },
    onProgress({ stage, fraction }) {
      const overall = stage === "read" ? READING_SHARE * fraction : READING_SHARE + (1 - READING_SHARE) * fraction;
      if (overall < reached + 0.01) return;
      reached = overall;
      notify<Progress>({ serial, fraction: overall });
    },
  });
  if (models && entry === undefined) {
    const { paths, open } = models;
    scene.warnings.unshift(`${open}: opened as the first of ${paths.length} models; choose another under Options`);
  }
  const subject = new Subject(serial, scene);
  subject.info.models = models;
  return subject;
}
