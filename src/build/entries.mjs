// The package's entry points. After a change, `node src/build/entries.mjs` brings package.json into line.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** `index` is "scanlight", and any other is "scanlight/NAME". One with `sideEffects` is imported for what it does. */
export const ENTRIES = {
  index: { source: "src/index.ts" },
  three: { source: "src/three/index.ts" },
  element: { source: "src/element/index.ts", sideEffects: true },
  service: { source: "src/service/index.ts" },
};

/** A host takes the first condition that it knows. */
function conditions(name, { source }) {
  const types = declarationsOf(source);
  const required = { types: types.replace(/\.ts$/, ".cts"), default: `./dist/cjs/${name}.cjs` };
  return {
    workerd: { types, default: `./dist/workerd/${name}.js` },
    node: { import: { types, default: `./dist/node/${name}.js` }, require: required },
    // Only bundlers know "module". What is left to `require` after them is a page simulated in Node, such as jsdom.
    module: `./dist/browser/${name}.js`,
    require: required,
    default: { types, default: `./dist/browser/${name}.js` },
  };
}

function declarationsOf(source) {
  return source.replace(/^src/, "./dist/types").replace(/\.ts$/, ".d.ts");
}

/** The fields of package.json that follow from the list. The last three serve tools that do not read `exports`. */
export function manifestFields() {
  const entries = Object.entries(ENTRIES);
  const paths = entries.map(([name, entry]) => [name === "index" ? "." : `./${name}`, conditions(name, entry)]);
  const effects = entries.filter(([, entry]) => entry.sideEffects).map(([name]) => `./dist/*/${name}.*js`);
  const subpaths = entries.slice(1).map(([name, { source }]) => [name, [declarationsOf(source)]]);
  return {
    exports: { ...Object.fromEntries(paths), "./package.json": "./package.json" },
    sideEffects: effects.length > 0 && effects,
    main: "./dist/cjs/index.cjs",
    types: "./dist/types/index.d.cts",
    typesVersions: { "*": Object.fromEntries(subpaths) },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), ...manifestFields() };
  writeFileSync("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
}
