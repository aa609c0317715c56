// A matrix on a card. It can be typed into, and copied as text or as LaTeX.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { show } from "../format.ts";
import { Copy } from "./Copy.tsx";
import type { Ink } from "./inks.ts";
import { parseNumber } from "./numbers.ts";
import { Formula } from "./Prose.tsx";
import { bmatrix, texOf } from "./tex.ts";

export interface ShownMatrix {
  /** This, `product` and `symbols` are in the shorthand of `texOf`. */
  name: string;
  product?: string;
  purpose?: string;
  rows: number[][];
  /** Shown in place of the numbers. */
  symbols?: string[][];
  ink?(row: number, column: number): Ink | undefined;
  /** Takes the rows and the typed entry's place, or gives a sentence that says why not. Left out: it cannot be typed into. */
  onType?(rows: number[][], row: number, column: number): string | undefined;
  /** The entries that can be typed. Left out: all. */
  isFree?(row: number, column: number): boolean;
  /** Set while it holds typed numbers in place of those that the controls give. */
  onRestore?(): void;
}

/** The entries that the latest change altered. */
function useChanged(entries: number[]): boolean[] {
  const memory = useRef({ entries, changed: entries.map(() => false) });
  const changed = entries.map((value, at) => Math.abs(value - memory.current.entries[at]) > 1e-9);
  if (changed.includes(true)) memory.current = { entries, changed };
  return memory.current.changed;
}

export function Matrix(props: ShownMatrix): JSX.Element {
  const { name, product, purpose, rows, ink, onType, isFree = () => true, onRestore } = props;
  const table = useRef<HTMLTableElement>(null);
  /** The entry that typing started at. */
  const [first, setFirst] = useState<number>();
  const [draft, setDraft] = useState<{ at: number; text: string; fault?: string }>();
  const changed = useChanged(rows.flat());
  const isTyping = first !== undefined && onType !== undefined;
  const symbols = isTyping ? undefined : props.symbols;
  const label = name.replace("_", " ");
  const heading = texOf(product ? `${name}=${product}` : name);

  useLayoutEffect(() => {
    if (first === undefined) return;
    const cell = table.current?.querySelectorAll("td")[first];
    const input = cell?.querySelector("input") ?? table.current?.querySelector("input");
    input?.focus();
    input?.select();
  }, [first]);

  function entry(value: number, i: number, j: number): JSX.Element {
    const at = i * rows[i].length + j;
    const tone = ink?.(i, j) ?? (changed[at] ? "changed" : show(value) === "0" && !symbols ? "zero" : undefined);
    function type(text: string): void {
      const typed = parseNumber(text);
      setDraft({
        at,
        text,
        fault: Number.isNaN(typed) ? undefined : onType?.(rows.with(i, rows[i].with(j, typed)), i, j),
      });
    }
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents: a short cut for the button "Type", which the keyboard has.
      <td key={j} class={tone} onClick={() => onType && !isTyping && setFirst(at)}>
        {isTyping && isFree(i, j) ? (
          <input
            aria-label={`${label}, row ${i + 1}, column ${j + 1}`}
            autocomplete="off"
            value={draft?.at === at ? draft.text : show(value)}
            onInput={(event) => type(event.currentTarget.value)}
            onBlur={() => setDraft(undefined)}
          />
        ) : symbols ? (
          <Formula text={texOf(symbols[i][j])} />
        ) : (
          show(value)
        )}
      </td>
    );
  }

  const exact = rows.map((row) => row.map((value) => (show(value) === "0" ? 0 : Number(value.toPrecision(10)))));
  const asText = (): string => (symbols ?? exact).map((row) => row.join("\t")).join("\n");
  const asLatex = (): string => `${texOf(name)} = ${bmatrix(symbols?.map((row) => row.map(texOf)) ?? rows, 5)}`;
  return (
    <div class="card matrix-card">
      <div class="heading">
        <Formula text={heading} />
        <span class="muted">{onRestore ? "as typed" : purpose}</span>
      </div>
      <div class={onType ? "matrix typable" : "matrix"}>
        <table ref={table} aria-label={label}>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i}>{row.map((value, j) => entry(value, i, j))}</tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="fault" aria-live="polite">
        {draft?.fault}
      </p>
      <div class="actions">
        {onType && (
          <button type="button" class="action" onClick={() => setFirst(isTyping ? undefined : 0)}>
            {isTyping ? "Done" : "Type"}
            <span class="unseen"> {label}</span>
          </button>
        )}
        {onRestore && (
          <button type="button" class="action" onClick={onRestore}>
            Restore<span class="unseen"> {label}</span>
          </button>
        )}
        <Copy label="Copy" subject={label} text={asText} />
        <Copy label="LaTeX" subject={`of ${label}`} text={asLatex} />
      </div>
    </div>
  );
}

/** Cards side by side. Where there is room for only one, a row of names chooses it. */
export function Matrices({ matrices }: { matrices: ShownMatrix[] }): JSX.Element {
  const [wanted, choose] = useState(0);
  const chosen = wanted < matrices.length ? wanted : 0;
  const areSmall = matrices.length === 2 && matrices[0].rows.length < 4;
  // A row has room for three, of which the chosen one must be one.
  const slotOf = (at: number): string =>
    at === chosen ? "slot chosen" : at > (chosen > 2 ? 1 : 2) ? "slot spare" : "slot";
  return (
    <div class={areSmall ? "matrices small" : "matrices"}>
      {matrices.length > 1 && !areSmall && (
        <div class="matrix-names">
          {matrices.map(({ name }, at) => (
            <button key={at} type="button" class="button quiet" aria-pressed={at === chosen} onClick={() => choose(at)}>
              <span class="unseen">Show {name.replace("_", " ")}</span>
              <span aria-hidden="true">
                <Formula text={texOf(name)} />
              </span>
            </button>
          ))}
        </div>
      )}
      {matrices.map((matrix, at) => (
        <div key={at} class={slotOf(at)}>
          <Matrix {...matrix} />
        </div>
      ))}
    </div>
  );
}
