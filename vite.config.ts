import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { creditPlugins } from "./src/build/credits.ts";
import { COMMON_OPTIONS, HOSTS, isNode, packageBuild } from "./src/build/hosts.ts";
import { trimMathFonts } from "./src/build/math-fonts.ts";
import { externalPackages, libraryPlugins } from "./src/build/plugins.ts";

/** A page may share memory with its workers only when it is cross-origin isolated. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** These need a browser, or try the built package and its peers. `npm run test:quick` leaves them out. */
const SLOW_TESTS = ["test/{browser,package,cli,service}/**/*.test.ts", "test/{docs/examples,three/oldest}.test.ts"];

/** KaTeX is half of the course's code. In a file of its own, the two halves are fetched side by side. */
const SITE_OPTIONS = {
  ...COMMON_OPTIONS,
  output: { ...COMMON_OPTIONS.output, codeSplitting: { groups: [{ name: "katex", test: /katex\.mjs$/ }] } },
};

export default defineConfig(({ mode }) => {
  const packaged = HOSTS.find((host) => host === mode);
  const host = packaged ?? (mode === "test" ? "node" : "browser");
  const platform = isNode(host) ? "node" : "browser";
  const credits = creditPlugins();
  return {
    base: "./",
    plugins: [libraryPlugins(host), trimMathFonts(), credits.collect(), credits.write],
    worker: { format: "es", plugins: () => [libraryPlugins(host), credits.collect()], rolldownOptions: COMMON_OPTIONS },
    resolve: { alias: { "#platform": fileURLToPath(new URL(`src/platform/${platform}`, import.meta.url)) } },
    ssr: { noExternal: packaged ? true : [] },
    server: { headers },
    preview: { headers },
    build: packaged ? packageBuild(host, externalPackages()) : { outDir: "dist/site", rolldownOptions: SITE_OPTIONS },
    test: {
      // Renderers, browsers and builds each use several cores, so test files run at most two at a time.
      maxWorkers: 2,
      testTimeout: 180_000,
      hookTimeout: 300_000,
      projects: [
        { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW_TESTS } },
        { extends: true, test: { name: "slow", include: SLOW_TESTS, globalSetup: "test/support/shared.mjs" } },
      ],
    },
  };
});
