import { guessShared } from "./guesses.ts";
import type { ReadContext } from "./reader.ts";

/**
 * The value of full brightness, for colours that are `stated` to run to one value and reach `brightest`. Floats may run
 * to 255, bytes in a text file to 1, and 16 bits may hold only 8.
 */
export function fullLevel(stated: number, brightest: number, context: ReadContext): number {
  const likely = brightest <= (stated === 1 ? 2 : 1) ? 1 : brightest < 512 ? 255 : 65535;
  return guessShared("color-range", { stated, likely }, context) ? likely : stated;
}
