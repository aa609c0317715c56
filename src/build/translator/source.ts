// The source files, and what a name at the top of one leads to.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";
import { Refusal } from "./values.ts";

const files = new Map<string, ts.SourceFile>();

export function readSource(path: string): ts.SourceFile {
  const text = readFileSync(path, "utf8");
  if (files.get(path)?.text !== text) files.set(path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return files.get(path) as ts.SourceFile;
}

/** Follows imports to a function or a variable. */
export function findDeclaration(
  file: ts.SourceFile,
  name: string,
): ts.FunctionDeclaration | ts.VariableDeclaration | undefined {
  for (const statement of file.statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name?.text === name) return statement;
    if (ts.isVariableStatement(statement)) {
      const variable = statement.declarationList.declarations.find(
        (declaration) => declaration.name.getText() === name,
      );
      if (variable) return variable;
    }
    if (!ts.isImportDeclaration(statement)) continue;
    const names = statement.importClause?.namedBindings;
    const imported = names && ts.isNamedImports(names) && names.elements.find((element) => element.name.text === name);
    const from = (statement.moduleSpecifier as ts.StringLiteral).text;
    if (imported && from.startsWith(".")) {
      return findDeclaration(
        readSource(resolve(dirname(file.fileName), from)),
        (imported.propertyName ?? imported.name).text,
      );
    }
  }
  return undefined;
}

/** The names that are assigned to anywhere inside a node. */
export function assignedNames(node: ts.Node, names = new Set<string>()): Set<string> {
  if (isAssignment(node)) names.add(node.left.getText());
  node.forEachChild((child) => void assignedNames(child, names));
  return names;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether a statement holds a `return` of its own function's. */
export function mayReturn(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || (!ts.isFunctionLike(node) && node.forEachChild(mayReturn) === true);
}

/** Runs a step of the translation, and says where in the source it was if it is refused. */
export function at<Result>(node: ts.Node, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Refusal) || error.isPlaced) throw error;
    const file = node.getSourceFile();
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    error.message = `${relative(".", file.fileName)}:${line}: cannot be translated: ${error.message}`;
    error.isPlaced = true;
    throw error;
  }
}
