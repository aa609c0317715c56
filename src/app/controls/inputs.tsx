// The labelled form controls that the viewer and the lab share. Each wraps a native input.
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

interface InputProps<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

interface ChoiceProps<T extends string> extends InputProps<T> {
  /** Each value with the words that show it, in order. */
  options: Partial<Record<T, string>>;
}

function entries<T extends string>(options: Partial<Record<T, string>>): [T, string][] {
  return Object.entries(options) as [T, string][];
}

/** A row of radios. The label names the group for screen readers and is not shown. */
export function Radios<T extends string>(
  props: Omit<ChoiceProps<T>, "value"> & { value?: T; class?: string },
): JSX.Element {
  const name = useId();
  return (
    <div class={`radios ${props.class ?? ""}`} role="radiogroup" aria-label={props.label}>
      {entries(props.options).map(([value, text]) => (
        <label key={value}>
          <input type="radio" name={name} checked={value === props.value} onChange={() => props.onChange(value)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

export function Select<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {entries(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface SliderProps extends InputProps<number> {
  min: number;
  max: number;
  step: number;
  /** The value in words, shown beside the slider and read out. Left out: the number. */
  text?: string;
}

export function Slider({ label, value, text = String(value), onChange, ...range }: SliderProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={text}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <span class="value" aria-hidden="true">
        {text}
      </span>
    </div>
  );
}

export function Checkbox({ label, value, onChange }: InputProps<boolean>): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface DisclosureProps {
  title: string;
  open?: boolean;
  onOpen?(): void;
  children: ComponentChildren;
}

export function Disclosure(props: DisclosureProps): JSX.Element {
  return (
    <details
      class="disclosure"
      open={props.open}
      onToggle={({ currentTarget }) => currentTarget.open && props.onOpen?.()}
    >
      <summary>{props.title}</summary>
      <div>{props.children}</div>
    </details>
  );
}
