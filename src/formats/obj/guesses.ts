// Where OBJ and MTL files are not read by the book. Those that other formats share are in model/guesses.ts.
import { guesser } from "../model/guess.ts";
import type { AlphaShares } from "../model/image-kinds.ts";
import { quote } from "../model/reader.ts";

export const guessObj = guesser({
  "white-colors": {
    when: ({ darkest, hasMaterials }: { darkest: number; hasMaterials: boolean }) => darkest === 1 && hasMaterials,
    says: "the vertex colours are all white, so they do not replace the materials' colours",
  },
  "other-library": {
    when: (_name: string) => true,
    says: (name: string) => `no material library that the model names is at hand, so ${quote(name)} is used`,
  },
  // Tr is transparency by the book, but many programs write opacity there, and nobody exports an invisible model.
  "tr-opacity": {
    when: ({ d, tr = 0 }: { d?: number; tr?: number }) => d === undefined && tr >= 1,
    says: 'a material has "Tr 1" and no "d", which would be invisible; it is drawn opaque',
  },
  "zero-opacity": {
    when: (opacities: (number | undefined)[]) => opacities.length > 0 && opacities.every((d) => d === 0),
    says: 'every material has "d 0", which would be invisible; they are drawn opaque',
  },
  // By the book Kd multiplies its map, but in modelling programs the map replaces it, and they export whatever was
  // left there: black, a stock grey or the map's average.
  "map-replaces-color": {
    when: ({ kd, tint }: { kd: number[]; tint: number[] }) => kd.some((level, k) => Math.abs(level - tint[k]) > 0.01),
    says: "map_Kd replaces Kd, and is not darkened by it",
  },
  // An alpha that is all clear was left unset. One that varies without reaching either end holds gloss or height.
  "map-alpha": {
    when: ({ clear, opaque, isUniform }: AlphaShares) => clear < 1 && (isUniform || clear + opaque > 0.1),
    says: "the alpha of a map_Kd is taken as opacity",
  },
});
