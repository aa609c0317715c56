import type { JSX } from "preact";
import { clamp } from "../../orbit/orbit.ts";
import { journeyOf } from "../chain/journey.ts";
import { FORMATS, SWITCHES, type SwitchName } from "../controls/toolControls.tsx";
import { listed } from "../format.ts";
import type { Part } from "../part.ts";
import { useCanvas } from "./useCanvas.ts";
import { ViewFigure } from "./ViewFigure.tsx";

const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** What differs from an ordinary frame. */
function caveat({ lab: { state, bench } }: Part): string | undefined {
  if (bench.camera?.work.gaveUp) return "Left unfinished: too many fragments";
  const off = (Object.keys(SWITCHES) as SwitchName[]).filter((name) => !state[name]);
  if (off.length > 0) return `No ${listed(off.map((name) => SWITCHES[name].toLowerCase()))}`;
  return state.format !== "float32" && state.tool !== "depth" ? `Depth: ${FORMATS[state.format]}` : undefined;
}

/** Flat marks over the picture, in its own window coordinates. */
function Marks({ lab: { state, setup, bench } }: Part): JSX.Element {
  const { width, height } = setup.picture;
  const { tool, viewport, pixel } = state;
  const step = tool === "step" ? bench.camera?.step : undefined;
  const outline = (step ?? (tool === "pixel" ? bench.fragment : undefined))?.clipped ?? [];
  const row = step?.rows[step.rowsDrawn - 1];
  const point = tool === "vertex" ? journeyOf(state, setup).pixel : undefined;
  const corners = outline.map(({ window }) => window.slice(0, 2)).filter((corner) => corner.every(Number.isFinite));
  const [gap, arm] = [Math.max(0.5, width / 120), width / 40];
  const [x, y] = pixel;
  const cross = `M${x - gap} ${y}h${-arm}M${x + gap} ${y}h${arm}M${x} ${y - gap}v${-arm}M${x} ${y + gap}v${arm}`;
  return (
    <svg class="marks" viewBox={`-0.5 -0.5 ${width} ${height}`} aria-hidden="true">
      {viewport && (
        <rect class="viewport" x={viewport[0] - 0.5} y={viewport[1] - 0.5} width={viewport[2]} height={viewport[3]} />
      )}
      {row !== undefined && <path class="scanline" d={`M-1 ${row}H${width}`} />}
      {["halo", "mark"].map((layer) => (
        <g key={layer} class={layer}>
          <polygon points={corners.join(" ")} />
          {tool !== "step" && <path class={tool === "pixel" || tool === "depth" ? "" : "cursor"} d={cross} />}
          {point && <path class="dot" d={`M${point}h0`} />}
        </g>
      ))}
    </svg>
  );
}

/** The camera's picture, at its own size in pixels. Where the tool asks for it, a pixel can be picked. */
export function CameraView({ lab }: Part): JSX.Element {
  const { state, setup, bench, update } = lab;
  const { tool } = state;
  const { width, height } = setup.picture;
  const canvas = useCanvas(bench.camera);
  const picks = tool !== "step" && (state.lesson === "explore" || tool !== "matrices");

  function moveTo(x: number, y: number): [number, number] {
    const pixel: [number, number] = [clamp(Math.floor(x), 0, width - 1), clamp(Math.floor(y), 0, height - 1)];
    update({ pixel });
    return pixel;
  }

  async function pick(pixel: [number, number]): Promise<void> {
    if (tool === "matrices" || tool === "break") update({ tool: "pixel" });
    if (tool !== "vertex") return;
    const point = await bench.nearestVertex({ ...state, pixel }).catch(() => undefined);
    if (point) lab.attempt({ point });
  }

  function onClick({ clientX, clientY, currentTarget }: MouseEvent): void {
    const box = (currentTarget as Element).getBoundingClientRect();
    void pick(moveTo(((clientX - box.left) / box.width) * width, ((clientY - box.top) / box.height) * height));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [arrow, stride] = [ARROWS[event.key], event.shiftKey ? 10 : 1];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (arrow) moveTo(state.pixel[0] + stride * arrow[0], state.pixel[1] + stride * arrow[1]);
    else if (event.key === "Enter" || event.key === " ") void pick(state.pixel);
    else return;
    event.preventDefault();
  }

  const goal = tool === "vertex" ? "vertex" : "pixel";
  const help = ` Arrow keys move the cursor, with Shift by ten pixels, and Enter picks the ${goal} there.`;
  const note = caveat({ lab });
  return (
    <ViewFigure
      lab={lab}
      side="left"
      name="camera"
      title={tool === "step" || tool === "depth" ? "Colour buffer" : "The camera sees"}
      hint={picks ? `Click a ${goal}` : undefined}
    >
      <div class={width > 200 ? "frame" : "frame coarse"}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`The camera’s picture.${picks ? help : ""}`}
          aria-busy={bench.busy}
          {...(picks && { tabIndex: 0, onClick, onKeyDown })}
        />
        <Marks lab={lab} />
        {note && <p class="caveat">{note}</p>}
      </div>
    </ViewFigure>
  );
}
