// The fields for each kind of answer. What is entered is kept as text until it is checked.
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { clamp } from "../../orbit/orbit.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Formula, Phrase } from "../parts/Prose.tsx";
import type { Form } from "./exercise.ts";

interface AnswerProps<F> {
  form: F;
  texts: string[];
  onChange(texts: string[]): void;
}

/** A matrix starts as the identity, so that only the entries that matter need typing. */
export function blankAnswer(form: Form): string[] {
  if (form.kind === "numbers") return form.names.map(() => "");
  if (form.kind === "choice") return [""];
  if (form.kind === "pixels") return Array(form.width * form.height).fill("0");
  return Array.from({ length: form.size ** 2 }, (_, at) => (at % (form.size + 1) ? "0" : "1"));
}

function Pixels({ form, texts, onChange }: AnswerProps<Extract<Form, { kind: "pixels" }>>): JSX.Element {
  const { width, height } = form;
  // One stop for the Tab key. The arrows move within the grid.
  const [current, setCurrent] = useState(0);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
    if (!step) return;
    event.preventDefault();
    const boxes = (event.currentTarget as Element).querySelectorAll("input");
    boxes[clamp(current + step, 0, texts.length - 1)].focus();
  }

  function draw(pen: LivePen): void {
    for (const [at, text] of texts.entries())
      if (text === "1") pen.cell(at % width, Math.floor(at / width), "orange bold");
    pen.pixels(width, height);
    form.draw(pen);
  }

  return (
    <div class="pixel-answer" style={{ "--columns": width, "--rows": height }}>
      <Diagram label="The pixels to choose from" extent={[-1.5, height - 0.5, width - 0.5, -1.5]} draw={draw} />
      <fieldset aria-label="Pixels. The arrow keys move, and Space chooses." onKeyDown={onKeyDown}>
        {texts.map((text, at) => (
          <input
            key={at}
            type="checkbox"
            aria-label={`Column ${at % width}, row ${Math.floor(at / width)}`}
            tabIndex={at === current ? 0 : -1}
            checked={text === "1"}
            onFocus={() => setCurrent(at)}
            onChange={() => onChange(texts.with(at, text === "1" ? "0" : "1"))}
          />
        ))}
      </fieldset>
    </div>
  );
}

export function AnswerForm({ form, texts, onChange }: AnswerProps<Form>): JSX.Element {
  const group = useId();
  const field = (at: number, label: string): JSX.Element => (
    <input
      aria-label={label}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={texts[at]}
      onFocus={(event) => event.currentTarget.select()}
      onInput={(event) => onChange(texts.with(at, event.currentTarget.value))}
    />
  );
  if (form.kind === "pixels") return <Pixels form={form} texts={texts} onChange={onChange} />;
  if (form.kind === "choice") {
    return (
      <div class="choices" role="radiogroup" aria-label="Your answer">
        {form.options.map((option, at) => (
          <label key={option} class="checkbox">
            <input
              type="radio"
              name={group}
              checked={texts[0] === String(at)}
              onChange={() => onChange([String(at)])}
            />
            <span>
              <Phrase text={option} />
            </span>
          </label>
        ))}
      </div>
    );
  }
  if (form.kind === "numbers") {
    return (
      <div class="entries">
        {form.names.map((name, at) => (
          <span key={name}>
            <Formula text={`${name} =`} />
            {field(at, name.replace(/\\text|[\\{}]/g, "").replace("_", " "))}
          </span>
        ))}
      </div>
    );
  }
  const places = evenSteps(0, form.size - 1);
  return (
    <div class="matrix">
      <table aria-label="Your matrix">
        <tbody>
          {places.map((i) => (
            <tr key={i}>
              {places.map((j) => (
                <td key={j}>{field(i * form.size + j, `Row ${i + 1}, column ${j + 1}`)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
