import { useLayoutEffect, useState } from "preact/hooks";
import { useLatest } from "../controls/hooks.ts";

/** The parts of the page that take files. The one that came last gets them. */
const takers: unknown[] = [];

/** Takes files that are dropped anywhere on the page. Tells whether some are being held over it. */
export function useDrop(onDrop: (data: DataTransfer) => void): boolean {
  // Moving between elements enters the new one before it leaves the old one, so count them.
  const [entered, setEntered] = useState(0);
  const latest = useLatest(onDrop);
  useLayoutEffect(() => {
    const listening = new AbortController();
    takers.push(listening);
    function on(type: "dragenter" | "dragover" | "dragleave" | "drop", act?: (data: DataTransfer) => void): void {
      const listener = (event: DragEvent): void => {
        if (takers.at(-1) !== listening || !event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act?.(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal, capture: true });
    }
    on("dragenter", () => setEntered((count) => count + 1));
    on("dragleave", () => setEntered((count) => Math.max(0, count - 1)));
    on("dragover");
    on("drop", (data) => {
      setEntered(0);
      latest.current(data);
    });
    return () => {
      takers.splice(takers.indexOf(listening), 1);
      listening.abort();
    };
  }, [latest]);
  return entered > 0;
}
