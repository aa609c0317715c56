// Shading a quad is one long chain of steps that each wait for the last, and a processor sees too little of the program
// to start on the next quad meanwhile. So the chain is cut into stages: short loops, each over all the quads. Branches and
// loops that are the same for all quads go around the stages, so an engine compiles only the layers that a material has.
import { isUniform, type Statement, statementsOf, valuesIn, valuesSetIn } from "./statements.ts";

/** A stage is cut where its results would take more cycles than this, unless it has hardly begun. */
const LONGEST_WAIT = 70;
const SHORTEST_WAIT = 15;
/** A branch or loop of fewer lines stays inside a stage. */
const WORTH_A_STAGE = 30;

export interface Stage {
  name: string;
  /** The addresses of the records that it may read. */
  records: string[];
  /** The text of each statement. */
  statements: string[];
}

export interface StagedShading {
  stages: Stage[];
  /** The lines that call them. */
  calls: string[];
  /** The first and the last stage in each loop. */
  loops: [number, number][];
}

/** Roughly, on today's processors. */
function cyclesOf(line: string): number {
  if (line.includes("lookups.")) return 60;
  if (/= (?!f32x4|v128|i32x4)[\w.]+\(/.test(line)) return 45;
  if (/\.(sqrt|div)\(/.test(line)) return 13;
  return line.includes("(") ? 3 : 0;
}

/** The cycles until the last of these statements' results is ready, if each step starts as soon as it can. */
function waitOf(statements: string[]): number {
  const ready = new Map<string, number>();
  for (const line of statements.join("\n").split("\n")) {
    const start = Math.max(0, ...valuesIn(line).map((value) => ready.get(value) ?? 0));
    for (const value of valuesSetIn(line)) ready.set(value, start + cyclesOf(line));
  }
  return Math.max(0, ...ready.values());
}

function hasRoom({ statements }: Stage, next: string): boolean {
  const wait = waitOf(statements);
  return wait <= SHORTEST_WAIT || waitOf([...statements, next]) <= Math.max(wait, LONGEST_WAIT);
}

export function cutIntoStages(name: string, records: string[], lines: string[]): StagedShading {
  const { stages, calls, loops }: StagedShading = { stages: [], calls: [], loops: [] };

  function addAround({ arms }: Statement, records: string[]): void {
    const item = /^for \(let (\w+)/.exec(arms[0].header)?.[1];
    const first = stages.length;
    for (const { header, body } of arms) {
      calls.push(header);
      addBlock(body, item ? [...records, item] : records);
    }
    calls.push("}");
    if (item) loops.push([first, stages.length - 1]);
  }

  function addBlock(block: Statement[], records: string[]): void {
    let stage: Stage | undefined;
    for (const statement of block) {
      if (isUniform(statement) && statement.lines.length >= WORTH_A_STAGE) {
        addAround(statement, records);
        stage = undefined;
        continue;
      }
      const text = statement.lines.join("\n");
      if (!stage || !hasRoom(stage, text)) {
        stage = { name: `${name}${stages.length}`, records, statements: [] };
        stages.push(stage);
        calls.push(`${stage.name}(${records});`);
      }
      stage.statements.push(text);
    }
  }

  addBlock(statementsOf(lines), records);
  return { stages, calls, loops };
}
