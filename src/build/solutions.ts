// `solution:NAME@FILE` is a function of the project's as the course shows it: its real source, with the types taken out.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";
import type { Plugin } from "vite";

function descendants(node: ts.Node): ts.Node[] {
  return [node, ...node.getChildren().flatMap(descendants)];
}

function nameOf(statement: ts.Statement): string | undefined {
  if (ts.isFunctionDeclaration(statement)) return statement.name?.text;
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations[0].name.getText() : undefined;
}

/** The stretch of text, if any, that is there only for TypeScript or for other files. */
function typePart(node: ts.Node): [number, number] | undefined {
  if (node.kind === ts.SyntaxKind.ExportKeyword) return [node.getStart(), node.end + 1];
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return [node.expression.end, node.end];
  const isAnnotated = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isFunctionLike(node);
  // A type starts just after its colon.
  return isAnnotated && node.type ? [node.type.pos - 1, node.type.end] : undefined;
}

/** With the comment above it. Compiling it instead would lose its layout. */
function asJavaScript(statement: ts.Statement): string {
  const { text } = statement.getSourceFile();
  const parts = descendants(statement).flatMap((node) => [typePart(node)].filter((part) => part !== undefined));
  let [kept, at] = ["", statement.pos];
  for (const [start, end] of parts.sort((a, b) => a[0] - b[0])) {
    kept += text.slice(at, Math.max(at, start));
    at = Math.max(at, end);
  }
  return (kept + text.slice(at, statement.end)).trim();
}

function solutionModule(name: string, file: string, path: string): string {
  const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const used = new Set([name]);
  // A set's loop also visits what is added on the way.
  for (const wanted of used) {
    const statement = source.statements.find((statement) => nameOf(statement) === wanted);
    for (const node of statement ? descendants(statement) : []) {
      if (ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node))
        used.add(node.text);
    }
  }
  const text = source.statements.filter((statement) => used.has(nameOf(statement) ?? "")).map(asJavaScript);
  const imports = source.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const bindings = importClause?.namedBindings;
    if (importClause?.isTypeOnly || !bindings || !ts.isNamedImports(bindings)) return [];
    const from = (moduleSpecifier as ts.StringLiteral).text;
    return bindings.elements
      .filter((element) => !element.isTypeOnly && used.has(element.name.text))
      .map((element) => ({ element, from: from.startsWith(".") ? resolve(dirname(path), from) : from }));
  });
  return [
    ...imports.map(({ element, from }) => `import { ${element.getText()} } from ${JSON.stringify(from)};`),
    `const shown = ${JSON.stringify({ name, file: `src/${file}`, text: text.join("\n\n") })};`,
    `export default { ...shown, imports: { ${imports.map(({ element }) => element.name.text)} } };`,
  ].join("\n");
}

export function solutionPlugin(): Plugin {
  return {
    name: "scanlight:solutions",
    resolveId: (id) => (id.startsWith("solution:") ? `\0${id}.js` : undefined),
    load(id) {
      const [, name, file] = /^\0solution:(\w+)@(.*)\.js$/.exec(id) ?? [];
      if (!name) return undefined;
      const path = resolve("src", file);
      this.addWatchFile(path);
      return solutionModule(name, file, path);
    },
  };
}
