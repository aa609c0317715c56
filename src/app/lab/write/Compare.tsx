// Checks a picture from a rasterizer that was written elsewhere.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { messageOf } from "../../../errors.ts";
import type { Image } from "../../../formats/images/image.ts";
import { droppedFiles } from "../../shell/sources.ts";
import { useDrop } from "../../shell/useDrop.ts";
import { Closed, connect } from "../../worker/calls.ts";
import type { CompareApi, Shown } from "./compare-worker.ts";
import { takeHandedOver } from "./handover.ts";
import { Captioned } from "./Pictures.tsx";
import "./write.css";

/** The files of public/graded. Each needs one thing more than the one before. */
const GRADED: Record<string, string> = {
  "1-triangles": "1. Triangles: coverage and culling",
  "2-colors": "2. Colours: weights and sRGB",
  "3-depth": "3. The depth test",
  "4-camera": "4. A camera in perspective",
  "5-texture": "5. A texture, perspective-correct",
  "6-clipping": "6. Clipping",
  "7-lighting": "7. Lighting",
};
const OWN = "own";
const PICTURE_NAME = /\.(png|ppm|pnm|tga|bmp)$/i;

function Shows({ caption, image, missing }: { caption: string; image?: Image; missing: string }): JSX.Element {
  const pixels = useMemo(() => image && { ...image, color: new Uint8ClampedArray(image.data) }, [image]);
  return <Captioned caption={caption} pixels={pixels} missing={missing} />;
}

function useComparison(source: string | File[], picture: File | undefined): { shown?: Shown; problem?: string } {
  const [state, setState] = useState({});
  useEffect(() => {
    setState({});
    const worker = connect<CompareApi>(new Worker(new URL("./compare-worker.ts", import.meta.url), { type: "module" }));
    worker
      .call("compare", source, picture)
      .then(
        (shown) => setState({ shown }),
        (error) => error instanceof Closed || setState({ problem: messageOf(error) }),
      )
      .finally(worker.close);
    return worker.close;
  }, [source, picture]);
  return state;
}

export function Compare(): JSX.Element {
  const [choice, choose] = useState(Object.keys(GRADED)[0]);
  const [sceneFiles, setSceneFiles] = useState<File[]>([]);
  const [picture, setPicture] = useState<File>();
  const address = new URL(`graded/${choice}.json`, document.baseURI).href;
  const { shown, problem } = useComparison(choice === OWN ? sceneFiles : address, picture);

  /** A picture that the scene document names is its texture. Any other is the one to check. */
  async function take(files: File[]): Promise<void> {
    const document = files.find(({ name }) => /\.json$/i.test(name));
    const text = (await document?.text()) ?? "";
    const given = document
      ? files.find(({ name }) => PICTURE_NAME.test(name) && !text.includes(name.replace(/.*\//, "")))
      : files[0];
    if (document) setSceneFiles([document, ...files.filter((file) => file !== document && file !== given)]);
    if (given) setPicture(given);
    const graded = Object.keys(GRADED).find((name) => given?.name.startsWith(name));
    if (document) choose(OWN);
    else if (graded && choice !== OWN) choose(graded);
  }
  useEffect(() => void take(takeHandedOver()), []);
  const dropping = useDrop((data) => droppedFiles(data).then(take));

  function pick({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    take([...(input.files ?? [])]);
    // So that the same file, drawn again, can be picked again.
    input.value = "";
  }

  const waiting = problem ? "" : picture ? "Comparing…" : undefined;
  const [verdict, ...details] = shown?.comparison?.summary ?? [];
  return (
    <div class="write-compare">
      <div class="write-actions">
        <div class="field">
          <label for="compare-scene">Scene</label>
          <select id="compare-scene" value={choice} onChange={({ currentTarget }) => choose(currentTarget.value)}>
            {Object.entries({ ...GRADED, ...(sceneFiles.length > 0 && { [OWN]: sceneFiles[0].name }) }).map(
              ([name, title]) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ),
            )}
          </select>
        </div>
        {choice !== OWN && (
          <a href={address} download>
            Download {choice}.json
          </a>
        )}
        <label class="button write-file">
          Open a picture or a scene
          <input type="file" class="unseen" multiple onChange={pick} />
        </label>
      </div>
      <div class="write-pictures">
        <Shows
          caption={picture ? `Yours: ${picture.name}` : "Yours"}
          image={shown?.yours}
          missing={waiting ?? "Drop a PNG or PPM anywhere on the page."}
        />
        <Shows caption="Scanlight's" image={shown?.right} missing={waiting ?? "Drawing…"} />
        <Shows caption="Where they differ, in red" image={shown?.marked} missing={waiting ?? ""} />
      </div>
      {dropping && (
        <div class="drop-zone">
          <strong>Drop to compare</strong>A PNG or PPM picture, a scene document, or both. Nothing is uploaded.
        </div>
      )}
      <div role="status">
        {problem && <p class="write-failed">{problem}</p>}
        {verdict && <p class={shown?.comparison?.same ? "write-passed" : "write-failed"}>{verdict}</p>}
        {details.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
    </div>
  );
}
