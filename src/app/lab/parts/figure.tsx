// What a figure is: some numbers, and a function from them to a drawing, its controls and a sentence.
import type { JSX } from "preact";
import { Radios, Slider } from "../../controls/inputs.tsx";
import { show } from "../format.ts";
import type { LivePen, Track } from "./Diagram.tsx";
import type { Ink } from "./inks.ts";
import type { ShownMatrix } from "./Matrix.tsx";
import { NumberRow } from "./NumberRow.tsx";
import type { Values } from "./numbers.ts";
import { StopSlider } from "./StopSlider.tsx";

export interface FigureView {
  picture: JSX.Element;
  /** The picture takes the whole width. */
  wide?: boolean;
  controls?: JSX.Element[];
  /** What the numbers come to, as prose. */
  says: string;
  matrices?: ShownMatrix[];
}

export interface Figure<V extends Values = Values> {
  start: V;
  /** Buttons that set some of the numbers. */
  presets?: Record<string, Partial<V>>;
  /** A sentence that says why it cannot show these numbers. */
  refuses?(values: V): string | false;
  view(values: V, tools: Tools<V>): FigureView;
}

/** Infers the type of the numbers from `start`. */
export function figure<V extends Values>(definition: Figure<V>): Figure<V> {
  return definition;
}

type NameOf<V, T> = { [Name in keyof V]: V[Name] extends T ? Name : never }[keyof V] & string;

/** Makes the controls and handles for a figure's numbers. */
export class Tools<V extends Values> {
  /** The student has chosen the signed convention. */
  readonly signed: boolean;
  /** Makes the changes, or gives a sentence that says why not. */
  readonly set: (changes: Partial<V>) => string | undefined;
  private readonly values: V;

  constructor(values: V, signed: boolean, set: (changes: Partial<V>) => string | undefined) {
    this.values = values;
    this.signed = signed;
    this.set = set;
  }

  get convention(): "signed" | "opengl" {
    return this.signed ? "signed" : "opengl";
  }

  /** `unit` follows the number, or gives the words for it. */
  dial(
    name: NameOf<V, number>,
    label: string,
    range: number[],
    step: number,
    unit: string | ((value: number) => string) = "",
  ): JSX.Element {
    const value = this.values[name] as number;
    const text = typeof unit === "string" ? show(value, 3) + unit : unit(value);
    return (
      <Slider
        label={label}
        min={range[0]}
        max={range[1]}
        step={step}
        value={value}
        text={text}
        onChange={this.setter(name)}
      />
    );
  }

  /** The number is an index into `stops`, or between two. */
  stops(name: NameOf<V, number>, stops: string[]): JSX.Element {
    const named = stops.map((stop) => ({ name: stop, face: stop }));
    return <StopSlider label="Step" stops={named} place={this.values[name] as number} onChange={this.setter(name)} />;
  }

  /** The number is an index into `options`. */
  choice(name: NameOf<V, number>, label: string, options: string[]): JSX.Element {
    const choose = (index: string): unknown => this.setter(name)(Number(index));
    return (
      <Radios<string>
        label={label}
        options={Object.fromEntries(options.entries())}
        value={String(this.values[name])}
        onChange={choose}
      />
    );
  }

  vector(name: NameOf<V, number[]>, label: string, names?: string[]): JSX.Element {
    const values = this.values[name] as number[];
    return <NumberRow label={label} names={names} values={values} attempt={this.setter(name)} context={this.values} />;
  }

  point(pen: LivePen, name: NameOf<V, number[]>, label: string, ink: Ink, step?: number): void {
    pen.point(label, this.values[name] as number[], ink, this.setter(name), step);
  }

  knob(pen: LivePen, name: NameOf<V, number>, label: string, ink: Ink, track: Track): void {
    pen.knob(label, this.values[name] as number, ink, this.setter(name), track);
  }

  private setter(name: string): (value: number | number[]) => string | undefined {
    return (value) => this.set({ [name]: value } as Partial<V>);
  }
}
