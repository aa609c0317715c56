// The model's transform as a free list.
import type { JSX } from "preact";
import { Checkbox } from "../../controls/inputs.tsx";
import { transformsOf } from "../chain/model.ts";
import type { Part } from "../part.ts";
import { MOST_TRANSFORMS, type Transform } from "../state.ts";
import { Dial, Numbers } from "./fields.tsx";

const KINDS: Record<Transform["kind"], { verb: string; start?: number[]; names?: string[] }> = {
  S: { verb: "Scale", start: [1, 1, 1] },
  R: { verb: "Rotate", start: [0, 0, 1, 0] },
  T: { verb: "Move", start: [0, 0, 0] },
  H: { verb: "Shear", start: [0, 0, 0], names: ["xy", "xz", "yz"] },
  M: { verb: "Matrix" },
};

function Entry({ lab, at, name }: Part & { at: number; name: string }): JSX.Element {
  const list = transformsOf(lab.state);
  const { kind, values } = list[at];
  const change = (first: number, ...to: number[]): { transforms: Transform[] } => ({
    transforms: list.with(at, { kind, values: values.toSpliced(first, to.length, ...to) }),
  });
  return (
    <li>
      <div>
        {kind === "R" && (
          <Dial
            lab={lab}
            label={name}
            range={[-180, 180]}
            step={1}
            unit="°"
            value={values[3]}
            change={(angle) => change(3, angle)}
          />
        )}
        {kind === "M" ? (
          <p class="muted">{name}, as typed on its card</p>
        ) : (
          <Numbers
            lab={lab}
            label={kind === "R" ? name.replace("Rotate", "Axis") : name}
            names={KINDS[kind].names}
            values={values.slice(0, 3)}
            change={(to) => change(0, ...to)}
          />
        )}
      </div>
      <button
        type="button"
        class="action"
        disabled={at === 0}
        aria-label={`${name}: act earlier`}
        title="Act earlier"
        onClick={() => lab.update({ transforms: list.with(at - 1, list[at]).with(at, list[at - 1]) })}
      >
        ↑
      </button>
      <button
        type="button"
        class="action"
        aria-label={`${name}: remove`}
        title="Remove"
        onClick={() => lab.update({ transforms: list.toSpliced(at, 1) })}
      >
        ×
      </button>
    </li>
  );
}

export function FitControl({ lab: { state, update } }: Part): JSX.Element | null {
  if (!state.fileFit) return null;
  return (
    <Checkbox
      label="First fit the file to the view (F)"
      value={state.fitted}
      onChange={(fitted) => update({ fitted })}
    />
  );
}

export function ModelControls({ lab }: Part): JSX.Element {
  const list = transformsOf(lab.state);
  const nameOf = (transform: Transform): string => {
    const alike = list.filter(({ kind }) => kind === transform.kind);
    return KINDS[transform.kind].verb + (alike.length > 1 ? ` ${alike.indexOf(transform) + 1}` : "");
  };
  return (
    <>
      <ol class="transforms" aria-label="Transforms, in the order that they act">
        {list.map((transform, at) => (
          <Entry key={at} lab={lab} at={at} name={nameOf(transform)} />
        ))}
      </ol>
      <div class="presets">
        {Object.entries(KINDS).map(
          ([kind, { verb, start }]) =>
            start && (
              <button
                key={kind}
                type="button"
                class="button"
                disabled={list.length >= MOST_TRANSFORMS}
                onClick={() =>
                  lab.update({ transforms: [...list, { kind: kind as Transform["kind"], values: start }] })
                }
              >
                + {verb}
              </button>
            ),
        )}
      </div>
    </>
  );
}
