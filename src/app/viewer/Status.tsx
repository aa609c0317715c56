import type { JSX } from "preact";
import type { FrameReport, SceneInfo } from "../engine/messages.ts";
import { SCENES } from "../scenes/catalog.ts";
import type { Opened } from "../shell/session.ts";
import { BACKENDS, type ViewerState } from "./state.ts";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function describeCounts(all: SceneInfo["counts"], inView = all): string[] {
  return (["triangle", "line", "point"] as const).flatMap((noun) => {
    const [total, drawn] = [all[`${noun}s`], inView[`${noun}s`]];
    // Edges count only where they stand in for their triangles.
    if (total === 0 && (drawn === 0 || inView.triangles > 0)) return [];
    return drawn < total ? `${drawn.toLocaleString("en")} of ${counted(total, noun)}` : counted(total || drawn, noun);
  });
}

/** How to read the displays whose colours are numbers. */
const LEGENDS: Partial<Record<ViewerState["display"], string>> = {
  normals: "Each normal’s x, y and z, as red, green and blue.",
  depth: "The farther a surface is, the more it fades.",
};

interface StatusProps {
  opened?: Opened;
  report?: FrameReport;
  state: ViewerState;
}

function legendOf({ display, sheet, section }: ViewerState): string | undefined {
  if (sheet) return "Four parallel views at one scale, in third-angle projection.";
  return LEGENDS[display] ?? (section === "none" ? undefined : "A section. Hatching marks the solids that it cuts.");
}

/** The line under the picture: what it shows, and what it took to draw. */
export function Status({ opened, report, state }: StatusProps): JSX.Element {
  const source = opened?.source;
  const caption = source?.type === "built-in" ? SCENES[source.id].caption : source?.name;
  return (
    <div class="status">
      <p class="caption">{legendOf(state) ?? caption}</p>
      <p class="figures">
        {opened &&
          report &&
          [
            ...describeCounts(opened.info.counts, report.stats),
            report.refined === undefined
              ? `${report.milliseconds.toFixed(1)} ms`
              : `refining ${Math.round(100 * report.refined)}%`,
            `${BACKENDS[report.backend]}, ${counted(report.threads, "thread")}`,
          ].join(" · ")}
      </p>
      {!crossOriginIsolated && (
        <p class="isolation">Drawing on one thread: this host does not send the cross-origin isolation headers.</p>
      )}
    </div>
  );
}
