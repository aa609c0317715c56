// Finds the faults that explain a picture, by drawing with them and comparing.
import type { Image } from "../formats/images/image.ts";
import { wrongness } from "./difference.ts";
import type { Drawer } from "./draw.ts";
import { type Cause, FAULTS, type Fault, NOTHING_DRAWN } from "./faults.ts";

interface Theory {
  faults: Fault[];
  /** What it leaves unexplained. */
  wrong: number;
}

const MOST_FAULTS = 3;
/** A fault joins a theory if it leaves no more than this share of what was wrong. */
const WORTH_ADDING = 0.9;
/** A theory fits if it leaves no more than this share of what was wrong, and this share of all that is drawn. */
const FITS = 0.35;
const FITS_OF_DRAWN = 0.04;

/** A turned picture is so far off that no other fault would seem to help, so each is also tried with these. */
const [UPSIDE_DOWN, MIRRORED] = FAULTS;
const TURNS = [[], [UPSIDE_DOWN], [MIRRORED], [UPSIDE_DOWN, MIRRORED]];

export interface Finding {
  /** The faults that together explain the picture, the weightiest first. */
  causes: Cause[];
  /** Each of these would do as well as one of them: the scene cannot tell the two apart. */
  alternatives: Cause[];
}

/** `drawn` is how many pixels the scene covers. */
export async function findCauses(picture: Image, draw: Drawer, drawn: number): Promise<Finding> {
  const tryOut = async (faults: Fault[]): Promise<Theory> => ({
    faults,
    wrong: wrongness(picture, await draw(faults)),
  });
  const additionsTo = (faults: Fault[]): Fault[] =>
    FAULTS.filter((fault) => fault !== NOTHING_DRAWN && !faults.some(({ cause }) => cause === fault.cause));

  const plain = await tryOut([]);
  if (plain.wrong === 0) return { causes: [], alternatives: [] };
  if ((await tryOut([NOTHING_DRAWN])).wrong === 0) return { causes: [NOTHING_DRAWN.cause], alternatives: [] };

  /** Adds the fault that helps most, for as long as one does. */
  async function grow(theory: Theory): Promise<Theory> {
    if (theory.wrong === 0 || theory.faults.length === MOST_FAULTS) return theory;
    let best = theory;
    for (const fault of additionsTo(theory.faults)) {
      const grown = await tryOut([...theory.faults, fault]);
      if (grown.wrong < best.wrong) best = grown;
    }
    return best.wrong <= WORTH_ADDING * theory.wrong ? grow(best) : theory;
  }
  const fits = ({ wrong }: Theory): boolean => wrong <= FITS * plain.wrong && wrong <= FITS_OF_DRAWN * drawn;

  const starts: Theory[] = [];
  for (const turn of TURNS) starts.push(await tryOut(turn));
  let best = plain;
  for (const start of starts.sort((a, b) => a.wrong - b.wrong)) {
    const theory = await grow(start);
    if (theory.wrong < WORTH_ADDING * best.wrong) best = theory;
    if (fits(best)) break;
  }
  if (!fits(best)) return { causes: [], alternatives: [] };

  // A fault that was added early may have become needless.
  const isAsGood = ({ wrong }: Theory): boolean => wrong * WORTH_ADDING <= best.wrong;
  const without = (fault: Fault): Fault[] => best.faults.filter((other) => other !== fault);
  for (const fault of best.faults) {
    const simpler = await tryOut(without(fault));
    if (isAsGood(simpler)) best = simpler;
  }
  const weights = new Map<Cause, number>();
  const alternatives = new Set<Cause>();
  for (const fault of best.faults) {
    weights.set(fault.cause, (await tryOut(without(fault))).wrong);
    for (const other of additionsTo(best.faults)) {
      if (isAsGood(await tryOut([...without(fault), other]))) alternatives.add(other.cause);
    }
  }
  return { causes: [...weights].sort((a, b) => b[1] - a[1]).map(([cause]) => cause), alternatives: [...alternatives] };
}
