// Each stage becomes a function. A value that a later stage needs is kept in a slot of the thread's scratch memory.
import { KEPT_SLOT_BYTES, KEPT_SLOTS } from "../../simd/layout.ts";
import type { Stage, StagedShading } from "./stages.ts";
import { isBlank, valuesIn, valuesSetIn } from "./statements.ts";
import { refuse } from "./values.ts";

export function printFunction(name: string, records: string[], lines: string[]): string {
  return `function ${name}(${records.map((record) => `${record}: usize`)}): void {\n${lines.join("\n")}\n}`;
}

/** Gives the offset of each kept value. A slot serves again once its value has been read for the last time. */
function chooseSlots({ stages, loops }: StagedShading): Map<string, number> {
  const spans = new Map<string, [number, number]>();
  for (const [index, { statements }] of stages.entries()) {
    for (const value of valuesIn(statements.filter((text) => !isBlank(text)).join()))
      spans.set(value, [spans.get(value)?.[0] ?? index, index]);
  }
  const offsets = new Map<string, number>();
  const busyUntil: number[] = [];
  for (const [value, [first, last]] of spans) {
    if (first === last) continue;
    const free = busyUntil.findIndex((end) => end < first);
    const slot = free < 0 ? busyUntil.length : free;
    // What comes from before a loop is read again in each round.
    busyUntil[slot] = Math.max(last, ...loops.map(([start, end]) => (first < start && start <= last ? end : 0)));
    offsets.set(value, slot * KEPT_SLOT_BYTES);
  }
  return busyUntil.length > KEPT_SLOTS ? refuse("a shading keeps more values than KEPT_SLOTS") : offsets;
}

/** A value is loaded as late and stored as early as can be, which spares registers. */
function withLoadsAndStores(statements: string[], offsets: Map<string, number>): string[] {
  const declared = new Set<string>();
  return statements.flatMap((text, index) => {
    const later = statements.slice(index + 1).join();
    if (isBlank(text) && !valuesIn(later).includes(valuesIn(text)[0])) return [];
    const unknown = valuesIn(text).filter((value) => !declared.has(value));
    for (const value of unknown) declared.add(value);
    const loads = unknown
      .filter((value) => !new RegExp(`(let|const) ${value} `).test(text))
      .map((value) => {
        const isRead = offsets.has(value) && !text.startsWith(`${value} = `);
        return `let ${value} = ${isRead ? `v128.load(kept, ${offsets.get(value)})` : "i32x4.splat(0)"};`;
      });
    const stores = valuesSetIn(text)
      .filter((value) => offsets.has(value) && !valuesSetIn(later).includes(value))
      .map((value) => `v128.store(kept, ${value}, ${offsets.get(value)});`);
    return [...loads, text, ...stores];
  });
}

/** The lines of the printer's preamble that lead to a value in `body`. */
function neededOf(preamble: string[], body: string[]): string[] {
  const namesIn = (text: string): string[] => text.match(/\bh\d+\b/g) ?? [];
  const needed = new Set(namesIn(body.join()));
  for (const line of preamble.toReversed()) {
    const [own, ...others] = namesIn(line);
    if (needed.has(own)) for (const name of others) needed.add(name);
  }
  return preamble.filter((line) => needed.has(namesIn(line)[0]));
}

export function printStages(shading: StagedShading, preamble: string[]): string[] {
  const offsets = chooseSlots(shading);
  return shading.stages.map(({ name, records, statements }: Stage) => {
    const body = withLoadsAndStores(statements, offsets);
    const loop =
      "for (let quad = firstQuad(), kept = workspace + Scratch.KEPT; isInBatch(quad); quad = nextQuad(quad), kept += 16) {";
    return printFunction(name, records, body.length > 0 ? [...neededOf(preamble, body), loop, ...body, "}"] : []);
  });
}
