// The free mode, with every control and every tool.
import type { JSX } from "preact";
import { useMedia } from "../controls/hooks.ts";
import { Checkbox, Disclosure, Radios } from "../controls/inputs.tsx";
import { ModelControls } from "./controls/ModelControls.tsx";
import { StepControls } from "./controls/StepControls.tsx";
import { CameraControls, PictureControls, ProjectionControls } from "./controls/setupControls.tsx";
import { DepthControls } from "./controls/toolControls.tsx";
import type { BenchPlan } from "./course/lesson.ts";
import { BreakPanel } from "./panels/BreakPanel.tsx";
import { DepthPanel } from "./panels/DepthPanel.tsx";
import { MatricesPanel } from "./panels/MatricesPanel.tsx";
import { PixelPanel } from "./panels/PixelPanel.tsx";
import { StepPanel } from "./panels/StepPanel.tsx";
import { VertexPanel } from "./panels/VertexPanel.tsx";
import type { Part } from "./part.ts";

const TOOLS = {
  matrices: "Matrices",
  vertex: "Follow a vertex",
  pixel: "Explain a pixel",
  step: "Step",
  break: "Break it",
  depth: "Z-fighting",
};
const SETS = { chain: "All", model: "Model", camera: "Camera", projection: "Projection", nsh: "N S H" };
const GROUPS = {
  Model: ModelControls,
  Camera: CameraControls,
  Projection: ProjectionControls,
  Viewport: PictureControls,
};

function Controls({ lab }: Part): JSX.Element {
  // In one column, open groups would push the tool's panel far from the pictures.
  const isWide = useMedia("(min-width: 901px)");
  return (
    <div>
      {Object.entries(GROUPS).map(([title, Group]) => (
        <Disclosure key={title} title={title} open={isWide && (title === "Camera" || title === "Projection")}>
          <Group lab={lab} />
        </Disclosure>
      ))}
      <Checkbox label="Outline the edges" value={lab.state.outline} onChange={(outline) => lab.update({ outline })} />
    </div>
  );
}

function Tabs({ lab }: Part): JSX.Element {
  return (
    <Radios
      label="Tool"
      class="tools"
      options={TOOLS}
      value={lab.state.tool}
      onChange={(tool) => lab.update({ tool })}
    />
  );
}

function Panel({ lab }: Part): JSX.Element {
  const { tool } = lab.state;
  const ToolControls = { step: StepControls, depth: DepthControls }[tool as string];
  return (
    <>
      {ToolControls && (
        <div class="tool-controls">
          <ToolControls lab={lab} />
        </div>
      )}
      {tool === "matrices" && <MatricesPanel lab={lab} sets={SETS} />}
      {tool === "vertex" && <VertexPanel lab={lab} />}
      {tool === "pixel" && <PixelPanel lab={lab} />}
      {tool === "step" && <StepPanel lab={lab} />}
      {tool === "break" && <BreakPanel lab={lab} />}
      {tool === "depth" && <DepthPanel lab={lab} />}
    </>
  );
}

export const EXPLORE: BenchPlan = { Tabs, Controls, Panel };
