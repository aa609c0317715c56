// A short shading would spend on handing values from stage to stage (stages.ts) what it gains by them. It keeps the
// processor busy in another way: its one loop does every step for two quads in turn.

/** The line as it reads for the second quad. Its values are `u0`, `u1` and so on. */
function twinOf(line: string): string {
  return line.replace(/\bt(\d+)\b/g, "u$1").replace(/\bquad\b/g, "twin");
}

/** An arm runs if a pixel of either quad takes it. Each lane still selects its own result. */
function forBoth(header: string): string {
  return header
    .replace(/any_true\((.*)\)\) \{$/, (_, test) => `any_true(v128.or(${test}, ${twinOf(test)}))) {`)
    .replace(/all_true\((.*)\)\) \{$/, (_, test) => `all_true(v128.and(${test}, ${twinOf(test)}))) {`);
}

/** An odd quad at the end is its own twin. */
export function loopOverPairs(lines: string[]): string {
  const body = lines.map((line) => (line.endsWith(";") ? `${line} ${twinOf(line)}` : forBoth(line)));
  return `for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(nextQuad(quad))) {
    const twin = isInBatch(nextQuad(quad)) ? nextQuad(quad) : quad;\n${body.join("\n")}\n}`;
}
