// Writing mathematics as TeX, for the page and for a lecturer's clipboard.
import { show } from "../format.ts";

/** A template in which a backslash is just a backslash. */
export const tex = String.raw;

export function num(value: number, digits = 3): string {
  return show(value, digits)
    .replaceAll("−", "-")
    .replace("∞", tex`\infty`)
    .replace("–", tex`\text{undefined}`)
    .replace(/e(-?\d+)/, tex`\times 10^{$1}`);
}

/** A number that follows an operator: in brackets if it is negative. */
export function factor(value: number, digits = 3): string {
  return num(value, digits).replace(/^-.*/, "($&)");
}

export function vec(values: Iterable<number>, digits = 3): string {
  return `(${Array.from(values, (value) => num(value, digits)).join(tex`,\, `)})`;
}

export function bmatrix(rows: (number | string)[][], digits = 3): string {
  const lines = rows.map((row) => row.map((entry) => (typeof entry === "number" ? num(entry, digits) : entry)));
  return tex`\begin{bmatrix} ${lines.map((line) => line.join(" & ")).join(tex` \\ `)} \end{bmatrix}`;
}

const COMMANDS: Record<string, string> = {
  α: "alpha",
  θ: "theta",
  φ: "phi",
  "*": "cdot",
  "÷": "div",
  cos: "cos",
  sin: "sin",
  cot: "cot",
};

/** From the shorthand that matrices are written in: `M_cam` has a subscript, and `-(r+l)/(r-l)` is a fraction. */
export function texOf(shorthand: string): string {
  const plain = (text: string): string =>
    text
      .replace(/_([a-z0-9]+)/g, (_, below) => (/^[a-z]{3,}|vp/.test(below) ? tex`_\mathrm{${below}}` : `_{${below}}`))
      .replace(/cos|sin|cot|[αθφ*÷]/g, (name) => `\\${COMMANDS[name]} `)
      .replaceAll("⁻¹", "^{-1}")
      .replaceAll("ᵀ", tex`{}^\top`);
  const [, sign, ...parts] = /^(-?)(.+)\/(.+)$/.exec(shorthand) ?? [];
  if (parts.length === 0) return plain(shorthand);
  const [above, below] = parts.map((part) => plain(part.replace(/^\((.*)\)$/, "$1")));
  return tex`${sign}\frac{${above}}{${below}}`;
}

/** A matrix from shorthand, with semicolons between its rows and spaces between its entries. */
export function symbolic(shorthand: string): string {
  const rows = shorthand.split("; ").map((row) => row.split(" ").map(texOf));
  return bmatrix(rows).replaceAll(tex`\\ `, shorthand.includes("/") ? tex`\\[3pt] ` : tex`\\ `);
}
