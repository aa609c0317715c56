import type { JSX } from "preact";
import type { NamedFragment, PixelReport } from "../engine/bench.ts";
import { capitalized, showCount } from "../format.ts";
import type { Part } from "../part.ts";

function reason(
  { outcome, lostTo, depth, kind, color }: NamedFragment,
  { fragments }: PixelReport,
  tested: boolean,
): string {
  const rival = lostTo === undefined ? undefined : `no. ${lostTo + 1}`;
  if (outcome === "visible") return tested ? "the nearest one that was drawn" : "the last one that was drawn";
  if (outcome === "blended") return `mixed in at ${Math.round(color[3] / 2.55)}%, without writing depth`;
  if (outcome === "overdrawn") return `drawn, until ${rival} came${tested ? " nearer" : ", untested"}`;
  if (outcome === "culled") return "it faces away, so it was never scanned";
  if (kind === "dashed-edge") return "only the dashes of hidden edges are drawn";
  if (outcome === "discarded") return "its alpha is below the mask’s cutoff";
  if (lostTo === undefined) return "its depth is no less than the far plane’s";
  return fragments[lostTo].depth === depth
    ? `a tie with ${rival}, which came first`
    : `${rival} was already there, and nearer`;
}

function Swatch({ color: [red, green, blue, alpha] }: { color: number[] }): JSX.Element {
  return <span class="swatch" style={{ background: `rgb(${red} ${green} ${blue} / ${alpha / 255})` }} />;
}

/** Every fragment at the chosen pixel. If `choosable`, one of them can be chosen for the details. */
export function FragmentList({ lab: { bench, state }, choosable }: Part & { choosable?: boolean }): JSX.Element | null {
  const { report, chosen } = bench;
  if (!report) return null;
  const { fragments, color, pixel, total } = report;
  // Reversed, the buffer holds 1 - depth, whose digits may all lie far behind the point.
  const stored = (depth: number): string =>
    state.format === "reversed" ? (1 - depth).toPrecision(7) : depth.toFixed(7);
  const depth = fragments.find(({ outcome }) => outcome === "visible")?.depth ?? report.depth;

  return (
    <div class="card fragments">
      <h4 aria-live="polite">
        <Swatch color={color} />
        Pixel ({pixel.join(", ")}){" "}
        <span class="muted">
          is rgb({color.slice(0, 3).join(", ")}) at depth {stored(depth)}
        </span>
      </h4>
      {total === 0 && <p>No primitive covers this pixel’s centre, so it keeps the background.</p>}
      <ol aria-label="Fragments in drawing order">
        {fragments.map((fragment, index) => {
          const Row = choosable ? "label" : "div";
          return (
            <li key={index}>
              <Row class={`fragment ${fragment.outcome}`}>
                {choosable && (
                  <input type="radio" name="fragment" checked={index === chosen} onChange={() => bench.choose(index)} />
                )}
                <span class="what">
                  <span class="muted">{index + 1}.</span> <Swatch color={fragment.color} />
                  {fragment.objectName}, {fragment.kind.replace("-", " ")} {showCount(fragment.primitive + 1)}
                </span>
                <span class="depth">
                  <span class="muted">depth</span> {stored(fragment.depth)}
                </span>
                <span class="why">
                  <b>{capitalized(fragment.outcome)}:</b> {reason(fragment, report, state.depthTest)}
                </span>
              </Row>
            </li>
          );
        })}
      </ol>
      {fragments.length < total && <p class="muted">And {showCount(total - fragments.length)} more.</p>}
    </div>
  );
}
