// The printer's lines, read back as statements. Each of its values has a name of the form `t12`.

/** One line, or a branch or loop with all that is nested in it. */
export interface Statement {
  lines: string[];
  arms: Arm[];
}

interface Arm {
  /** The line that opens it. */
  header: string;
  body: Statement[];
}

export function statementsOf(lines: string[]): Statement[] {
  let at = 0;
  function readBlock(): Statement[] {
    const statements: Statement[] = [];
    while (at < lines.length && !lines[at].startsWith("}")) {
      const [start, arms]: [number, Arm[]] = [at, []];
      while (lines[at].endsWith("{")) arms.push({ header: lines[at++], body: readBlock() });
      statements.push({ lines: lines.slice(start, ++at), arms });
    }
    return statements;
  }
  return readBlock();
}

/** The values that some text reads or sets. */
export function valuesIn(text: string): string[] {
  return [...new Set(text.match(/\bt\d+\b/g))];
}

export function valuesSetIn(text: string): string[] {
  return [...new Set(text.match(/\bt\d+(?= = )/g))];
}

/** It only makes room for what a branch is about to give. */
export function isBlank(text: string): boolean {
  return /^let t\d+ = i32x4\.splat\(0\);$/.test(text);
}

/** Whether it is a branch on a record's flag, or a loop over a list: all quads then go the same way. */
export function isUniform({ arms }: Statement): boolean {
  return /^(if \(load<i32>|for )/.test(arms[0]?.header ?? "");
}
