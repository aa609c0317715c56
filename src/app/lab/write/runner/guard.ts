// Prepares a student's code for running. A timer alone would not do against an endless loop: one that adds to a list
// can use up the page's memory first. So every loop counts its rounds.
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { COUNT_ROUND, type Guarded } from "./compile.ts";

const LOOPS = ["ForStatement", "WhileStatement", "DoStatement"];

/** It adds no line breaks, so that errors keep their line numbers. */
export function guard(code: string): Guarded {
  const insertions: { at: number; text: string }[] = [];
  let firstError: number | undefined;
  javascriptLanguage.parser.parse(code).iterate({
    enter({ type, from, node }) {
      if (type.isError) firstError ??= from;
      if (!LOOPS.includes(type.name)) return;
      const body = type.name === "DoStatement" ? node.getChild("Statement") : node.getChildren("Statement").at(-1);
      if (body) insertions.push({ at: body.from, text: `{${COUNT_ROUND}();` }, { at: body.to, text: "}" });
    },
  });
  if (firstError !== undefined) return { code, suspectLine: code.slice(0, firstError).split("\n").length };
  insertions.sort((a, b) => b.at - a.at);
  return {
    code: insertions.reduce(
      (text, insertion) => text.slice(0, insertion.at) + insertion.text + text.slice(insertion.at),
      code,
    ),
  };
}
