import { type Dispatch, type StateUpdater, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { decodeLink, encodeLink, INITIAL_STATE, type PageState } from "./link.ts";

/** Browsers refuse a page that rewrites its address on every step of a drag. */
const WRITE_INTERVAL_MS = 350;
let lastWrite = -Infinity;

/** The browser's Back button goes from one of these to another. */
function placeOf({ page, lab }: PageState): string {
  return page.view === "lab" ? lab.lesson : page.view;
}

/** The page's state, read from the address and kept in it. `onOpen` hears of each link that is opened. */
export function useLinkedState(onOpen: (problem?: string) => void): [PageState, Dispatch<StateUpdater<PageState>>] {
  const [first] = useState(() => decodeLink(location.hash));
  const [state, setState] = useState(first.state);
  const previous = useRef(first.state);

  useLayoutEffect(() => {
    if (first.problem) onOpen(first.problem);
    function follow(event: HashChangeEvent): void {
      const link = decodeLink(new URL(event.newURL).hash);
      previous.current = link.state;
      setState(link.state);
      onOpen(link.problem);
    }
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [first, onOpen]);

  useEffect(() => {
    const left = previous.current;
    previous.current = state;
    if (placeOf(state) !== placeOf(left)) {
      if (left !== INITIAL_STATE) history.replaceState(null, "", encodeLink(left));
      history.pushState(null, "", encodeLink(state));
      return;
    }
    // Until the user changes something the address stays as it came, so a damaged link can be mended in place.
    if (state === INITIAL_STATE) return;
    function write(): void {
      lastWrite = performance.now();
      history.replaceState(null, "", encodeLink(state));
    }
    const timer = setTimeout(write, Math.max(0, lastWrite + WRITE_INTERVAL_MS - performance.now()));
    return () => clearTimeout(timer);
  }, [state]);

  return [state, setState];
}
