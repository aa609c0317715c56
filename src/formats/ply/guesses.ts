// What PLY leaves open. Those that other formats share are in model/guesses.ts.
import { guesser } from "../model/guess.ts";

export const guessPly = guesser({
  // Programs leave alpha at zero, or keep a label or a confidence in it.
  "alpha-data": {
    when: ({ least, mean, most, isCloud }: { least: number; mean: number; most: number; isCloud: boolean }) =>
      mean < 0.15 || (isCloud && least < most),
    says: "alpha does not look like opacity, and is left out",
  },
  "face-colors": {
    when: (vertexColors: Float32Array) => vertexColors.every((level, at) => level === vertexColors[at % 4]),
    says: "the vertices all have one colour, so the colours of the faces are shown",
  },
  // Scanners keep the vertex colours that a texture was made from, and the two together would be too dark.
  "texture-replaces-colors": {
    when: (_: undefined) => true,
    says: "the texture replaces the colours of the vertices and faces",
  },
  "splats-y-down": {
    when: (_: undefined) => true,
    says: "-y is taken as up, as is usual for Gaussian splats",
  },
  // A point is solid, so the haze of nearly clear splats would bury the others.
  "faint-splats": {
    when: (faintShare: number) => faintShare > 0 && faintShare < 0.98,
    says: "nearly clear splats are not drawn",
  },
});
