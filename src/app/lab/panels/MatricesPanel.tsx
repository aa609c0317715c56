import type { JSX } from "preact";
import { matrixRows } from "../../../viewing/matrices.ts";
import { Radios } from "../../controls/inputs.tsx";
import { isFreeEntry, matrixCards, shownSet, typedInto } from "../chain/cards.ts";
import { conventionOf, isNormalizing } from "../chain/projection.ts";
import type { ChainMatrix } from "../chain/tree.ts";
import { ConventionControl } from "../controls/ConventionControl.tsx";
import type { Lab, Part } from "../part.ts";
import { Matrices, type ShownMatrix } from "../parts/Matrix.tsx";
import { Phrase } from "../parts/Prose.tsx";
import { num } from "../parts/tex.ts";
import type { LabState, TypedPart } from "../state.ts";

function shown(card: ChainMatrix, { state, setup, attempt }: Lab): ShownMatrix {
  const { name, purpose, matrix, symbols, factors, home } = card;
  const { [home as TypedPart]: own, ...others } = state.typed;
  function onType(rows: number[][]): string | undefined {
    const changes = typedInto(state, setup, card, rows);
    return typeof changes === "string" ? changes : attempt(changes);
  }
  return {
    name,
    purpose,
    product: factors?.map((factor) => factor.name).join(" "),
    rows: matrixRows(matrix),
    symbols: state.symbols ? symbols?.split("; ").map((row) => row.split(" ")) : undefined,
    onType: home === undefined ? undefined : onType,
    isFree: (row, column) => isFreeEntry(card, row, column),
    onRestore: own && (() => attempt({ typed: others })),
  };
}

function conventionNote({ state, setup: { volume } }: Lab): string {
  const { near, far } = volume;
  if (conventionOf(state) === "opengl") return `OpenGL: $n = ${num(near)}$ and $f = ${num(far)}$ are distances.`;
  const name = isNormalizing(state) ? "N S H is always signed" : "Signed";
  return `${name}: $n = ${num(-near)}$ and $f = ${num(-far)}$ are $z$ coordinates.`;
}

/** `sets` are the groups of matrices to choose between, if there is a choice. */
export function MatricesPanel({
  lab,
  sets,
}: Part & { sets?: Partial<Record<LabState["matrices"], string>> }): JSX.Element {
  const { state, setup, update, attempt } = lab;
  const set = shownSet(state);
  const { nsh: _, ...parallelSets } = sets ?? {};
  return (
    <section class="panel" aria-label="Matrices">
      <Matrices key={set} matrices={matrixCards(state, setup).map((card) => shown(card, lab))} />
      <div class="strip">
        {sets && (
          <Radios
            label="Matrices"
            options={state.projection === "perspective" ? sets : parallelSets}
            value={set}
            onChange={(matrices) => attempt({ matrices })}
          />
        )}
        <Radios
          label="Entries"
          options={{ numbers: "Numbers", symbols: "Symbols" }}
          value={state.symbols ? "symbols" : "numbers"}
          onChange={(entries) => update({ symbols: entries === "symbols" })}
        />
        {set !== "model" && set !== "camera" && <ConventionControl state={state} update={update} />}
        <p class="muted">
          {set === "model" || set === "camera" ? (
            "Click an entry to type your own."
          ) : (
            <Phrase text={conventionNote(lab)} />
          )}
        </p>
      </div>
    </section>
  );
}
