export interface PictureSize {
  /** In the screen's own pixels. */
  width: number;
  height: number;
  /** Screen pixels to a CSS pixel. */
  density: number;
}

/** Reports an element's size at first, and whenever it or the screen's density changes. Gives a function that stops. */
export function watchSize(element: Element, onResize: (size: PictureSize) => void): () => void {
  const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const density = devicePixelRatio;
    // The browser's own count knows how the box was snapped to the screen, but Safari lacks it and device emulation
    // leaves it unscaled.
    const pixels = (css: number, counted = Number.NaN): number =>
      Math.max(1, Math.abs(counted - css * density) <= 1 ? counted : Math.round(css * density));
    const box = devicePixelContentBoxSize?.[0];
    const width = pixels(contentRect.width, box?.inlineSize);
    onResize({ width, height: pixels(contentRect.height, box?.blockSize), density });
  });
  let sameDensity: MediaQueryList | undefined;
  function stop(): void {
    observer.disconnect();
    sameDensity?.removeEventListener("change", start);
  }
  function start(): void {
    stop();
    observer.observe(element);
    sameDensity = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    sameDensity.addEventListener("change", start);
  }
  start();
  return stop;
}
