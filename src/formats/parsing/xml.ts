// XML, as a stream of elements. No entity can be declared, so none can swell a file or name another one.
import { SaxesParser, type SaxesTagNS } from "saxes";
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { printable, type ReadContext } from "../model/reader.ts";
import { asciiCompatible, decodeBytes } from "./text.ts";

export type XmlElement = SaxesTagNS;
/** Throws, naming the line that has been reached. */
export type XmlFail = (problem: string) => never;
/** Is called for each child of an element. What it gives back is called for that child's children; nothing skips them. */
export type XmlVisitor = (element: XmlElement, fail: XmlFail) => XmlVisitor | undefined;

const CHUNK_BYTES = 1 << 20;
const [LESS_THAN, GREATER_THAN] = [60, 62];
/** Exporters put names such as "Nuts & bolts" into a file as they are. */
const BARE_AMPERSAND = /&(?!#?\w+;)/g;

/** An attribute without a prefix, or else with any. */
export function attribute({ attributes }: XmlElement, name: string): string | undefined {
  return attributes[name]?.value ?? Object.values(attributes).find(({ local }) => local === name)?.value;
}

/** `place` names the file in messages. */
export async function parseXml(
  bytes: Uint8Array,
  place: string,
  root: XmlVisitor,
  context: ReadContext,
): Promise<void> {
  const text = asciiCompatible(bytes);
  const parser = new SaxesParser({ xmlns: true, position: true });
  const fail: XmlFail = (problem) => {
    throw new ScanlightError(`${place}, line ${parser.line}: ${problem}`);
  };
  const visitors: (XmlVisitor | undefined)[] = [root];
  parser.on("error", ({ message }) =>
    fail(`the XML is damaged: ${printable(message.replace(/^[\d: ]+|\.$/g, ""), 120)}`),
  );
  parser.on("doctype", () => fail("the XML has a DOCTYPE, which is refused, as it can declare entities"));
  parser.on("opentag", (element) => {
    if (visitors.length > context.limits.nesting) checkLimit(context.limits, "nesting", visitors.length, place);
    visitors.push(visitors[visitors.length - 1]?.(element, fail));
  });
  parser.on("closetag", () => void visitors.pop());

  // Whatever is before the first tag or after the last is padding. Chunks end with a tag, so no character is split.
  const length = text.lastIndexOf(GREATER_THAN) + 1;
  for (let at = Math.max(text.indexOf(LESS_THAN), 0), end = 0; at < length; at = end) {
    end = text.indexOf(GREATER_THAN, at + CHUNK_BYTES) + 1 || length;
    parser.write(decodeBytes(text.subarray(at, end)).replace(BARE_AMPERSAND, "&amp;"));
    await context.progress((0.7 * end) / length);
  }
  parser.close();
}
