// Writes to dist/types the declarations that the package's entry points lead to, and no others. Each is written twice:
// as .d.ts for `import`, and as .d.cts for `require`.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { ENTRIES } from "./entries.mjs";

const outDir = resolve("dist/types");
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, resolve());
const sources = Object.values(ENTRIES).map(({ source }) => source);
const program = ts.createProgram([...sources, ...fileNames.filter((name) => name.endsWith(".d.ts"))], {
  ...options,
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: resolve("src"),
  outDir,
});

const declarations = new Map();
const { diagnostics } = program.emit(undefined, (path, text) => declarations.set(resolve(path), text));
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

rmSync(outDir, { recursive: true, force: true });
const reached = new Set(sources.map((source) => join(outDir, source.replace(/^src\/(.*)\.ts$/, "$1.d.ts"))));
for (const path of reached) {
  const text = declarations.get(path);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith(".")) reached.add(resolve(dirname(path), fileName.replace(/\.ts$/, ".d.ts")));
  }
  mkdirSync(dirname(path), { recursive: true });
  for (const kind of ["", "c"]) {
    writeFileSync(path.replace(/ts$/, `${kind}ts`), text.replace(/(["']\.[^"']*)\.ts(["'])/g, `$1.${kind}js$2`));
  }
}
