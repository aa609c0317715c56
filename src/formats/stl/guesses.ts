// STL has no colours, but programs have put them in its header and in each triangle's two spare bytes.
import { guesser } from "../model/guess.ts";

export interface SpareBytes {
  /** The header has "COLOR=" or "MATERIAL=". */
  hasHeaderColor: boolean;
  /** The bits that are set in some triangle, and those that are set in all. */
  inSome: number;
  inAll: number;
}

/** All bits set, and what compilers fill unused memory with. */
const PADDING = [0xffff, 0xcccc, 0xcdcd];

export const guessStl = guesser({
  "magics-colors": {
    when: ({ hasHeaderColor }: SpareBytes) => hasHeaderColor,
    says: "colours are read as Materialise Magics writes them",
  },
  // The top bit says that a triangle has a colour.
  "viscam-colors": {
    when: ({ inSome, inAll }: SpareBytes) => inSome > 0x8000 && !(inAll === inSome && PADDING.includes(inAll)),
    says: "the triangles' spare bytes are read as colours, as VisCAM and SolidView write them",
  },
});
