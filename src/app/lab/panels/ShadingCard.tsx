// How a fragment came by its colour: from the texel, through each light, to the bytes.
import type { JSX } from "preact";
import type { ExplainedFragment, ExplainedShading } from "../../../explain/types.ts";
import { cssOf } from "../figures/color.ts";
import { show } from "../format.ts";
import type { Part } from "../part.ts";

type Row = [name: string, values: number[], remark: string, isColor?: boolean];

const tidy = (value: number): string => show(Number(value.toFixed(4)), 4);
const triple = (values: number[]): string => `(${values.map((value) => show(Number(value.toFixed(2)))).join(", ")})`;

function rowsOf({ uv, texel, surfaceColor, normal, toEye, lights, rest, linear, kind }: ExplainedShading): Row[] {
  const rows: Row[] = [];
  if (uv && texel) rows.push(["Texel", texel, `filtered at ${triple(uv)}`, true]);
  rows.push(["Surface colour", surfaceColor, texel ? "material × corners × texel" : "material × corners", true]);
  if (normal) rows.push(["Normal n", normal, "in camera space"], ["To the eye v", toEye, "in camera space"]);
  if (lights.length > 0)
    rows.push([kind === "pbr" ? "Surroundings" : "Ambient", rest, "with any glow of its own", true]);
  for (const [at, { toLight, cosine, term, diffuse, specular }] of lights.entries()) {
    const geometry = `l = ${triple(toLight)}, n · l = ${show(cosine, 3)}`;
    if (!diffuse || !specular?.some((part) => part >= 5e-5)) rows.push([`+ Light ${at + 1}`, term, geometry, true]);
    else rows.push([`+ Light ${at + 1}`, diffuse, geometry, true], ["+ its highlight", specular, "", true]);
  }
  rows.push(["= Linear light", linear, kind === "pbr" ? "after tone mapping" : "", true]);
  return rows;
}

export function ShadingCard({ fragment: { shading, color } }: { fragment: ExplainedFragment }): JSX.Element | null {
  if (!shading) return null;
  const row = (name: string, texts: string[], remark: string, swatch?: string): JSX.Element => (
    <tr>
      <th scope="row">
        <span class="swatch" style={swatch ? { background: swatch } : { visibility: "hidden" }} />
        {name}
      </th>
      {texts.slice(0, 3).map((text, k) => (
        <td key={k}>{text}</td>
      ))}
      <td class="remark">{remark}</td>
    </tr>
  );
  return (
    <div class="card shading">
      <h4>From the surface to the bytes, by “{shading.kind}” shading</h4>
      <table class="data" aria-label="Shading">
        <tbody>
          {rowsOf(shading).map(([name, values, remark, isColor]) =>
            row(name, values.map(tidy), remark, isColor ? cssOf(values) : undefined),
          )}
          {row("Bytes", color.map(String), "clamped, encoded and rounded", `rgb(${color.slice(0, 3).join(" ")})`)}
        </tbody>
      </table>
    </div>
  );
}

export function ChosenShading({ lab: { bench } }: Part): JSX.Element {
  return (
    <section class="panel" aria-label="Shading">
      {bench.fragment ? (
        <ShadingCard fragment={bench.fragment} />
      ) : (
        bench.report && <p class="card">Nothing covers this pixel. Click the model.</p>
      )}
    </section>
  );
}
