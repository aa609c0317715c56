// The course's text. TeX goes between dollar signs, `**this**` is bold, and `[red|this]` or `\red{x}` takes an ink.
// A blank line starts a paragraph. One that starts with "$$" is a displayed formula, and one with "! " a warning.
import katex from "katex";
import type { ComponentChildren, JSX } from "preact";
import { INKS } from "./inks.ts";
import "katex/dist/katex.min.css";

const macros = Object.fromEntries(Object.keys(INKS).map((ink) => [`\\${ink}`, `\\htmlClass{term ${ink}}{#1}`]));

/** Throws for what is not TeX. */
export function typeset(text: string): string {
  return katex.renderToString(text, { macros, strict: false, trust: ({ command }) => command === "\\htmlClass" });
}

const MOST_REMEMBERED = 2000;
const remembered = new Map<string, string>();

export function Formula({ text }: { text: string }): JSX.Element {
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  const html = remembered.get(text) ?? typeset(text);
  remembered.set(text, html);
  return <span class="math" dangerouslySetInnerHTML={{ __html: html }} />;
}

function piece(text: string, at: number): ComponentChildren {
  if (at % 2 === 0) return text;
  if (text[0] === "*") return <b>{text.slice(2, -2)}</b>;
  if (text[0] === "[") {
    const [ink, words] = text.slice(1, -1).split("|");
    return <span class={`term ${ink}`}>{words}</span>;
  }
  // The punctuation after a formula must not start a line.
  const [, formula, marks] = text.split("$");
  return <Formula text={marks ? `${formula}\\textsf{${marks}}` : formula} />;
}

/** Part of a paragraph. */
export function Phrase({ text }: { text: string }): JSX.Element {
  return <>{text.split(/(\$[^$]+\$[.,:;?]?|\*\*.+?\*\*|\[[a-z]+\|.+?\])/s).map(piece)}</>;
}

function paragraph(text: string): JSX.Element {
  if (text.startsWith("$$")) {
    const formulas = text.slice(2, -2).split("\\qquad");
    return (
      <p class="displayed">
        {formulas.map((formula) => (
          <Formula key={formula} text={`\\displaystyle ${formula}`} />
        ))}
      </p>
    );
  }
  return (
    <p class={text.startsWith("! ") ? "warning" : undefined}>
      <Phrase text={text.replace(/^! /, "")} />
    </p>
  );
}

export function Prose({ text }: { text: string }): JSX.Element {
  const paragraphs = text.split(/\n\s*\n/).map((part) => part.trim());
  return <div class="prose">{paragraphs.filter(Boolean).map(paragraph)}</div>;
}
