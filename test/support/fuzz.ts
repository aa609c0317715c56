// How long the seeded sweeps are. For a long run: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run fuzz
const { FUZZ_RUNS, FUZZ_SEED = "1", npm_lifecycle_event: script } = process.env;

/** A long run prints what came of its cases. */
export const isLongRun = FUZZ_RUNS !== undefined;

/** Settings for fast-check. `npm run test:quick` makes do with the first fifth of the cases. */
export function sweep(usual) {
  const numRuns = isLongRun ? Number(FUZZ_RUNS) : Math.ceil(script === "test:quick" ? usual / 5 : usual);
  return { numRuns, seed: Number(FUZZ_SEED) };
}

/** The seeds of that many cases. */
export function seedsOf(usual) {
  return [...Array(sweep(usual).numRuns).keys()];
}
