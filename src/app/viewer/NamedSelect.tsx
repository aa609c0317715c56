import type { JSX } from "preact";
import { Select } from "../controls/inputs.tsx";

interface NamedSelectProps {
  label: string;
  /** The words for choosing no item. */
  none: string;
  items: { name: string }[];
  value: number | null;
  onChange(index: number | null): void;
}

/** Chooses one of a file's cameras, clips or variants, or none. They go by number, as their names may be missing or repeated. */
export function NamedSelect({ label, none, items, value, onChange }: NamedSelectProps): JSX.Element {
  const names = [none, ...items.map(({ name }, index) => name || `${label} ${index + 1}`)];
  return (
    <Select<string>
      label={label}
      options={Object.fromEntries(names.entries())}
      value={String(value !== null && value < items.length ? value + 1 : 0)}
      onChange={(place) => onChange(place === "0" ? null : Number(place) - 1)}
    />
  );
}
