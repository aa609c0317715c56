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

/** The milliseconds of a frame for each eye, and the last picture. `afterFrame` is timed with the frame. */
export async function timeFrames(library, document, eyes, options, afterFrame) {
  const renderer = await library.createRenderer({
    width: document.width,
    height: document.height,
    reuseBuffers: true,
    ...options,
  });
  const scene = await library.loadScene(document);
  const times = [];
  let frame;
  for (const eye of eyes) {
    scene.camera.eye = eye;
    const start = performance.now();
    frame = await renderer.render(scene);
    afterFrame?.(frame);
    times.push(performance.now() - start);
  }
  const result = { times, color: frame.color.slice(), threads: renderer.threads };
  await renderer.dispose();
  return result;
}
