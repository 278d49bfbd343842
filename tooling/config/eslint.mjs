import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports run one way: each package may import only the packages listed for it. */
const MAY_IMPORT = {
  "normal-dist": [],
  grids: ["normal-dist"],
  processes: ["normal-dist"],
  "gaussian-sampler": ["normal-dist"],
  estimators: ["normal-dist", "grids", "processes", "gaussian-sampler"],
};

const layers = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**/*.ts`],
  ignores: ["**/*.test.ts"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            group: ["@highwater/*", ...allowed.map((other) => `!@highwater/${other}`)],
            message: "Imports run one way: see docs/architecture.md.",
          },
          { regex: "^(\\.\\./)+(packages|apps|tooling|[^/]+/(src|dist))/", message: "Import a package by its name." },
          { group: ["node:*"], message: "The packages run in browsers too. Node-only code belongs in apps/runner." },
        ],
      },
    ],
  },
}));

/** AssemblyScript is TypeScript but for decorators on functions, which are blanked, and 64-bit integer literals. */
const assemblyScript = {
  files: ["packages/*/assembly/**/*.ts"],
  processor: {
    preprocess: (text) => [text.replace(/@(inline|lazy)\b/g, (decorator) => " ".repeat(decorator.length))],
    postprocess: (messages) => messages.flat(),
  },
  rules: { "no-loss-of-precision": "off" },
};

export default defineConfig(
  globalIgnores(["**/dist/", "**/generated/", "**/.turbo/", ".bootstrap/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" },
  },
  {
    files: ["{packages,apps}/*/src/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  layers,
  assemblyScript,
);
