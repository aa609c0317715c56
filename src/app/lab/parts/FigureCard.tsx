import { Fragment, type JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { download } from "../../controls/download.ts";
import { useLatest } from "../../controls/hooks.ts";
import { tidied } from "../changes.ts";
import { Diagram } from "./Diagram.tsx";
import { type Figure, Tools } from "./figure.tsx";
import { Matrices } from "./Matrix.tsx";
import { Fault } from "./NumberRow.tsx";
import type { Values } from "./numbers.ts";
import { Prose } from "./Prose.tsx";
import { pngFile, svgFile } from "./save.ts";

interface FigureCardProps {
  figure: Figure;
  title: string;
  values: Values;
  signed: boolean;
  onChange(values: Values): void;
  /** More small buttons, after Reset and Save. */
  actions?: JSX.Element;
}

/** A figure with its controls, which fit on one screen together. */
export function FigureCard({ figure, title, values, signed, onChange, actions }: FigureCardProps): JSX.Element {
  const picture = useRef<HTMLDivElement>(null);
  const [refusal, setRefusal] = useState<string>();
  const latest = useLatest({ values, onChange });

  function set(changes: Partial<Values>): string | undefined {
    const tidy = tidied({ ...latest.current.values, ...changes } as Values);
    const sentence = typeof tidy === "string" ? tidy : figure.refuses?.(tidy) || undefined;
    // A field or a matrix shows the sentence itself, beside what was typed.
    setRefusal(document.activeElement?.matches(".numbers input, .matrix input") ? undefined : sentence);
    if (!sentence) latest.current.onChange(tidy as Values);
    return sentence;
  }

  const key = JSON.stringify(values);
  const view = useMemo(() => figure.view(values, new Tools(values, signed, set)), [figure, key, signed]);
  const isFlat = view.picture.type === Diagram;

  async function save(): Promise<void> {
    const element = picture.current as HTMLElement;
    const name = title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "");
    if (isFlat) download(svgFile(element.querySelector("svg") as SVGSVGElement), `${name}.svg`);
    else download(await pngFile(element), `${name}.png`);
  }

  return (
    <figure class={view.wide ? "figure wide" : "figure"} aria-label={title}>
      <div ref={picture} class="figure-picture">
        {view.picture}
      </div>
      <div class="figure-panel">
        {(view.controls || figure.presets) && (
          <div class="controls">
            {view.controls?.map((control, at) => (
              <Fragment key={at}>{control}</Fragment>
            ))}
            {figure.presets && (
              <div class="presets">
                {Object.entries(figure.presets).map(([name, changes]) => (
                  <button key={name} type="button" class="button" onClick={() => set(changes)}>
                    {name}
                  </button>
                ))}
              </div>
            )}
          </div>
        )}
        {view.matrices && <Matrices matrices={view.matrices} />}
        <div class="says">
          <Prose text={view.says} />
          <Fault sentence={refusal} />
        </div>
      </div>
      <div class="actions">
        <button type="button" class="action" onClick={() => set(figure.start)}>
          Reset<span class="unseen"> {title}</span>
        </button>
        <button type="button" class="action" onClick={save}>
          Save {isFlat ? "SVG" : "PNG"}
          <span class="unseen"> of {title}</span>
        </button>
        {actions}
      </div>
    </figure>
  );
}
