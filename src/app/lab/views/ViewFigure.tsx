import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { messageOf } from "../../../errors.ts";
import { download } from "../../controls/download.ts";
import { Icon } from "../../controls/Icon.tsx";
import type { Part } from "../part.ts";
import { pngFile } from "../parts/save.ts";

interface ViewFigureProps extends Part {
  side: "left" | "right";
  title: string;
  /** For its buttons and its file: "observer" gives "Save the observer picture". */
  name: string;
  hint?: string;
  /** An element of the class "frame". */
  children: ComponentChildren;
}

/** One of the lab's two pictures, under a caption with the buttons that enlarge and save it. */
export function ViewFigure({ lab, side, title, name, hint, children }: ViewFigureProps): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const { large, lesson } = lab.state;
  const [enlarge, save] = [`Enlarge the ${name} picture`, `Save the ${name} picture`];

  async function savePng(): Promise<void> {
    try {
      download(await pngFile(figure.current as HTMLElement), `${lesson}-${name}.png`);
    } catch (error) {
      lab.showProblem(`The picture could not be saved. ${messageOf(error)}`);
    }
  }

  return (
    <figure ref={figure} class={large === null || large === side ? "view" : "view minor"} aria-label={title}>
      <figcaption>
        <b>{title}</b>
        {hint && <span class="hint">{hint}</span>}
        <button type="button" class="button quiet" title={save} aria-label={save} onClick={savePng}>
          <Icon name="save" />
        </button>
        <button
          type="button"
          class="button quiet"
          title={enlarge}
          aria-label={enlarge}
          aria-pressed={large === side}
          onClick={() => lab.update({ large: large === side ? null : side })}
        >
          <Icon name="enlarge" />
        </button>
      </figcaption>
      {children}
    </figure>
  );
}
