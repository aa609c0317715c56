// Timing frames. This runs unchanged in Node and in a page.

/** The eyes of `count` frames that circle the y axis and end at the document's own. */
export function orbit(document, count = 24) {
  const [x, y, z] = document.camera.eye;
  return Array.from({ length: count }, (_, index) => {
    const angle = (index - count + 1) * 0.02;
    return [x * Math.cos(angle) + z * Math.sin(angle), y, z * Math.cos(angle) - x * Math.sin(angle)];
  });
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Leaves out the first third, in which code is still being compiled. */
export const warm = (times) => times.slice(Math.floor(times.length / 3));

/** The milliseconds that each of `count` calls of `draw(renderer, index)` takes, and the last picture. */
export async function timeDraws(library, options, count, draw) {
  const renderer = await library.createRenderer({ reuseBuffers: true, ...options });
  const times = [];
  let frame;
  for (let index = 0; index < count; index++) {
    const start = performance.now();
    frame = await draw(renderer, index);
    times.push(performance.now() - start);
  }
  const result = { times, color: frame.color.slice(), threads: renderer.threads };
  await renderer.dispose();
  return result;
}

/** `timeDraws` for a document, with a frame for each eye. `afterFrame` is timed with the frame. */
export async function timeFrames(library, document, eyes, options, afterFrame) {
  const scene = await library.loadScene(document);
  const size = { width: document.width, height: document.height };
  return timeDraws(library, { ...size, ...options }, eyes.length, async (renderer, index) => {
    scene.camera.eye = eyes[index];
    const frame = await renderer.render(scene);
    afterFrame?.(frame);
    return frame;
  });
}
