import type { JSX } from "preact";
import { Radios } from "../../controls/inputs.tsx";
import { conventionOf, isNormalizing } from "../chain/projection.ts";
import { type Changes, vetted } from "../changes.ts";
import type { LabState } from "../state.ts";

const NAMES = { opengl: "OpenGL", signed: "Signed" };

export function ConventionControl({ state, update }: { state: LabState; update(changes: Changes): void }): JSX.Element {
  function choose(convention: LabState["convention"]): void {
    // N S H has no OpenGL form, so asking for that convention goes back to M_orth P.
    const leaves = convention === "opengl" && isNormalizing(state);
    const changes = vetted(state, { convention, ...(leaves && { matrices: "projection" }) });
    if (typeof changes !== "string") update(changes);
  }
  // In a lesson, the choice also rules the text, which N S H on the bench does not.
  const value = state.lesson === "explore" ? conventionOf(state) : state.convention;
  return <Radios label="Sign convention" class="convention" options={NAMES} value={value} onChange={choose} />;
}
