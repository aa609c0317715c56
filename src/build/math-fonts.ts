import type { Plugin } from "vite";

const USED = /KaTeX_(Main-Regular|Math-Italic|Size\d-Regular)\.woff2/;

/** KaTeX's style sheet names 20 fonts in three formats each, a megabyte in all. The course needs six, in one format. */
export function trimMathFonts(): Plugin {
  return {
    name: "scanlight:math-fonts",
    enforce: "pre",
    transform(css, id) {
      if (!id.endsWith("/katex.min.css")) return undefined;
      const firstFormat = (face: string): string => face.replace(/,url\([^}]*/, "");
      return css.replace(/@font-face\{.*?\}/g, (face) => (USED.test(face) ? firstFormat(face) : ""));
    },
  };
}
