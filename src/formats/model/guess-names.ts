// Loaded only to check a `guesses` option, as it brings every format's table with it.
import { ScanlightError } from "../../errors.ts";
import { guess3mf } from "../3mf/guesses.ts";
import { guessGltf } from "../gltf/guesses.ts";
import { guessObj } from "../obj/guesses.ts";
import { guessPly } from "../ply/guesses.ts";
import { guessStl } from "../stl/guesses.ts";
import { guessShared } from "./guesses.ts";
import { printable } from "./reader.ts";

const TABLES = [guess3mf, guessGltf, guessObj, guessPly, guessStl, guessShared];

export const GUESS_NAMES: string[] = [...new Set(TABLES.flatMap(({ names }) => names))].sort();

export function checkGuesses(guesses: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(guesses)) {
    if (name !== "all" && !GUESS_NAMES.includes(name)) {
      throw new ScanlightError(`guesses.${printable(name)}: unknown guess; the guesses are ${GUESS_NAMES.join(", ")}`);
    }
    if (value === undefined || value === false || (value === true && name !== "all")) continue;
    throw new ScanlightError(`guesses.${name}: must be ${name === "all" ? "false" : "true or false"}`);
  }
}
