import type { JSX } from "preact";
import { useCanvas } from "../views/useCanvas.ts";

export interface Pixels {
  width: number;
  height: number;
  color: Uint8ClampedArray;
}

/** A small picture with its caption. `missing` stands in while there is none. */
export function Captioned({
  caption,
  pixels,
  missing,
}: {
  caption: string;
  pixels?: Pixels;
  missing?: string;
}): JSX.Element {
  const canvas = useCanvas(pixels);
  return (
    <figure class="write-picture">
      <canvas ref={canvas} role="img" aria-label={caption} hidden={!pixels} />
      {!pixels && <p>{missing}</p>}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}
