// Runs TypeScript on symbolic values. Whatever is known now is worked out now, and calls are followed, so what the
// printer is left with is the arithmetic for four pixels. docs/architecture.md lists the subset.
import ts from "typescript";
import { binary, clamp, mathObject, not } from "./arithmetic.ts";
import { memberOf, type Printer } from "./printer.ts";
import { assignedNames, at, findDeclaration, isAssignment, mayReturn, readSource } from "./source.ts";
import { Field } from "./uniforms.ts";
import { type Callable, isStruct, Lanes, refuse, type Struct, type Value } from "./values.ts";

/** The local names of a function. A block works on a copy, and hands back what it assigned. */
interface Scope {
  values: Map<string, Value>;
  /** Declared with `let` in this very function. */
  assignable: Set<string>;
}

const DEEPEST_CALL = 64;

const copyOf = ({ values, assignable }: Scope): Scope => ({ values: new Map(values), assignable: new Set(assignable) });
const emptyScope = (): Scope => ({ values: new Map(), assignable: new Set() });
const outsideSubset = (node: ts.Node): never => refuse(`${ts.SyntaxKind[node.kind]} is outside the subset`);

export class Translator {
  private readonly printer: Printer;
  private readonly builtIn: Struct;
  private depth = 0;

  constructor(printer: Printer) {
    this.printer = printer;
    this.builtIn = { Math: mathObject(printer), Infinity, undefined };
  }

  /** A function or a constant at the top of a file. */
  topLevel(file: string | ts.SourceFile, name: string): Value {
    const found = findDeclaration(typeof file === "string" ? readSource(file) : file, name);
    if (!found) return Object.hasOwn(this.builtIn, name) ? this.builtIn[name] : refuse(`"${name}" is not known here`);
    if (name === "clamp" && found.getSourceFile().fileName.endsWith("vector.ts")) {
      return (value, low, high) => clamp(this.printer, value, low, high);
    }
    if (ts.isFunctionDeclaration(found)) return this.closure(found, emptyScope());
    if (!(found.parent.flags & ts.NodeFlags.Const)) refuse(`"${name}" can change between calls`);
    return this.evaluate(found.initializer as ts.Expression, emptyScope());
  }

  private closure(node: ts.FunctionDeclaration | ts.ArrowFunction, outer: Scope): Callable {
    return (...args) => {
      const scope = { values: new Map(outer.values), assignable: new Set<string>() };
      for (const [index, parameter] of node.parameters.entries()) this.bind(parameter, args[index], scope);
      const body = node.body as ts.ConciseBody;
      return ts.isBlock(body) ? this.run([...body.statements], scope) : this.evaluate(body, scope);
    };
  }

  private bind(node: ts.ParameterDeclaration | ts.BindingElement, given: Value, scope: Scope): void {
    if (node.dotDotDotToken) at(node, () => refuse("a rest element is outside the subset"));
    const fallback = node.initializer;
    this.declare(
      node.name,
      fallback ? at(node, () => binary(this.printer, "??", given, this.evaluate(fallback, scope))) : given,
      scope,
    );
  }

  private declare(name: ts.BindingName, value: Value, scope: Scope): void {
    if (ts.isIdentifier(name)) return void scope.values.set(name.text, value);
    for (const [index, element] of name.elements.entries()) {
      if (ts.isOmittedExpression(element)) continue;
      const key = ts.isArrayBindingPattern(name) ? index : (element.propertyName ?? element.name).getText();
      this.bind(
        element,
        at(element, () => memberOf(value, key)),
        scope,
      );
    }
  }

  /** Gives what the statements return. An `if` that may return takes the statements after it into both its arms. */
  private run(statements: ts.Statement[], scope: Scope): Value {
    for (const [index, node] of statements.entries()) {
      if (!mayReturn(node)) {
        at(node, () => this.execute(node, scope));
        continue;
      }
      if (ts.isReturnStatement(node)) return node.expression && this.evaluate(node.expression, scope);
      if (!ts.isIfStatement(node)) return at(node, () => refuse("only an if may hold a return"));
      const arm = (taken?: ts.Statement) => (): Value =>
        this.run([...statementsOf(taken), ...statements.slice(index + 1)], copyOf(scope));
      return at(node, () =>
        this.choose(this.evaluate(node.expression, scope), arm(node.thenStatement), arm(node.elseStatement)),
      );
    }
    return undefined;
  }

  private execute(node: ts.Statement, scope: Scope): void {
    if (ts.isVariableStatement(node)) {
      for (const { name, initializer } of node.declarationList.declarations) {
        this.declare(name, this.evaluate(initializer ?? refuse("a variable needs a first value"), scope), scope);
        if (node.declarationList.flags & ts.NodeFlags.Let) scope.assignable.add(name.getText());
        else scope.assignable.delete(name.getText());
      }
    } else if (ts.isExpressionStatement(node) && isAssignment(node.expression)) {
      const { left, operatorToken, right } = node.expression;
      const [name, operator] = [left.getText(), operatorToken.getText().slice(0, -1)];
      if (!scope.assignable.has(name))
        refuse(`${name} is not a variable of this function, so it cannot be assigned to`);
      const value = this.evaluate(right, scope);
      scope.values.set(name, operator ? binary(this.printer, operator, scope.values.get(name), value) : value);
    } else if (ts.isIfStatement(node) || ts.isForOfStatement(node)) {
      const names = [...assignedNames(node)].filter((name) => scope.assignable.has(name));
      const results = this.changes(node, names, scope);
      for (const [index, name] of names.entries()) scope.values.set(name, memberOf(results, index));
    } else {
      outsideSubset(ts.isExpressionStatement(node) ? node.expression : node);
    }
  }

  /** The values of the variables `names` after an `if` or a loop. */
  private changes(node: ts.IfStatement | ts.ForOfStatement, names: string[], scope: Scope): Value {
    const start = names.map((name) => scope.values.get(name));
    const after = (body: ts.Statement | undefined, before: Value, item?: Value): Value => {
      const inner = copyOf(scope);
      for (const [index, name] of names.entries()) inner.values.set(name, memberOf(before, index));
      if (ts.isForOfStatement(node))
        this.declare((node.initializer as ts.VariableDeclarationList).declarations[0].name, item, inner);
      this.run(statementsOf(body), inner);
      return names.map((name) => inner.values.get(name));
    };
    const subject = this.evaluate(node.expression, scope);
    if (ts.isIfStatement(node)) {
      return this.choose(
        subject,
        () => after(node.thenStatement, start),
        () => after(node.elseStatement, start),
      );
    }
    const step = (carried: Value, item: Value): Value => after(node.statement, carried, item);
    if (subject instanceof Field) return this.printer.loop(subject, start, step);
    return Array.isArray(subject) ? subject.reduce(step, start) : refuse("a loop needs a list");
  }

  private choose(condition: Value, ifTrue: () => Value, ifFalse: () => Value): Value {
    const isKnown = condition instanceof Field ? condition.isPresent : !(condition instanceof Lanes);
    if (isKnown) return condition ? ifTrue() : ifFalse();
    return this.printer.branch(this.printer.condition(condition), ifTrue, ifFalse);
  }

  private evaluate(node: ts.Expression, scope: Scope): Value {
    return at(node, () => {
      const of = (part: ts.Expression): Value => this.evaluate(part, scope);
      if (ts.isNumericLiteral(node)) return Number(node.text);
      if (ts.isStringLiteral(node)) return node.text;
      if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
        return node.getText() === "true";
      if (ts.isIdentifier(node))
        return scope.values.has(node.text)
          ? scope.values.get(node.text)
          : this.topLevel(node.getSourceFile(), node.text);
      if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return of(node.expression);
      if (ts.isArrayLiteralExpression(node)) return node.elements.map(of);
      if (ts.isObjectLiteralExpression(node))
        return Object.assign({}, ...node.properties.map((property) => fieldsOf(property, of)));
      if (ts.isPropertyAccessExpression(node)) return memberOf(of(node.expression), node.name.text);
      if (ts.isElementAccessExpression(node)) return memberOf(of(node.expression), of(node.argumentExpression));
      if (ts.isBinaryExpression(node))
        return binary(this.printer, node.operatorToken.getText(), of(node.left), of(node.right));
      if (ts.isConditionalExpression(node))
        return this.choose(
          of(node.condition),
          () => of(node.whenTrue),
          () => of(node.whenFalse),
        );
      if (ts.isArrowFunction(node)) return this.closure(node, scope);
      if (ts.isCallExpression(node)) return this.call(of(node.expression), node.arguments.map(of));
      if (!ts.isPrefixUnaryExpression(node)) return outsideSubset(node);
      if (node.operator === ts.SyntaxKind.MinusToken) return binary(this.printer, "*", -1, of(node.operand));
      return node.operator === ts.SyntaxKind.ExclamationToken
        ? not(this.printer, of(node.operand))
        : outsideSubset(node);
    });
  }

  private call(callee: Value, args: Value[]): Value {
    if (typeof callee !== "function") return refuse("only plain functions and Math's can be called");
    if (this.depth++ > DEEPEST_CALL) refuse("calls are inlined, so they cannot recur without end");
    const result = callee(...args);
    this.depth--;
    return result;
  }
}

function statementsOf(node: ts.Statement | undefined): ts.Statement[] {
  return node ? (ts.isBlock(node) ? [...node.statements] : [node]) : [];
}

function fieldsOf(property: ts.ObjectLiteralElementLike, evaluate: (node: ts.Expression) => Value): Struct {
  if (ts.isPropertyAssignment(property)) return { [property.name.getText()]: evaluate(property.initializer) };
  if (ts.isShorthandPropertyAssignment(property)) return { [property.name.text]: evaluate(property.name) };
  const spread = ts.isSpreadAssignment(property) ? evaluate(property.expression) : outsideSubset(property);
  return isStruct(spread) ? spread : refuse("only a record that was built here can be spread");
}
