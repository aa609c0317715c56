// Where OBJ and MTL files are not read by the book.
import { guesser } from "../model/guess.ts";

export const guessObj = guesser({
  "zero-colors": {
    when: (brightest: number) => brightest === 0,
    says: "the colours are all zero, so they are taken as unset",
  },
});
