import type { JSX } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";

export function Fault({ id, sentence }: { id?: string; sentence?: string }): JSX.Element {
  return (
    <p id={id} class="fault" aria-live="polite">
      {sentence}
    </p>
  );
}

export interface NumberRowProps {
  label: string;
  /** What each number is called. */
  names?: string[];
  values: number[];
  step?: number;
  /** Takes the numbers, or gives a sentence that says why not. */
  attempt(values: number[]): string | undefined;
  /** Whatever else decides if they can be taken. */
  context: unknown;
}

/** A row of number fields. What is typed takes effect at once. */
export function NumberRow(props: NumberRowProps): JSX.Element {
  const { label, names = ["x", "y", "z"], values, step = 0.1, attempt, context } = props;
  const id = useId();
  const [draft, setDraft] = useState<{ texts: string[]; over: string; fault?: string }>();
  const current = values.map((value) => String(Number(value.toPrecision(6))));
  const typed = (texts: string[]): number[] => texts.map((text) => Number.parseFloat(text));
  // A draft lasts until something else changes the values. "1.0" and "-0" must not turn into "1" and "0" while typed.
  const isLive =
    draft &&
    (draft.fault ? draft.over === current.join() : typed(draft.texts).every((n, k) => n === Number(current[k])));
  const { texts, fault } = isLive ? draft : { texts: current, fault: undefined };

  function type(texts: string[]): void {
    const numbers = typed(texts);
    const fault = numbers.some(Number.isNaN) ? "Type a number in each field." : attempt(numbers);
    setDraft({ texts, over: current.join(), fault });
  }

  // A change elsewhere may make a refused value possible, as when far is raised past the near that was typed.
  useLayoutEffect(() => {
    if (fault) type(texts);
    else if (draft && !isLive) setDraft(undefined);
  }, [context]);

  return (
    <div class="numbers">
      <span aria-hidden="true">{label}</span>
      <div>
        {names.map((name, at) => (
          <label key={name}>
            {names.length > 1 && <span aria-hidden="true">{name}</span>}
            <input
              type="number"
              step={step}
              value={texts[at]}
              aria-label={`${label} ${name}`.trim()}
              aria-invalid={fault !== undefined && texts[at] !== current[at]}
              aria-describedby={id}
              onInput={(event) => type(texts.with(at, event.currentTarget.value))}
            />
          </label>
        ))}
      </div>
      <Fault id={id} sentence={fault} />
    </div>
  );
}
