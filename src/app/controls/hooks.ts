import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type PictureSize, watchSize } from "./size.ts";

export { DARK, REDUCED_MOTION } from "./media.ts";

/** Whether a media query holds. The component renders again when that changes. */
export function useMedia(query: string): boolean {
  const [, countChange] = useState(0);
  useLayoutEffect(() => {
    const media = matchMedia(query);
    const onChange = (): void => countChange((count) => count + 1);
    media.addEventListener("change", onChange);
    return () => media.removeEventListener("change", onChange);
  }, [query]);
  return matchMedia(query).matches;
}

/** The value of the newest render, for listeners that outlive the render that made them. */
export function useLatest<T>(value: T): { current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

export type { PictureSize };

/** Reports an element's size at first, and whenever it or the screen's density changes. */
export function useScreenSize(element: RefObject<Element | null>, onResize: (size: PictureSize) => void): void {
  const report = useLatest(onResize);
  useLayoutEffect(() => {
    if (element.current) return watchSize(element.current, (size) => report.current(size));
  }, [element, report]);
}
