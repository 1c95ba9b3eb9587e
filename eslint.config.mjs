// `python run.py lint` runs this. The scripts in mottools/views/assets/ and docs/book/static/book.js are not linted.
import { createRequire } from "node:module";

const installed = createRequire(`${process.env.MOTTOOLS_NODE_MODULES}/`);
const { configs } = installed("@eslint/js");
const globals = installed("globals");

export default [
  { ignores: [".venv*/", "site/", "mottools/views/assets/", "docs/book/static/book.js"] },
  configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }] } },
  { files: ["mottools/workbench/view/*.js", "docs/book/static/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["docs/book/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
