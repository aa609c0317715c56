// Writes the numbers of the kernel's layouts in place of their names, so that a page fetches no tables of them.
import { type Plugin, runnerImport } from "vite";

const LAYOUTS = ["src/simd/layout.ts", "src/simd/mesh-layout.ts"];
const IMPORT = /import \{([^}]*)\} from "[./]*(?:mesh-)?layout\.ts"/g;

type Layouts = Record<string, Record<string, number> | undefined>;

async function readLayouts(): Promise<Layouts> {
  const modules = await Promise.all(LAYOUTS.map((path) => runnerImport<Layouts>(`./${path}`, { configFile: false })));
  return Object.assign({}, ...modules.map(({ module }) => ({ ...module })));
}

export function inlineLayoutsPlugin(): Plugin {
  let layouts: Promise<Layouts> | undefined;
  return {
    name: "scanlight:inline-layouts",
    apply: "build",
    enforce: "post",
    transform: {
      filter: { id: /\/src\/simd\/.*\.ts$/ },
      async handler(code): Promise<string> {
        layouts ??= readLayouts();
        const values = await layouts;
        const imported = [...code.matchAll(IMPORT)].flatMap(([, names]) => names.split(",").map((name) => name.trim()));
        return code.replace(/(?<![.\w])([A-Z]\w*)\.([A-Z][A-Z_\d]*)\b/g, (text, record, field) => {
          const value = imported.includes(record) ? values[record]?.[field] : undefined;
          return value === undefined ? text : `(${value})`;
        });
      },
    },
  };
}
