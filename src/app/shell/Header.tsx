import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../controls/Icon.tsx";
import { Radios } from "../controls/inputs.tsx";
import { Picker } from "../controls/Picker.tsx";
import { SCENES, type SceneId } from "../scenes/catalog.ts";

interface HeaderProps {
  view: "viewer" | "lab";
  /** Left out while the picture shows none of them. */
  scene?: SceneId | "file";
  fileName?: string;
  onView(view: "viewer" | "lab"): void;
  onScene(scene: SceneId | "file"): void;
  onFiles(files: File[]): void;
}

const TITLES = Object.fromEntries(Object.entries(SCENES).map(([id, { title }]) => [id, title]));

export function Header({ view, scene, fileName, onView, onScene, onFiles }: HeaderProps): JSX.Element {
  const scenes = fileName === undefined ? TITLES : { ...TITLES, file: fileName };
  const header = useRef<HTMLElement>(null);
  // On a phone the row of scenes scrolls, and a file is its last.
  useEffect(() => {
    header.current?.querySelector(".tabs :checked")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [scene, fileName]);
  return (
    <header class="header" ref={header}>
      <div class="brand">
        <h1>
          <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width="20" height="20" />
          Scanlight
        </h1>
        <Radios label="View" options={{ viewer: "Viewer", lab: "Lab" }} value={view} onChange={onView} />
      </div>
      <Radios label="Scene" class="tabs" options={scenes} value={scene} onChange={onScene} />
      <div class="pickers">
        <Picker onFiles={onFiles}>Open file</Picker>
        <Picker folder onFiles={onFiles}>
          <Icon name="folder" />
          <span class="unseen">Open folder</span>
        </Picker>
      </div>
    </header>
  );
}
