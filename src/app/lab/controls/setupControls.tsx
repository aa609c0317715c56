// The controls for the camera, the projection and the picture.
import type { JSX } from "preact";
import { cabinetAngles, cavalierAngles } from "../../../viewing/oblique.ts";
import { Select } from "../../controls/inputs.tsx";
import { frameOf, isUpAlongGaze } from "../chain/camera.ts";
import { type Changes, changeLens, changeProjection, changeSize } from "../changes.ts";
import { show } from "../format.ts";
import type { Part } from "../part.ts";
import { type LabState, type Quadruple, rounded, SIZES, type Triple } from "../state.ts";
import { Choice, Dial, Numbers, Vector } from "./fields.tsx";

export function CameraControls({ lab }: Part): JSX.Element {
  const { form, eye, target } = lab.state;
  // The gaze points from the eye to the target, and the view-plane normal the other way.
  const sign = form === "plane" ? -1 : 1;
  const direction = target.map((at, k) => Number((sign * (at - eye[k])).toFixed(9)));
  const aimed = (from: number[], along: number[]): Changes => ({
    eye: from as Triple,
    target: from.map((at, k) => at + sign * along[k]) as Triple,
  });
  const [place, aim] = form === "plane" ? ["Ref. point", "Normal"] : ["Eye", "Gaze"];
  return (
    <>
      <Choice
        lab={lab}
        label="Camera form"
        field="form"
        options={{ target: "Target", gaze: "Gaze", plane: "View plane" }}
      />
      {form === "target" ? (
        <>
          <Vector lab={lab} label="Eye" field="eye" />
          <Vector lab={lab} label="Target" field="target" />
        </>
      ) : (
        <>
          <Numbers lab={lab} label={place} values={eye} change={(to) => aimed(to, direction)} />
          <Numbers lab={lab} label={aim} values={direction} change={(to) => aimed(eye, to)} />
        </>
      )}
      <Vector lab={lab} label={form === "plane" ? "View-up" : "Up"} field="up" />
      {isUpAlongGaze(frameOf(lab.state), lab.state.up) && (
        <p class="caution">
          Up lies along the gaze, so it cannot say which way is right. Scanlight takes (
          {Array.from(frameOf(lab.state).v, (part) => show(part, 3)).join(", ")}) instead.
        </p>
      )}
    </>
  );
}

export function BoundsControls({ lab }: Part): JSX.Element {
  const [left, right, bottom, top] = lab.state.bounds;
  return (
    <>
      <Numbers
        lab={lab}
        label="Across"
        names={["left", "right"]}
        values={[left, right]}
        change={([l, r]) => ({ bounds: [l, r, bottom, top] })}
      />
      <Numbers
        lab={lab}
        label="Upward"
        names={["bottom", "top"]}
        values={[bottom, top]}
        change={([b, t]) => ({ bounds: [left, right, b, t] })}
      />
    </>
  );
}

export function DistanceControls({ lab }: Part): JSX.Element {
  const { near, far } = lab.state;
  return (
    <Numbers
      lab={lab}
      label="Distance"
      names={["near", "far"]}
      values={[near, far]}
      change={([near, far]) => ({ near, far })}
    />
  );
}

export function FieldOfViewControl({ lab }: Part): JSX.Element {
  return <Dial lab={lab} label="Field of view" field="fov" range={[5, 120]} step={1} unit="°" />;
}

const FITS = { centre: "Follow the target", widen: "Widen to the sheared box", given: "As given" };

export function ObliqueControls({ lab }: Part): JSX.Element {
  const { left, right, bottom, top } = lab.setup.volume;
  const presets = { Cavalier: cavalierAngles(), Cabinet: cabinetAngles(), "No shear": { theta: 90, phi: 90 } };
  const { theta, phi, fit } = lab.state;
  return (
    <>
      <Dial lab={lab} label="Theta θ" field="theta" range={[30, 150]} step={1} unit="°" />
      <Dial lab={lab} label="Phi φ" field="phi" range={[30, 150]} step={1} unit="°" />
      <div class="buttons">
        {Object.entries(presets).map(([name, angles]) => (
          <button
            key={name}
            type="button"
            class="button"
            aria-pressed={theta === rounded(angles.theta) && phi === rounded(angles.phi)}
            onClick={() => lab.attempt(angles)}
          >
            {name}
          </button>
        ))}
      </div>
      <Select label="Bounds" options={FITS} value={fit} onChange={(fit) => lab.attempt({ fit })} />
      {fit !== "given" && (
        <p class="caution">
          The shear moves the scene aside, so the bounds move too: left {show(left, 3)}, right {show(right, 3)}, bottom{" "}
          {show(bottom, 3)}, top {show(top, 3)}. The matrices are made from these.
        </p>
      )}
    </>
  );
}

const PROJECTIONS = { perspective: "Perspective", orthographic: "Orthographic", oblique: "Oblique" };

export function ProjectionControls({ lab }: Part): JSX.Element {
  const { projection, lens, aspect } = lab.state;
  const isPerspective = projection === "perspective";
  return (
    <>
      <Choice lab={lab} label="Projection" field="projection" options={PROJECTIONS} change={changeProjection} />
      {isPerspective && (
        <Choice
          lab={lab}
          label="Frustum"
          field="lens"
          options={{ fov: "By angle", bounds: "By six bounds" }}
          change={changeLens}
        />
      )}
      {isPerspective && lens === "fov" ? (
        <>
          <FieldOfViewControl lab={lab} />
          <Numbers lab={lab} label="Aspect" names={[""]} values={[aspect]} change={([aspect]) => ({ aspect })} />
        </>
      ) : (
        <BoundsControls lab={lab} />
      )}
      <DistanceControls lab={lab} />
      {projection === "oblique" && <ObliqueControls lab={lab} />}
    </>
  );
}

const SIZE_NAMES = Object.fromEntries(
  Object.entries(SIZES).map(([key, sides]) => [key, `${sides.join(" × ")} pixels`]),
);

export function SizeControl({ lab }: Part): JSX.Element {
  const resize = (size: LabState["size"]): void => lab.update((state) => changeSize(state, size));
  return <Select label="Picture" options={SIZE_NAMES} value={lab.state.size} onChange={resize} />;
}

export function PictureControls({ lab }: Part): JSX.Element {
  const [x, y, width, height] = lab.state.viewport ?? [0, 0, ...SIZES[lab.state.size]];
  const change = (...viewport: number[]): Changes => ({ viewport: viewport as Quadruple });
  return (
    <>
      <SizeControl lab={lab} />
      <Numbers
        lab={lab}
        label="Viewport"
        names={["width", "height"]}
        step={1}
        values={[width, height]}
        change={(to) => change(x, y, ...to)}
      />
      <Numbers
        lab={lab}
        label="Corner"
        names={["left", "top"]}
        step={1}
        values={[x, y]}
        change={(to) => change(...to, width, height)}
      />
    </>
  );
}
