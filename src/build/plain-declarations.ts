// `const [a, b] = [x, y]` reads well, but until an engine has optimized it, it builds an array and runs an iterator over
// it. A first picture runs mostly unoptimized, so the build writes `const a = x, b = y`.
import { type ESTree, type Plugin, parseSync, Visitor } from "vite";

export function plainDeclarations(code: string): string {
  const found: { start: number; end: number; pairs: [ESTree.Node, ESTree.Node][] }[] = [];
  const visitor = new Visitor({
    VariableDeclarator({ id, init, start, end }): void {
      if (id.type !== "ArrayPattern" || init?.type !== "ArrayExpression") return;
      const isPlain =
        id.elements.length === init.elements.length &&
        id.elements.every((name) => name?.type === "Identifier") &&
        init.elements.every((value) => value && value.type !== "SpreadElement");
      // One inside another is left as it is.
      if (!isPlain || id.elements.length === 0 || start < (found.at(-1)?.end ?? 0)) return;
      found.push({ start, end, pairs: id.elements.map((name, at) => [name, init.elements[at]] as never) });
    },
  });
  visitor.visit(parseSync("chunk.js", code).program);
  const text = ({ start, end }: ESTree.Node): string => code.slice(start, end);
  return found.reduceRight((result, { start, end, pairs }) => {
    const plain = pairs.map(([name, value]) => `${text(name)} = ${text(value)}`).join(", ");
    return result.slice(0, start) + plain + result.slice(end);
  }, code);
}

export function plainDeclarationsPlugin(): Plugin {
  return {
    name: "scanlight:plain-declarations",
    apply: "build",
    enforce: "post",
    transform: {
      filter: { id: { include: /\.ts$/ }, code: /\b(const|let) \[[^\]]*\] = \[/ },
      handler: plainDeclarations,
    },
  };
}
