// How long the seeded sweeps are. For a long run: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run fuzz
const { FUZZ_RUNS, FUZZ_SEED, npm_lifecycle_event: script } = process.env;

/** A long run prints what came of its cases. */
export const isLongRun = FUZZ_RUNS !== undefined;

/** `npm run test:quick` makes do with the first fifth of the cases, and so with a fifth of whatever they count up to. */
export function ofSweep(whole) {
  return script === "test:quick" ? whole / 5 : whole;
}

/** Settings for fast-check. */
export function sweep(usual, seed = 1) {
  return { numRuns: isLongRun ? Number(FUZZ_RUNS) : Math.ceil(ofSweep(usual)), seed: Number(FUZZ_SEED ?? seed) };
}

/** The seeds of that many cases. */
export function seedsOf(usual) {
  return [...Array(sweep(usual).numRuns).keys()];
}
