import { runOcct, type StartOcct, type StepJob, type StepOutcome } from "../occt.ts";

const ADVICE =
  "in Node, run npm install occt-import-js; in a page, load its script dist/occt-import-js.js first, which defines occtimportjs";

/** An import would make everybody's bundler look for the package, so this takes the global that its script defines. */
export async function meshStep({ bytes }: StepJob, _onWait: () => Promise<void>): Promise<StepOutcome> {
  const { occtimportjs } = globalThis as { occtimportjs?: StartOcct };
  return occtimportjs ? runOcct(occtimportjs, bytes) : { status: "missing", advice: ADVICE };
}
