// Controls that may refuse a value. The state stays as it was, and a sentence beside the field says why.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Radios, Slider } from "../../controls/inputs.tsx";
import type { Changes } from "../changes.ts";
import { show } from "../format.ts";
import type { Part } from "../part.ts";
import { Fault, NumberRow, type NumberRowProps } from "../parts/NumberRow.tsx";
import type { LabState, Triple } from "../state.ts";

interface NumbersProps extends Part, Omit<NumberRowProps, "attempt" | "context"> {
  change(values: number[]): Changes;
}

export function Numbers({ lab, change, ...row }: NumbersProps): JSX.Element {
  return <NumberRow {...row} attempt={(values) => lab.attempt(change(values))} context={lab.state} />;
}

type FieldOf<T> = { [Name in keyof LabState]-?: LabState[Name] extends T ? Name : never }[keyof LabState];

export function Vector({ lab, label, field }: Part & { label: string; field: FieldOf<Triple> }): JSX.Element {
  return <Numbers lab={lab} label={label} values={lab.state[field]} change={(values) => ({ [field]: values })} />;
}

/** The sentence for the latest refused attempt, until the state next changes. */
function useRefusal({ state, attempt }: Part["lab"]): [string | undefined, (changes: Changes) => void] {
  const [latest, setLatest] = useState<{ state: LabState; sentence?: string }>();
  return [
    latest?.state === state ? latest.sentence : undefined,
    (changes) => setLatest({ state, sentence: attempt(changes) }),
  ];
}

interface DialProps extends Part {
  label: string;
  range: [min: number, max: number];
  step?: number;
  unit?: string;
  /** The slider moves through powers of ten. */
  logarithmic?: boolean;
}

type DialTarget = { field: FieldOf<number> } | { value: number; change(value: number): Changes };

/** A slider for one field of the state, or for any value with the change that it makes. */
export function Dial(props: DialProps & DialTarget): JSX.Element {
  const { lab, label, range, step = 0.05, unit = "", logarithmic } = props;
  const value = "field" in props ? lab.state[props.field] : props.value;
  const change = "field" in props ? (to: number): Changes => ({ [props.field]: to }) : props.change;
  const [fault, attempt] = useRefusal(lab);
  const [min, max, position] = [...range, value].map((at) => (logarithmic ? Math.log10(Math.max(at, range[0])) : at));
  function slide(to: number): void {
    attempt(change(logarithmic ? Number((10 ** to).toPrecision(2)) : to));
  }
  return (
    <div>
      <Slider
        label={label}
        min={min}
        max={max}
        step={step}
        value={position}
        text={show(value, 3) + unit}
        onChange={slide}
      />
      <Fault sentence={fault} />
    </div>
  );
}

interface ChoiceProps<Name extends keyof LabState> extends Part {
  label: string;
  field: Name;
  options: Partial<Record<LabState[Name] & string, string>>;
  /** Left out: only the field changes. */
  change?(state: LabState, value: LabState[Name]): Changes;
}

export function Choice<Name extends FieldOf<string>>({
  lab,
  label,
  field,
  options,
  change,
}: ChoiceProps<Name>): JSX.Element {
  const [fault, attempt] = useRefusal(lab);
  function choose(value: LabState[Name]): void {
    attempt(change?.(lab.state, value) ?? { [field]: value });
  }
  return (
    <div>
      <Radios label={label} options={options} value={lab.state[field]} onChange={choose} />
      <Fault sentence={fault} />
    </div>
  );
}
